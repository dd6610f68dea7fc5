import type { GyroErrors } from "./gyro-errors.js";
import type { Observation } from "./kalman.js";
import { BIASES, termsOf } from "./states.js";
import { Vector } from "./vector.js";

/** Measurements of the bias, gathered into their weighted mean. */
export class MeanRate {
  /** Counter-clockwise deg/s about the gyro's axes. */
  readonly rate = new Vector();
  variance = Infinity;

  /** Returns this one's share of the mean. */
  add(rate: Vector, variance: number): number {
    this.variance = 1 / (1 / this.variance + 1 / variance);
    this.rate.approach(rate, this.variance / variance);
    return this.variance / variance;
  }
}

/** Says that the bias about one direction is `rate`, in counter-clockwise deg/s. */
export function biasAbout(axis: Vector, rate: number, variance: number, { bias }: GyroErrors): Observation {
  return { terms: termsOf(BIASES, axis), value: rate - bias.dot(axis), variance };
}
