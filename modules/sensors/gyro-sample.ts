import type { DeviceError } from "../io/device.js";

/** `clipped`: the chip was at the end of its range. `stalled`: the tick ran so late that the mean is a guess. */
export type SampleQuality = "good" | "clipped" | "stalled";

/** One reading in the chip's own right-handed axes, so that with z up, counter-clockwise is positive. */
export class GyroSample {
  /** Mean rates since the previous reading, in deg/s. A single-axis gyro fills in `z` alone. */
  x = 0;
  y = 0;
  z = 0;
  /** A single-axis gyro's newest rate, which after a stall differs from the mean. */
  latestZ = 0;
  /** In g. */
  accelX = 0;
  accelY = 0;
  accelZ = 0;
  /** In °C; NaN from a chip with no thermometer. */
  temperature = NaN;
  quality: SampleQuality = "good";
}

/** Where a gyro's readings come from: a chip, or a recording. */
export interface GyroSource {
  /** The largest steady reading, in deg/s, that can be bias rather than a turn. */
  readonly maxBias: number;
  /** Set while the source is starting or has given up, with the reason once there is one. */
  readonly offline?: boolean;
  readonly error?: DeviceError | undefined;
  /** Tells this chip from others of its kind, once it has answered. */
  readonly serialNumber?: number | undefined;
  /** Overwrites the sample and returns true, or returns false if there is no reading this time. */
  read(sample: GyroSample, seconds: number): boolean;
  /** Sets the chip up again. */
  restart?(): void;
  close?(): void;
}
