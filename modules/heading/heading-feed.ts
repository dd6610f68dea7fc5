import { type FloorShares, LEVEL_FLOOR } from "./orientation/mounting.js";
import type { GyroState } from "./reading-filter.js";
import type { TrackedGyro } from "./tracked-gyro.js";
import { GYRO } from "./tuning.js";
import type { WheelEvidence } from "./wheel-evidence.js";

/** What a source knows of its own angle. It changes slowly. */
export interface Certainty {
  /** Degrees squared, and the clockwise degrees of correction that are still to be eased in. */
  readonly variance: number;
  readonly pending: number;
  /** Deg/s: one standard deviation. */
  readonly biasError: number;
  readonly resting: boolean;
}

/** An Inertial's source as the heading sees it: one of Reckon's gyros, or anything else that has an angle. */
export interface HeadingFeed {
  /** How the last turn was known, and whether it was measured, and on time. */
  readonly state: GyroState;
  readonly isSure: boolean;
  /** The part of the last `read` that was a correction, and no motion. */
  readonly correction: number;
  readonly floor: FloorShares;
  /** Clockwise degrees since the last call. */
  read(): number;
  /** `added` is a variance that the source knows nothing of. */
  getCertainty(added: number): Certainty;
  /** Clockwise deg/s, if the source measures that and is working. */
  getRate(): number | undefined;
  /** Only this share of the angle's error is left. */
  discount(kept: number): void;
  addWheels?(wheels: WheelEvidence): void;
  setScaleError?(share: number): void;
  /** Tells whoever is recording that something was set. */
  announce?(what: "pose" | "calibration"): void;
}

export class GyroFeed implements HeadingFeed {
  isSure = false;
  correction = 0;

  readonly #gyro: TrackedGyro;
  #angle: number;
  #corrected: number;

  constructor(gyro: TrackedGyro) {
    this.#gyro = gyro;
    this.#angle = gyro.estimator.output.angle;
    this.#corrected = gyro.estimator.output.corrected;
  }

  get state(): GyroState {
    return this.#gyro.readings.state;
  }

  get floor(): FloorShares {
    return this.#gyro.estimator.orientation?.floor ?? LEVEL_FLOOR;
  }

  read(): number {
    const { readings, estimator } = this.#gyro;
    const { angle, corrected } = estimator.output;
    this.isSure = readings.state === "measured" && !readings.late;
    const turn = angle - this.#angle;
    this.correction = corrected - this.#corrected;
    this.#angle = angle;
    this.#corrected = corrected;
    return turn;
  }

  getCertainty(added: number): Certainty {
    const { variance, unmendedVariance, output, errors, rest } = this.#gyro.estimator;
    return {
      variance: variance + unmendedVariance + added,
      pending: output.pending,
      biasError: errors.biasError,
      resting: rest.resting,
    };
  }

  getRate(): number | undefined {
    return this.#gyro.isConnected() ? this.#gyro.getRate() : undefined;
  }

  discount(kept: number): void {
    this.#gyro.estimator.discountHeading(kept);
  }

  addWheels(wheels: WheelEvidence): void {
    this.#gyro.estimator.addWheels(wheels);
  }

  setScaleError(share: number): void {
    this.#gyro.estimator.errors.setScaleError(share);
  }

  announce(what: "pose" | "calibration"): void {
    this.#gyro.onSet?.(what);
  }
}

/** A source that gives only an angle, which may wrap at 360. */
export class AngleFeed implements HeadingFeed {
  readonly state = "measured";
  readonly isSure = true;
  readonly correction = 0;
  readonly floor = LEVEL_FLOOR;

  readonly #source: { getAngle(): number };
  #wraps: boolean | undefined;
  #reading: number;
  #variance = 0;

  constructor(source: { getAngle(): number }, wraps: boolean | undefined) {
    this.#source = source;
    this.#wraps = wraps;
    this.#reading = source.getAngle();
  }

  read(): number {
    const reading = this.#source.getAngle();
    if (!Number.isFinite(reading)) return 0;
    const last = this.#reading;
    this.#reading = reading;
    if (!Number.isFinite(last)) return 0;
    if (reading < 0 || reading > 360 || last < 0 || last > 360) this.#wraps ??= false;
    const change = reading - last;
    const hasWrapped = this.#wraps !== false && Math.abs(change) > 180;
    const turn = hasWrapped ? change - 360 * Math.round(change / 360) : change;
    this.#variance += GYRO.otherSourceError ** 2 * Math.abs(turn);
    return turn;
  }

  getCertainty(added: number): Certainty {
    return { variance: this.#variance + added, pending: 0, biasError: 0, resting: false };
  }

  getRate(): undefined {
    return undefined;
  }

  discount(kept: number): void {
    this.#variance *= kept ** 2;
  }
}
