import { checkNumber, refuse } from "../core/checks.js";
import {
  axesOf,
  ThreeAxes,
  ThreeAxisAcceleration,
  type ThreeAxisAccelerometer,
} from "../sensors/accelerometer.js";
import type { GyroSource } from "../sensors/gyro-sample.js";
import { Estimator } from "./estimator.js";
import type { Quaternion } from "./orientation/attitude.js";
import type { MountingOptions } from "./orientation/mounting.js";
import { Orientation } from "./orientation/orientation.js";
import { GYRO_KEYS, type GyroOptions, maxBiasOf, TrackedGyro } from "./tracked-gyro.js";
import type { Triple } from "./vector.js";

const SCALES = Object.freeze([0.8, 1.25] as const);

export const IMU_KEYS = Object.freeze([...GYRO_KEYS, "up", "forward", "scale"]);

export interface ImuOptions extends GyroOptions, MountingOptions {
  /** What each axis's reading is multiplied by. */
  scale?: Triple;
}

export function checkScale(name: string, scale: unknown): Triple {
  if (!Array.isArray(scale) || scale.length !== 3) refuse(name, "a list of three numbers", scale);
  const factor = (axis: number): number => checkNumber(`${name}[${axis}]`, scale[axis], SCALES);
  return [factor(0), factor(1), factor(2)];
}

export function checkLevel(name: string, level: unknown): Triple {
  if (!Array.isArray(level) || level.length !== 3) refuse(name, "a list of three numbers", level);
  const [x, y, z] = level.map((part, axis) => checkNumber(`${name}[${axis}]`, part, [-1, 1]));
  checkNumber(`the length of ${name}`, Math.sqrt(x * x + y * y + z * z), [0.9, 1.1]);
  return [x, y, z];
}

/** A six-axis IMU as a gyroscope whose angle is about the true vertical, however it is mounted or tilted. */
export class Imu extends TrackedGyro {
  /** The IMU's latest acceleration, in the chip's axes. */
  readonly accelerometer: ThreeAxisAccelerometer;

  readonly #orientation: Orientation;

  /** @internal The source is opened last, so that a refused option leaves no pin taken. */
  constructor(options: ImuOptions, name: string, chipMaxBias: number, open: () => GyroSource) {
    const orientation = new Orientation(options, checkScale("scale", options.scale ?? [1, 1, 1]));
    super(options, name, new Estimator(maxBiasOf(options, chipMaxBias), orientation), open());
    this.#orientation = orientation;
    const { sample } = this.readings;
    const read = (): ThreeAxisAcceleration =>
      new ThreeAxisAcceleration(sample.accelX, sample.accelY, sample.accelZ);
    this.accelerometer = new ThreeAxes(axesOf(read), read);
    this.host.accelerometer ??= this.accelerometer;
  }

  /** Turns the chip's axes into a z-up world, whose x and y were fixed at power-up. */
  getQuaternion(): Quaternion {
    const { w, x, y, z } = this.#orientation.currentAttitude(this.estimator.output.adjustment);
    return { w, x, y, z };
  }

  /** Degrees; nose up is positive. */
  getPitch(): number {
    return this.#orientation.mounting.pitchOf(this.#orientation.currentVertical());
  }

  /** Degrees; right side down is positive. */
  getRoll(): number {
    return this.#orientation.mounting.rollOf(this.#orientation.currentVertical());
  }

  /** The true vertical, in the chip's axes. */
  getVertical(): Triple {
    return this.#orientation.currentVertical().toTriple();
  }

  getLevel(): Triple | undefined {
    return this.#orientation.mounting.level;
  }

  /** Makes pitch and roll read 0 when `getVertical` gives this. `undefined` goes back to the chip's own axes. */
  setLevel(level: Triple | undefined): void {
    this.#orientation.setLevel(level === undefined ? undefined : checkLevel("level", level));
    this.onSet?.("calibration");
  }

  override close(): void {
    if (this.host.accelerometer === this.accelerometer) this.host.accelerometer = undefined;
    super.close();
  }
}
