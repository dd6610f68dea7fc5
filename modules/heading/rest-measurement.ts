import { BLOCKS_IN_A_RATE, type Block } from "./block-averager.js";
import type { GyroErrors } from "./gyro-errors.js";
import type { Observation } from "./kalman.js";
import { biasAbout, MeanRate } from "./mean-rate.js";
import type { RestDetector } from "./rest-detector.js";
import { GYRO } from "./tuning.js";
import type { Vector } from "./vector.js";

/** At rest, the mean rate about every axis is its bias. */
export class RestMeasurement {
  #mean: MeanRate | undefined;
  /** Blocks since the rest was found. */
  #blocks = 0;
  /** The newest block's rate waits for the next, since it may yet prove to be the start of a turn. */
  #newest: Vector | undefined;
  #followsDrive = false;

  add({ rate, seconds }: Block, { resting, run, restedSeconds }: RestDetector): void {
    this.#blocks = resting ? this.#blocks + 1 : 0;
    if (!resting) return;
    const variance = BLOCKS_IN_A_RATE * run.variance;
    const isNew = this.#blocks === 1;
    if (isNew) (this.#mean ??= new MeanRate()).add(run.level, variance / run.blocks);
    else if (this.#newest) (this.#mean ??= new MeanRate()).add(this.#newest, variance);
    this.#newest = isNew ? undefined : rate;
    const isFirstRest = restedSeconds <= run.seconds + seconds;
    this.#followsDrive = !isFirstRest && this.#blocks * seconds < GYRO.afterDrive;
  }

  /** One observation for each of the gyro's axes, or none. */
  take(errors: GyroErrors, axes: readonly Vector[]): Observation[] {
    const mean = this.#mean;
    this.#mean = undefined;
    if (!mean) return [];
    const insistsBeyond = this.#followsDrive ? GYRO.surpriseAfterDrive : GYRO.surprise;
    return axes.map((axis) => ({
      ...biasAbout(axis, mean.rate.dot(axis), mean.variance, errors),
      insistsBeyond,
    }));
  }
}
