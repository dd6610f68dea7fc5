import { checkChoice, checkNumber } from "../core/checks.js";
import { everyTick, type Timer } from "../core/clock.js";
import { Device, DEVICE_KEYS, type DeviceOptions } from "../core/device.js";
import { deviceError } from "../sensors/device-error.js";
import type { Gyroscope } from "../sensors/angle-sensor.js";
import { changeTo, toHeading } from "../sensors/angles.js";
import type { GyroSource } from "../sensors/gyro-sample.js";
import { type PIDSource, PIDSourceType } from "../sensors/pid-source.js";
import type { Estimator } from "./estimator.js";
import { ReadingFilter, type GyroFaults } from "./reading-filter.js";
import type { Triple } from "./vector.js";

const CLOSED = deviceError("closed", "the gyro is closed", true);

export interface GyroOptions extends DeviceOptions {
  /** True unless given. With false, call `update` yourself. */
  autoUpdate?: boolean;
  /** The largest steady reading, in deg/s, that can be bias rather than a turn. Each chip has a default. */
  maxBias?: number;
}

export const GYRO_KEYS = Object.freeze([...DEVICE_KEYS, "autoUpdate", "maxBias"]);
export const MAX_BIASES = Object.freeze([0.1, 500] as const);

export function maxBiasOf(options: GyroOptions, chipDefault: number): number {
  return checkNumber("maxBias", options.maxBias ?? chipDefault, MAX_BIASES);
}

/** What every gyro shares: integration, bias tracking, and what to do when readings fail. */
export class TrackedGyro extends Device implements Gyroscope, PIDSource {
  readonly faults: GyroFaults;
  /** @internal Hears of whatever is set from outside, which a recording cannot work out from the readings. */
  onSet: ((what: "pose" | "calibration") => void) | undefined;
  /** @internal The first stage: the source's readings, and whether they can be believed. */
  readonly readings: ReadingFilter;
  /** @internal The second stage: from those readings to an angle. */
  readonly estimator: Estimator;

  #timer: Timer | undefined;
  #zero = 0;
  #closed = false;
  #pidSourceType: PIDSourceType = PIDSourceType.kDisplacement;

  /** @internal */
  constructor(options: GyroOptions, name: string, estimator: Estimator, source: GyroSource) {
    super(options, name);
    this.estimator = estimator;
    this.readings = new ReadingFilter(source, estimator, this);
    this.faults = this.readings.faults;
    if (options.autoUpdate ?? true) this.#timer = everyTick(this.host.clock, this);
  }

  /** Takes one reading, `seconds` after the last. */
  update(seconds: number): void {
    this.readings.read(seconds);
  }

  /** Stops the gyro's own timer: from now on, call `update` yourself. */
  stopAutoUpdate(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
  }

  getAngle(): number {
    return this.estimator.output.angle - this.#zero;
  }

  getHeading(): number {
    return toHeading(this.getAngle());
  }

  getRate(): number {
    return this.isConnected() ? this.estimator.rateOf(this.readings.sample) : 0;
  }

  reset(): void {
    this.#zero = this.estimator.output.angle;
    this.estimator.rezero();
    this.onSet?.("pose");
  }

  computeAngleChangeTo(targetAngle: number, tolerance?: number): number {
    return changeTo(this.getAngle(), targetAngle, tolerance);
  }

  computeHeadingChangeTo(targetHeading: number, tolerance?: number): number {
    return changeTo(this.getHeading(), targetHeading, tolerance);
  }

  zero(): this {
    this.reset();
    return this;
  }

  /** Learns the bias afresh from the next second of rest. It returns at once, and the angle stays. */
  calibrate(): void {
    this.estimator.recalibrate();
    this.onSet?.("calibration");
  }

  isCalibrating(): boolean {
    return this.estimator.calibrating;
  }

  isAtRest(): boolean {
    return this.estimator.rest.resting;
  }

  /** False until the chip has started, and while it is unplugged or stuck. */
  isConnected(): boolean {
    return this.readings.state !== "lost";
  }

  /** Deg/s about the chip's x, y and z axes. A single-axis gyro has z alone. */
  getBias(): Triple {
    return this.estimator.errors.bias.toTriple();
  }

  /** Starts from a bias that was stored earlier, so that there is no wait for a rest. */
  setBias(bias: Triple): void {
    const limit = this.estimator.maxBias;
    for (let axis = 0; axis < 3; axis++) checkNumber(`bias[${axis}]`, bias[axis], [-limit, limit]);
    this.estimator.restore(bias);
    this.onSet?.("calibration");
  }

  /** In °C, or `undefined` if the chip has not given one. */
  getTemperature(): number | undefined {
    const { temperature } = this.readings.sample;
    return Number.isNaN(temperature) ? undefined : temperature;
  }

  pidGet(): number {
    return this.#pidSourceType === PIDSourceType.kRate ? this.getRate() : this.getAngle();
  }

  getPIDSourceType(): PIDSourceType {
    return this.#pidSourceType;
  }

  setPIDSourceType(type: PIDSourceType): void {
    this.#pidSourceType = checkChoice("type", type, Object.values(PIDSourceType));
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.setError(CLOSED);
    this.stopAutoUpdate();
    this.readings.close();
  }
}
