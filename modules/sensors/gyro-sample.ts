import type { DeviceError } from "./device-error.js";

/** `clipped`: the chip was at the end of its range. `stalled`: the tick ran so late that the mean is a guess. */
export type SampleQuality = "good" | "clipped" | "stalled";

/** Beyond this many seconds between readings, a straight line from one to the next is a guess. */
export const STALL_SECONDS = 0.05;
/** After a tick this late, the rate at its end no longer stands for the whole of it. */
const LATE_SECONDS = 0.02;

/** One reading in the chip's own right-handed axes, so that with z up, counter-clockwise is positive. */
export class GyroSample {
  /** Mean rates since the previous reading, in deg/s. A single-axis gyro fills in `z` alone. */
  x = 0;
  y = 0;
  z = 0;
  /**
   * The time that those means cover. It is the tick's own, unless the source sets it: a FIFO may hold more or
   * less than a tick, or nothing new. A source reports each moment once, in a sample or as a failed read.
   */
  seconds = 0;
  /** The newest rate about z, which after a stall differs from the mean. */
  latestZ = 0;
  /** In g. */
  accelX = 0;
  accelY = 0;
  accelZ = 0;
  /** In °C; NaN from a chip with no thermometer. */
  temperature = NaN;
  quality: SampleQuality = "good";

  /** Takes the rates of an IMU that filters them over about a tick, `seconds` after the last. */
  setRates(x: number, y: number, z: number, seconds: number): void {
    const late = seconds > LATE_SECONDS;
    this.x = late ? (this.x + x) / 2 : x;
    this.y = late ? (this.y + y) / 2 : y;
    this.latestZ = z;
    this.z = late ? (this.z + z) / 2 : z;
    this.quality = seconds > STALL_SECONDS ? "stalled" : "good";
  }
}

/** Where a gyro's readings come from: a chip, or a recording. */
export interface GyroSource {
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
