import type { Term } from "./kalman.js";
import { type Axes, Vector } from "./vector.js";

/**
 * The Kalman filter's states. Each is an error: what must be added to an estimate to make it true. Angles are
 * degrees, counter-clockwise about the world's axes. A single-axis gyro has only the first five.
 */
export const State = Object.freeze({
  yaw: 0,
  /** Of the bias about the vertical, against temperature. */
  slope: 1,
  wheelMismatch: 2,
  biasZ: 3,
  scaleZ: 4,
  biasX: 5,
  biasY: 6,
  scaleX: 7,
  scaleY: 8,
  tiltX: 9,
  tiltY: 10,
  /** The integral of each tilt, to the middle of the last window: the velocity that gravity seems to have given. */
  leakX: 11,
  leakY: 12,
  /** Of the accelerometer, in g. */
  offsetX: 13,
  offsetY: 14,
  offsetZ: 15,
});

export const SINGLE_AXIS_STATES = 5;
export const ALL_STATES = 16;

/** The states that come in threes, for the chip's x, y and z axes. */
export const BIASES = Object.freeze([State.biasX, State.biasY, State.biasZ]);
export const SCALES = Object.freeze([State.scaleX, State.scaleY, State.scaleZ]);
export const OFFSETS = Object.freeze([State.offsetX, State.offsetY, State.offsetZ]);

/** The terms of `factor` × `weights` · three states. A single-axis gyro gives no weight to the axes that it lacks. */
export function termsOf(states: readonly number[], weights: Axes, factor = 1): Term[] {
  const terms: Term[] = [];
  if (weights.x !== 0) terms.push({ state: states[0], weight: weights.x * factor });
  if (weights.y !== 0) terms.push({ state: states[1], weight: weights.y * factor });
  if (weights.z !== 0) terms.push({ state: states[2], weight: weights.z * factor });
  return terms;
}

/** Picks three states out of a list that has a value for each. */
export function vectorOf(states: readonly number[], values: readonly number[]): Vector {
  return new Vector(values[states[0]], values[states[1]], values[states[2]]);
}

/** What the filter has found wrong with the gyro. */
export interface GyroCorrection {
  readonly bias: Vector;
  readonly scale: Vector;
}

/** How much turn about one of the world's axes a unit of each of the gyro's errors has caused: part of a row of F. */
export class Sensitivity {
  /** Seconds, and degrees turned, about each of the gyro's axes. */
  readonly toBias = new Vector();
  readonly toScale = new Vector();

  /** Adds a step, given the world's axis and the degrees turned, both in the gyro's axes. */
  add(axis: Axes, turn: Axes, seconds: number): void {
    const { toScale } = this;
    this.toBias.addScaled(axis, seconds);
    toScale.x += axis.x * turn.x;
    toScale.y += axis.y * turn.y;
    toScale.z += axis.z * turn.z;
  }

  terms(): Term[] {
    return termsOf(BIASES, this.toBias, -1).concat(termsOf(SCALES, this.toScale));
  }

  /** The degrees that such errors have cost. */
  effectOf({ bias, scale }: GyroCorrection): number {
    return this.toScale.dot(scale) - this.toBias.dot(bias);
  }

  multiply(factor: number): void {
    this.toBias.addScaled(this.toBias, factor - 1);
    this.toScale.addScaled(this.toScale, factor - 1);
  }
}
