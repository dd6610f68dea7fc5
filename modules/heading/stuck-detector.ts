import type { GyroSample } from "../sensors/gyro-sample.js";
import type { Estimator } from "./estimator.js";
import { CLIPPING, STUCK } from "./tuning.js";

/** `restart` means stuck, and time to set the chip up again. */
export type Verdict = "live" | "suspect" | "clipped" | "stuck" | "restart";

/** Tells a stuck gyro from a steady one, by the noise that a live chip never stops having. */
export class StuckDetector {
  #last = NaN;
  #repeats = 0;
  #seconds = 0;
  #restartAt = 0;
  /** Of the readings at rest: how many, how many were repeats, and the sum of their squared steps. */
  #isLearning = true;
  #readings = 0;
  #restRepeats = 0;
  #squares = 0;

  /** With wheels to stand in, a false alarm costs little, so a coarse chip is watched too. */
  judge(sample: GyroSample, estimator: Estimator): Verdict {
    const step = sample.z - this.#last;
    this.#last = sample.z;
    if (this.#isLearning && estimator.rest.resting) this.#learn(step);
    if (step !== 0 || sample.quality === "clipped" || !this.#isLively(estimator.hasWheels)) {
      this.#repeats = 0;
      return "live";
    }
    if (this.#repeats === 0) this.#seconds = this.#restartAt = 0;
    this.#repeats++;
    this.#seconds += sample.seconds;
    return this.#judgeRepeats(
      Math.abs(sample.z),
      Math.abs(sample.z - estimator.errors.bias.z) < STUCK.nearRest,
    );
  }

  /** Starts from a known noise, in deg/s RMS. */
  restart(noise: number): void {
    this.#last = NaN;
    this.#isLearning = true;
    this.#repeats = this.#restRepeats = 0;
    this.#readings = noise > 0 ? STUCK.repeats : 0;
    this.#squares = 2 * noise ** 2 * this.#readings;
  }

  /** Deg/s RMS at rest, or 0 if the chip is not being watched. */
  get noise(): number {
    return this.#isLively(false) ? Math.sqrt(this.#squares / (2 * this.#readings)) : 0;
  }

  #learn(step: number): void {
    if (!(Math.abs(step) < STUCK.nearRest) || this.#repeats >= STUCK.repeats) return;
    this.#isLearning = ++this.#readings < STUCK.readings;
    this.#squares += step ** 2;
    if (step === 0) this.#restRepeats++;
  }

  #isLively(hasStandIn: boolean): boolean {
    const isCoarse = this.#restRepeats > STUCK.coarseShare * this.#readings;
    const isNoisy = this.#squares > 2 * STUCK.livelyNoise ** 2 * this.#readings;
    return this.#readings >= STUCK.repeats && isNoisy && (hasStandIn || !isCoarse);
  }

  /** Some chips round a rest to 0, so repeats near the bias are given longer. */
  #judgeRepeats(rate: number, nearRest: boolean): Verdict {
    if (this.#repeats < STUCK.suspectRepeats) return "live";
    if (rate > CLIPPING.lowestRange && this.#seconds < STUCK.secondsClipped) return "clipped";
    const patience = nearRest ? STUCK.secondsAtRest : STUCK.seconds;
    if (this.#repeats < STUCK.repeats || this.#seconds < patience) return "suspect";
    if (this.#seconds < this.#restartAt) return "stuck";
    this.#restartAt = this.#seconds + STUCK.restartPeriod;
    return "restart";
  }
}
