import type { Block } from "./block-averager.js";
import type { GyroErrors } from "./gyro-errors.js";
import type { Observation } from "./kalman.js";
import { biasAbout, MeanRate } from "./mean-rate.js";
import { State } from "./states.js";
import { WHEELS } from "./tuning.js";
import type { Vector } from "./vector.js";
import type { WheelEvidence } from "./wheel-evidence.js";

/** The gyro's counter-clockwise turn and the wheels' clockwise one add up to the bias, and to the wheels' mismatch. */
export class WheelMeasurement {
  readonly #mean = new MeanRate();
  /** The deg/s that a unit of mismatch would explain. */
  #perMismatch = 0;

  add({ turn, seconds }: Block, wheels: WheelEvidence, up: Vector): void {
    const perMismatch = wheels.turnPerMismatch / seconds;
    const scrub = (WHEELS.rateScrub * wheels.turn) / seconds;
    const variance = WHEELS.rateNoise ** 2 + scrub ** 2 + (WHEELS.rateSlip * perMismatch) ** 2;
    const share = this.#mean.add(up.times((turn.dot(up) + wheels.turn) / seconds), variance);
    this.#perMismatch += (perMismatch - this.#perMismatch) * share;
  }

  observe(errors: GyroErrors): Observation {
    const { up, wheelMismatch } = errors;
    const rate = this.#mean.rate.dot(up) - wheelMismatch * this.#perMismatch;
    const ofBias = biasAbout(up, rate, this.#mean.variance, errors);
    return { ...ofBias, terms: [...ofBias.terms, { state: State.wheelMismatch, weight: this.#perMismatch }] };
  }
}
