import type { Job } from "../../core/job.js";
import type { Kalman, Observation } from "../kalman.js";
import { type GyroCorrection, OFFSETS, Sensitivity, termsOf } from "../states.js";
import { TILT } from "../tuning.js";
import { Vector } from "../vector.js";

/** What the two axes share of a window that has ended. */
export interface TiltWindow {
  readonly seconds: number;
  /** From the middle of the window before to its own. */
  readonly leap: number;
  /** Whether all of it was a rest. */
  readonly atRest: boolean;
  /** Degrees squared that it added to each tilt's variance. */
  readonly drift: number;
}

interface Causes {
  readonly ofTilt: Sensitivity;
  /** The leak for each unit of the accelerometer's offsets, in the last two windows. */
  readonly ofLeak: Vector;
}

/** The tilt about one of the world's level axes, and the leak of gravity that it causes, in degree seconds. */
export class TiltAxis {
  /** The leak so far. */
  leak = 0;
  /** Of the tilt, in the window under way. */
  sensitivity = new Sensitivity();

  readonly #tiltState: number;
  readonly #leakState: number;
  /** The leak when the window under way began, and its integral since. */
  #leakAtStart = 0;
  #leakArea = 0;
  /** Of the last window: the leak's mean, and the tilt that the mean acceleration shows. */
  #meanLeak = 0;
  #meanTilt = 0;
  /** The leak that a unit of each of the accelerometer's offsets caused in the last window. */
  #toOffset = new Vector();

  constructor(tiltState: number, leakState: number) {
    this.#tiltState = tiltState;
    this.#leakState = leakState;
  }

  add(leak: number, seconds: number): void {
    this.#leakArea += (this.leak + leak / 2) * seconds;
    this.leak += leak;
  }

  /** Closes the sums, and returns what the window's errors depend on. */
  endWindow({ seconds }: TiltWindow, toOffset: Vector): Causes {
    const causes = { ofTilt: this.sensitivity, ofLeak: this.#toOffset.plus(toOffset) };
    this.sensitivity = new Sensitivity();
    this.#toOffset = toOffset;
    this.#meanLeak = this.#leakArea / seconds;
    this.#meanTilt = (this.leak - this.#leakAtStart) / seconds;
    this.#leakAtStart = this.leak;
    this.#leakArea = 0;
    return causes;
  }

  /** Moves the leak from the middle of the window before to this one's, by the tilt at their boundary; and then the tilt. */
  *predict(kalman: Kalman, { leap, atRest, drift }: TiltWindow, { ofTilt, ofLeak }: Causes): Job {
    const terms = termsOf(OFFSETS, ofLeak, 1 / 2).concat({ state: this.#tiltState, weight: leap });
    if (!atRest) yield* kalman.predict({ state: this.#leakState, terms, noise: 0 });
    yield* kalman.predict({ state: this.#tiltState, terms: ofTilt.terms(), noise: drift });
  }

  /** At rest, the mean acceleration is the vertical. */
  observeTilt({ seconds }: TiltWindow): Observation {
    const terms = [{ state: this.#tiltState, weight: 1 }, ...termsOf(OFFSETS, this.#toOffset, 1 / seconds)];
    return { terms, value: this.#meanTilt, variance: TILT.noiseAtRest ** 2 };
  }

  /** In motion, the mean velocity is the leak, give or take the true speed. */
  observeLeak(variance: number): Observation {
    return { terms: [{ state: this.#leakState, weight: 1 }], value: this.#meanLeak, variance };
  }

  /**
   * Takes what the filter has found out of the sums, `since` seconds after the window ended. Returns the degrees to
   * tilt by: those that it found, and what the gyro's errors have added since.
   */
  correct(
    state: readonly number[],
    gyro: GyroCorrection,
    offset: Vector,
    window: TiltWindow,
    since: number,
  ): number {
    const found = state[this.#tiltState];
    const added = this.sensitivity.effectOf(gyro);
    const inSecondHalf = (found * window.seconds + this.#toOffset.dot(offset)) / 2;
    const leak = window.atRest ? this.#leakAtStart : state[this.#leakState] + inSecondHalf;
    const leakSince = (found + added / 2) * since;
    this.#leakAtStart -= leak;
    this.leak -= leak + leakSince;
    this.#leakArea -= (leak + leakSince / 2) * since;
    return found + added;
  }

  /** Forgets the sums, and all that the filter knew of this axis but these standard deviations. */
  restart(kalman: Kalman, tiltError: number, leakError: number): void {
    kalman.scale(this.#tiltState, 0);
    kalman.scale(this.#leakState, 0);
    kalman.addVariance(this.#tiltState, tiltError ** 2);
    kalman.addVariance(this.#leakState, leakError ** 2);
    this.sensitivity = new Sensitivity();
    this.#toOffset = new Vector();
    this.leak = this.#leakAtStart = this.#leakArea = 0;
  }
}
