import { RADIANS_PER_DEGREE } from "../sensors/angles.js";
import { SWAY } from "./tuning.js";
import type { Vector } from "./vector.js";

/** What a sway says of the bias about one axis. */
export interface Sway {
  readonly axis: Vector;
  /** Deg/s, and its variance. */
  readonly bias: number;
  readonly variance: number;
  /** Deg/s RMS of the sway itself. */
  readonly rate: number;
}

/**
 * Measures the bias of a robot that sways or balances, and so never rests. Its angle stays near a straight line,
 * whose slope is the bias: the longer the line and the less the sway, the more surely. The line is looked at each
 * time that its length has doubled.
 */
export class SwayFit {
  /** Set once the robot has left the place that it swayed about. Begin a new fit then. */
  isOver = false;

  /** The vertical when the line began. */
  readonly #axis: Vector;
  #seconds = 0;
  #angle = 0;
  /** Since the last look: the integral of the squared rate about its slope. */
  #rateSquares = 0;
  /** Welford's running sums for a least-squares line. */
  #count = 0;
  #meanTime = 0;
  #meanAngle = 0;
  #timeSquares = 0;
  #products = 0;
  #angleSquares = 0;
  #nextLook: number = SWAY.firstLook;
  #lastSlope = NaN;
  #lastResidual = 0;
  #lastRateSquares = 0;
  #boundedLooks = 0;

  constructor(up: Vector) {
    this.#axis = up.times(1);
  }

  get isSwaying(): boolean {
    return this.#boundedLooks >= SWAY.looks;
  }

  /** Takes a block's rate, whose variance at rest is `noise`. Now and then it has a measurement. */
  add(rates: Vector, seconds: number, up: Vector, noise: number): Sway | undefined {
    this.isOver = up.squaredDistanceTo(this.#axis) > (SWAY.steepest * RADIANS_PER_DEGREE) ** 2;
    const rate = rates.dot(this.#axis);
    this.#count++;
    this.#seconds += seconds;
    this.#angle += rate * seconds;
    this.#rateSquares += (rate - (this.#lastSlope || 0)) ** 2 * seconds;
    const time = this.#seconds - this.#meanTime;
    const angle = this.#angle - this.#meanAngle;
    const share = 1 - 1 / this.#count;
    this.#meanTime += time / this.#count;
    this.#meanAngle += angle / this.#count;
    this.#timeSquares += share * time * time;
    this.#products += share * time * angle;
    this.#angleSquares += share * angle * angle;
    return this.#seconds >= this.#nextLook && !this.isOver ? this.#look(noise) : undefined;
  }

  #look(noise: number): Sway | undefined {
    const seconds = this.#seconds;
    const slope = this.#products / this.#timeSquares;
    const residual = Math.abs(this.#angleSquares - slope * this.#products) / this.#count;
    const variance = residual * (SWAY.slopeError / seconds) ** 2 + (slope - this.#lastSlope) ** 2;
    // A jolt is no sway, so the rate must have been there at the last look too.
    const rate = Math.sqrt(Math.min(this.#rateSquares, 2 * this.#lastRateSquares) / (seconds / 2));
    const bound = SWAY.growth ** 2 * this.#lastResidual + SWAY.noiseWalk * noise * seconds;
    this.isOver = !(residual < SWAY.widest ** 2);
    this.#boundedLooks = residual < bound && !this.isOver ? this.#boundedLooks + 1 : 0;
    this.#lastResidual = residual;
    this.#lastSlope = slope;
    this.#lastRateSquares = this.#rateSquares;
    this.#rateSquares = 0;
    this.#nextLook *= 2;
    return this.isSwaying ? { axis: this.#axis, bias: slope, variance, rate } : undefined;
  }
}
