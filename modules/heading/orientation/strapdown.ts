import { HALF_RADIAN } from "../../sensors/angles.js";
import type { GyroSample } from "../../sensors/gyro-sample.js";
import { TILT } from "../tuning.js";
import { type Axes, Vector } from "../vector.js";
import { Attitude } from "./attitude.js";

const TIP_SQUARED = TILT.cycleTip ** 2;

/** What an IMU did in one cycle, in its own axes. */
export interface Cycle {
  readonly seconds: number;
  /** Degrees, and the clockwise part of them that `add` has reported. */
  readonly turn: Vector;
  readonly reported: number;
  /** G s. */
  readonly impulse: Vector;
}

/**
 * Integrates a gyro's three axes at two speeds, as inertial navigators do. Each reading adds to a rotation vector.
 * That is exact only while it is small, so at the end of each cycle it turns the attitude and starts again.
 */
export class Strapdown {
  /** As of the last cycle's end. */
  readonly attitude = new Attitude();
  /** What a reading less the bias is multiplied by. */
  gain = new Vector(1, 1, 1);
  /** Degrees about any axis that end a cycle. */
  longestTurn: number = TILT.cycleTurn;
  /** Whether the IMU has turned so far that the cycle should end. */
  isCycleDue = false;

  #seconds = 0;
  #readings = 0;
  #reported = 0;
  #turn = new Vector();
  #impulse = new Vector();
  /** Degrees squared. Turns about different axes do not simply add: this is twice what they leave over, Σ turn × step. */
  readonly #coning = new Vector();
  #lastCycle = { turn: new Vector(), readings: 1 };

  /** Returns the clockwise turn about the vertical. */
  add(rates: Axes, bias: Axes, sample: GyroSample, seconds: number): number {
    const { gain } = this;
    const { up } = this.attitude;
    const turn = this.#turn;
    const coning = this.#coning;
    const impulse = this.#impulse;
    const { x: a, y: b, z: c } = turn;
    const x = (rates.x - bias.x) * gain.x * seconds;
    const y = (rates.y - bias.y) * gain.y * seconds;
    const z = (rates.z - bias.z) * gain.z * seconds;
    coning.x += b * z - c * y;
    coning.y += c * x - a * z;
    coning.z += a * y - b * x;
    impulse.x += sample.accelX * seconds;
    impulse.y += sample.accelY * seconds;
    impulse.z += sample.accelZ * seconds;
    this.#seconds += seconds;
    this.#readings++;

    const clockwise = -(up.x * x + up.y * y + up.z * z);
    const turned = (turn.x = a + x) ** 2 + (turn.y = b + y) ** 2 + (turn.z = c + z) ** 2;
    const tipped = turned - (this.#reported += clockwise) ** 2;
    if (tipped > TIP_SQUARED || turned > this.longestTurn ** 2) this.isCycleDue = true;
    return clockwise;
  }

  /** Returns nothing if the cycle has had no reading. */
  endCycle(): Cycle | undefined {
    if (this.#readings === 0) return undefined;
    const turn = this.#turn;
    const last = this.#lastCycle;
    const cycle = { seconds: this.#seconds, turn, reported: this.#reported, impulse: this.#impulse };
    // The axis also moves within each reading. That adds a sixth of (the last reading's turn × this one's).
    this.#coning.addScaled(last.turn.cross(turn), 1 / (6 * last.readings * this.#readings));
    this.attitude.turnBody(turn.plus(this.#coning, HALF_RADIAN));
    this.#lastCycle = { turn, readings: this.#readings };
    this.#begin();
    return cycle;
  }

  /** Drops the readings so far, for an attitude that has been set. */
  restart(): void {
    this.longestTurn = TILT.cycleTurn;
    this.#lastCycle = { turn: new Vector(), readings: 1 };
    this.#begin();
  }

  /** A copy of the attitude as of the last reading. */
  currentAttitude(): Attitude {
    const current = new Attitude();
    current.set(this.attitude);
    current.turnBody(this.#turn.plus(this.#coning, HALF_RADIAN));
    return current;
  }

  #begin(): void {
    this.isCycleDue = false;
    this.#seconds = this.#readings = this.#reported = 0;
    this.#turn = new Vector();
    this.#impulse = new Vector();
    this.#coning.set(0, 0, 0);
  }
}
