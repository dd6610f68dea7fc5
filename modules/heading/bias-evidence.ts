import type { Block } from "./block-averager.js";
import type { GyroErrors } from "./gyro-errors.js";
import type { Observation } from "./kalman.js";
import type { RestDetector } from "./rest-detector.js";
import { BIASES, State, termsOf } from "./states.js";
import { type Sway, SwayFit } from "./sway-fit.js";
import { GYRO, WHEELS } from "./tuning.js";
import { Vector } from "./vector.js";
import type { WheelEvidence } from "./wheel-evidence.js";

/** Neighbouring blocks share readings, so a mean of many has this many times the variance that it would have. */
const OVERLAP = 1.5;

/** Measurements of the bias, gathered into their weighted mean. */
class MeanRate {
  /** Counter-clockwise deg/s about the gyro's axes. */
  readonly rate = new Vector();
  /** How much of its vertical part a unit of wheel mismatch would explain. */
  perMismatch = 0;
  variance = Infinity;

  add(rate: Vector, variance: number, perMismatch = 0): void {
    this.variance = 1 / (1 / this.variance + 1 / variance);
    const share = this.variance / variance;
    this.rate.approach(rate, share);
    this.perMismatch += (perMismatch - this.perMismatch) * share;
  }
}

/**
 * Gathers measurements of the bias, block by block, until the next window takes them. Rests are by far the best.
 * Until there has been one, the wheels and a bounded sway are better than nothing. After that, their own errors
 * would only do harm.
 */
export class BiasEvidence {
  /** Whether any rest has been handed to the filter. */
  hasRested = false;

  #rest: MeanRate | undefined;
  /** Blocks since the rest was found, and the newest, which may yet prove to be the start of a turn. */
  #restBlocks = 0;
  #newest: Vector | undefined;
  #followsDrive = false;
  #overturned = false;
  #wheels: MeanRate | undefined;
  #swayFit: SwayFit | undefined;
  #sway: Sway | undefined;

  get isSwaying(): boolean {
    return this.#swayFit?.isSwaying ?? false;
  }

  add(block: Block, rest: RestDetector, wheels: WheelEvidence, errors: GyroErrors): void {
    this.#overturned ||= rest.overturned;
    if (rest.resting) this.#addRest(block, rest);
    else this.#restBlocks = 0;
    if (wheels.motion === "moving" || rest.isCertain) this.interrupt();
    else this.#addSway(block, rest.noise, errors);
    if (wheels.motion === "moving" && rest.restedSeconds === 0) this.#addWheels(block, wheels, errors.up);
  }

  /** Some motion was not seen. */
  interrupt(): void {
    this.#swayFit = undefined;
  }

  /** Hands over all that has been gathered. If it is `overturned`, the earlier rests have proved to be turns. */
  take({ bias, up, wheelMismatch }: GyroErrors, axes: readonly Vector[]): Findings {
    const rest = this.#rest;
    const wheels = this.#wheels;
    const sway = this.#sway;
    const about = (axis: Vector, rate: number, variance: number): Observation => ({
      terms: termsOf(BIASES, axis),
      value: rate - bias.dot(axis),
      variance,
    });

    const observations: Observation[] = [];
    if (rest) {
      const insistsBeyond = this.#followsDrive ? GYRO.surpriseAfterDrive : GYRO.surprise;
      for (const axis of axes)
        observations.push({ ...about(axis, rest.rate.dot(axis), rest.variance), insistsBeyond });
    }
    if (wheels) {
      const { rate, perMismatch, variance } = wheels;
      const { terms, value } = about(up, rate.dot(up) - wheelMismatch * perMismatch, variance);
      observations.push({
        terms: [...terms, { state: State.wheelMismatch, weight: perMismatch }],
        value,
        variance,
      });
    }
    if (sway) observations.push(about(sway.axis, sway.bias, sway.variance));

    const overturned = this.#overturned;
    this.hasRested ||= rest !== undefined;
    this.#rest = this.#wheels = this.#sway = undefined;
    this.#overturned = false;
    return { observations, overturned };
  }

  #addRest({ rate, seconds }: Block, { run, restedSeconds }: RestDetector): void {
    const variance = OVERLAP * run.variance;
    if (this.#restBlocks === 0) {
      (this.#rest ??= new MeanRate()).add(run.level, variance / run.blocks);
      this.#wheels = this.#sway = this.#newest = undefined;
    } else {
      if (this.#newest) (this.#rest ??= new MeanRate()).add(this.#newest, variance);
      this.#newest = rate;
    }
    this.#restBlocks++;
    const isFirstRest = restedSeconds <= run.seconds + seconds;
    this.#followsDrive = !isFirstRest && this.#restBlocks * seconds < GYRO.afterDrive;
  }

  /** Short rests are better than a sway, unless they are off its line by about its own rate: they were its swings. */
  #addSway({ rate, seconds }: Block, noise: number, { bias, up }: GyroErrors): void {
    if (!rate) return;
    if (!this.#swayFit || this.#swayFit.isOver) this.#swayFit = new SwayFit(up);
    const sway = this.#swayFit.add(rate, seconds, up, noise);
    if (!sway) return;
    const gap = Math.abs(sway.bias - bias.dot(sway.axis));
    const wereSwings = gap > 2 * Math.sqrt(sway.variance) && gap < 2 * sway.rate;
    if (this.hasRested && !wereSwings) return;
    this.#overturned ||= this.hasRested;
    this.#sway = sway;
  }

  /** The gyro's counter-clockwise turn and the wheels' clockwise one add up to the bias. */
  #addWheels({ turn, seconds }: Block, wheels: WheelEvidence, up: Vector): void {
    if (!wheels.measuresTurn) return;
    const perMismatch = wheels.turnPerMismatch / seconds;
    const scrub = (WHEELS.rateScrub * wheels.turn) / seconds;
    const variance = WHEELS.rateNoise ** 2 + scrub ** 2 + (WHEELS.rateSlip * perMismatch) ** 2;
    const rate = up.times((turn.dot(up) + wheels.turn) / seconds);
    (this.#wheels ??= new MeanRate()).add(rate, variance, perMismatch);
  }
}

export interface Findings {
  readonly observations: readonly Observation[];
  readonly overturned: boolean;
}
