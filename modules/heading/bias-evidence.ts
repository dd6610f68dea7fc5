import type { Block } from "./block-averager.js";
import type { GyroErrors } from "./gyro-errors.js";
import type { Observation } from "./kalman.js";
import { biasAbout } from "./mean-rate.js";
import type { RestDetector } from "./rest-detector.js";
import { RestMeasurement } from "./rest-measurement.js";
import { type Sway, SwayFit } from "./sway-fit.js";
import type { Vector } from "./vector.js";
import type { WheelEvidence } from "./wheel-evidence.js";
import { WheelMeasurement } from "./wheel-measurement.js";

export interface Findings {
  readonly observations: readonly Observation[];
  /** Whether the earlier rests have proved to be turns. */
  readonly overturned: boolean;
}

/**
 * Gathers measurements of the bias, block by block, until the next window takes them. Rests are by far the best.
 * Until there has been one, the wheels and a bounded sway are better than nothing. After that, their own errors
 * would only do harm.
 */
export class BiasEvidence {
  /** Whether any rest has been handed to the filter. */
  hasRested = false;

  readonly #rest = new RestMeasurement();
  #wheels: WheelMeasurement | undefined;
  #swayFit: SwayFit | undefined;
  #sway: Sway | undefined;
  #overturned = false;

  get isSwaying(): boolean {
    return this.#swayFit?.isSwaying ?? false;
  }

  add(block: Block, rest: RestDetector, wheels: WheelEvidence, errors: GyroErrors): void {
    const isRolling = wheels.motion === "moving";
    this.#overturned ||= rest.overturned;
    this.#rest.add(block, rest);
    if (isRolling || rest.isCertain) this.interrupt();
    else this.#addSway(block, rest.noise, errors);
    if (rest.restedSeconds > 0) this.#wheels = undefined;
    else if (isRolling && wheels.measuresTurn)
      (this.#wheels ??= new WheelMeasurement()).add(block, wheels, errors.up);
  }

  /** Some motion was not seen. */
  interrupt(): void {
    this.#swayFit = undefined;
  }

  /** Hands over all that has been gathered, and starts again. `axes` are those that the gyro has. */
  take(errors: GyroErrors, axes: readonly Vector[]): Findings {
    const observations = this.#rest.take(errors, axes);
    const sway = this.#sway;
    const overturned = this.#overturned;
    this.hasRested ||= observations.length > 0;
    if (this.#wheels) observations.push(this.#wheels.observe(errors));
    if (sway) observations.push(biasAbout(sway.axis, sway.bias, sway.variance, errors));
    this.#wheels = this.#sway = undefined;
    this.#overturned = false;
    return { observations, overturned };
  }

  /** Short rests are better than a sway, unless they are off its line by about its own rate: they were its swings. */
  #addSway({ rate, seconds }: Block, noise: number, { bias, up }: GyroErrors): void {
    if (!rate) return;
    if (!this.#swayFit || this.#swayFit.isOver) this.#swayFit = new SwayFit(up);
    const sway = this.#swayFit.add(rate, seconds, up, noise);
    if (!sway) return;
    const gap = Math.abs(sway.bias - bias.dot(sway.axis));
    const restsWereSwings = gap > 2 * Math.sqrt(sway.variance) && gap < 2 * sway.rate;
    if (this.hasRested && !restsWereSwings) return;
    this.#overturned ||= this.hasRested;
    this.#sway = sway;
  }
}
