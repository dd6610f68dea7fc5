import type { Job } from "../core/job.js";
import { Kalman } from "./kalman.js";
import { BIASES, type GyroCorrection, SCALES, Sensitivity, State, termsOf, vectorOf } from "./states.js";
import { GYRO, WHEELS } from "./tuning.js";
import { Vector } from "./vector.js";

/** The gyro's bias, the yaw error that it and the scale cause, and their part of the Kalman filter. */
export class GyroErrors {
  /** Deg/s about the gyro's axes. */
  bias = new Vector();
  /** The true vertical, in the same axes. Its owner keeps it up to date. */
  readonly up: Vector;
  kalman = new Kalman(0);
  /** How the yaw has come to depend on the bias and the scale since the last `predict`. */
  readonly yaw = new Sensitivity();
  /** Deg/s: one standard deviation of the bias about the vertical. */
  biasError = 0;
  /** Deg/s for each °C. It is learnt only about the gyro's axis that is nearest to the vertical: 0, 1 or 2. */
  slope = 0;
  slopeAxis = 2;
  slopeVariance = 0;
  /** The share by which the wheels differ in size. */
  wheelMismatch = 0;

  #temperature = NaN;
  #scaleError: number = GYRO.scaleError;
  /** Degrees: one standard deviation of the yaw, as of the last `predict`. */
  #yawError = 0;
  /** Factors on the yaw and on the scales. A window may be under way when they are set, so they wait for the next. */
  #yawKept = 1;
  #scaleKept = 1;

  constructor(up: Vector) {
    this.up = up;
  }

  /** Degrees: one standard deviation, with the most that can have built up since the last prediction. */
  get yawError(): number {
    const { yaw, up } = this;
    const ofBias = Math.abs(yaw.toBias.dot(up)) * this.biasError;
    return this.#yawError + ofBias + Math.abs(yaw.toScale.dot(up)) * this.#scaleError;
  }

  /** `axis` is 0, 1 or 2. */
  setVerticalAxis(axis: number): void {
    if (axis !== this.slopeAxis) this.slope = 0;
    this.slopeAxis = axis;
  }

  /** The scale is known to within this share. */
  setScaleError(share: number): void {
    this.#scaleKept *= share / this.#scaleError;
    this.#scaleError = share;
  }

  /** Only this share of the yaw's error is left. */
  discountYaw(kept: number): void {
    this.#yawKept *= kept;
    this.#yawError *= kept;
    this.yaw.multiply(kept);
  }

  /** Keeps the estimates, with the bias this uncertain. The yaw keeps its own error. Call `startFilter` next. */
  restart(biasError: number, slopeVariance = GYRO.temperatureSlope ** 2): void {
    this.#yawError = this.yawError;
    this.yaw.multiply(0);
    this.biasError = biasError;
    this.slopeVariance = slopeVariance;
    this.wheelMismatch = 0;
    this.#temperature = NaN;
  }

  /** A filter that knows only how uncertain each estimate is. */
  startFilter(states: number): void {
    const kalman = (this.kalman = new Kalman(states));
    this.#yawKept = this.#scaleKept = 1;
    kalman.addVariance(State.yaw, this.#yawError ** 2);
    kalman.addVariance(State.slope, this.slopeVariance);
    kalman.addVariance(State.wheelMismatch, WHEELS.mismatch ** 2);
    for (const state of this.#own(BIASES)) kalman.addVariance(state, this.biasError ** 2);
    for (const state of this.#own(SCALES)) kalman.addVariance(state, this.#scaleError ** 2);
  }

  /** Moves the filter on by a window, in which noise has added one variance to the yaw and another to the bias. */
  *predict(yawNoise: number, biasDrift: number, temperature: number): Job {
    const { kalman } = this;
    if (this.#yawKept !== 1) kalman.scale(State.yaw, this.#yawKept);
    if (this.#scaleKept !== 1) for (const state of this.#own(SCALES)) kalman.scale(state, this.#scaleKept);
    this.#yawKept = this.#scaleKept = 1;
    this.#yawError = this.yawError;
    const terms = this.yaw.terms();
    this.yaw.multiply(0);
    yield;
    yield* kalman.predict({ state: State.yaw, terms, noise: yawNoise });

    for (const state of this.#own(BIASES)) kalman.addVariance(state, biasDrift);
    if (Number.isNaN(this.#temperature)) this.#temperature = temperature;
    const warming = (temperature - this.#temperature) * GYRO.temperatureShare;
    if (!warming) return;
    this.#temperature += warming;
    const state = BIASES[this.slopeAxis];
    kalman.state[state] += this.slope * warming;
    yield* kalman.predict({ state, terms: [{ state: State.slope, weight: warming }], noise: 0 });
  }

  /** Allows that the bias has been wrong by about `error` for `seconds`, up to the last prediction. */
  doubtBias(error: number, seconds: number): void {
    const { kalman } = this;
    const turn = error * seconds;
    kalman.addVariance(State.yaw, turn ** 2);
    for (const state of this.#own(BIASES)) kalman.addVariance(state, error ** 2);
    for (const { state, weight } of termsOf(BIASES, this.up))
      kalman.addCovariance(state, State.yaw, -error * turn * weight);
  }

  /** Moves what the filter has found into the estimates. `turn` is the clockwise degrees that the heading has missed. */
  correct(): GyroCorrection & { readonly turn: number } {
    const { state, covariance } = this.kalman;
    const correction = { bias: vectorOf(BIASES, state), scale: vectorOf(SCALES, state) };
    this.bias = this.bias.plus(correction.bias);
    this.slope += state[State.slope];
    this.slopeVariance = covariance[State.slope][State.slope];
    this.wheelMismatch += state[State.wheelMismatch];

    const vertical = termsOf(BIASES, this.up);
    const variance = vertical.reduce(
      (sum, { state, weight }) => sum + weight ** 2 * covariance[state][state],
      0,
    );
    this.biasError = Math.sqrt(Math.abs(variance));
    this.#yawError = this.#yawKept * Math.sqrt(Math.abs(covariance[State.yaw][State.yaw]));
    return { ...correction, turn: -(this.#yawKept * state[State.yaw] + this.yaw.effectOf(correction)) };
  }

  /** Those of three states that this gyro has. */
  #own(states: readonly number[]): number[] {
    return states.filter((state) => state < this.kalman.state.length);
  }
}
