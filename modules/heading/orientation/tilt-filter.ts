import type { Job } from "../../core/job.js";
import { STANDARD_GRAVITY } from "../../sensors/accelerometer.js";
import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE } from "../../sensors/angles.js";
import type { Kalman } from "../kalman.js";
import { type GyroCorrection, OFFSETS, State, vectorOf } from "../states.js";
import { GYRO, TILT } from "../tuning.js";
import { Vector } from "../vector.js";
import type { Attitude } from "./attitude.js";
import type { Cycle } from "./strapdown.js";
import { TiltAxis, type TiltWindow } from "./tilt-axis.js";
import { UprightGuard } from "./upright-guard.js";

/** Degree seconds of leak for each m/s: a tilt of one radian leaks all of gravity. */
const LEAK_PER_SPEED = DEGREES_PER_RADIAN / STANDARD_GRAVITY;
const NO_WINDOW: TiltWindow = Object.freeze({ seconds: 0, leap: 0, atRest: false, drift: 0 });

/**
 * What gravity tells the Kalman filter. Nothing that a builder moves goes on accelerating. A tilt error leaks
 * gravity into the horizontal, where it adds up to a velocity that grows without end, while real acceleration
 * adds up to one that stays small. So the mean velocity over each window measures the leak.
 */
export class TiltFilter {
  /** While this is set, the attitude may be far from level, and the plain mean of the acceleration will set it. */
  aligning = true;

  readonly #x = new TiltAxis(State.tiltX, State.leakX);
  readonly #y = new TiltAxis(State.tiltY, State.leakY);
  readonly #guard = new UprightGuard();
  /** The accelerometer's, in g. */
  #offset = new Vector();
  /** In the window under way: seconds, g s felt along the vertical, degrees turned, and degrees not measured. */
  #seconds = 0;
  #upward = 0;
  #turned = 0;
  #lost = 0;
  /** The window that the filter is weighing, and the seconds of the last one that it weighed. */
  #window = NO_WINDOW;
  #lastSeconds = 0;
  #wasResting = false;
  /** The mean square of the leak that real motion has lately caused. */
  #motion = 0;

  /** Adds a cycle that has ended at this attitude. It uses up the impulse. */
  add({ impulse, turn, seconds }: Cycle, attitude: Attitude): void {
    impulse.addScaled(this.#offset, -seconds);
    // On average, that was felt half of the turn ago.
    impulse.addScaled(turn.cross(impulse), -RADIANS_PER_DEGREE / 2);
    this.#x.add(DEGREES_PER_RADIAN * attitude.worldY.dot(impulse), seconds);
    this.#y.add(-DEGREES_PER_RADIAN * attitude.worldX.dot(impulse), seconds);
    this.#x.sensitivity.add(attitude.worldX, turn, seconds);
    this.#y.sensitivity.add(attitude.worldY, turn, seconds);
    this.#upward += attitude.up.dot(impulse);
    this.#turned += turn.length();
    this.#seconds += seconds;
  }

  /** The IMU may have tipped by about this many degrees that the gyro did not measure. */
  lose(degrees: number): void {
    this.#lost += degrees;
  }

  /** Call with a new Kalman filter. */
  restart(kalman: Kalman): void {
    this.#offset = new Vector();
    for (const state of OFFSETS) kalman.addVariance(state, TILT.accelOffset ** 2);
    this.#forgetTilt(kalman);
  }

  /**
   * The true vertical in the world's axes, if the attitude is too far off for a linear filter and should be set
   * afresh. `gravity` is the direction that the IMU feels, in the same axes, if it is at rest.
   */
  findVertical(gravity: Vector | undefined): Vector | undefined {
    if (gravity) {
      const isLevel = gravity.z > Math.cos(TILT.realign * RADIANS_PER_DEGREE);
      return isLevel && !this.aligning ? undefined : gravity;
    }
    if (!this.aligning || this.#seconds < TILT.alignSeconds) return undefined;
    return new Vector(-this.#y.leak, this.#x.leak, DEGREES_PER_RADIAN * this.#upward);
  }

  /** The attitude has been set by `findVertical`. */
  aligned(kalman: Kalman, resting: boolean): void {
    this.aligning = false;
    this.#forgetTilt(kalman);
    this.#wasResting = resting;
    if (resting) this.#motion = 0;
  }

  /** Ends the window, and moves the filter over it. */
  *predict(kalman: Kalman, resting: boolean): Job {
    const atRest = resting && this.#wasResting;
    this.#wasResting = resting;
    if (resting) this.#motion = 0;
    if (this.#lost > TILT.alignedTilt * GYRO.surprise) {
      this.aligning = true;
      this.#forgetTilt(kalman);
    }
    this.#window = NO_WINDOW;
    if (this.aligning || this.#seconds === 0) return;

    const window = this.#endWindow(atRest);
    // Each tilt leaks along the other axis.
    const toOffsetX = this.#y.sensitivity.toBias.times(DEGREES_PER_RADIAN);
    const toOffsetY = this.#x.sensitivity.toBias.times(-DEGREES_PER_RADIAN);
    const ofX = this.#x.endWindow(window, toOffsetX);
    const ofY = this.#y.endWindow(window, toOffsetY);
    yield;
    yield* this.#x.predict(kalman, window, ofX);
    yield* this.#y.predict(kalman, window, ofY);
  }

  /** Weighs in what gravity showed in the window that has just been predicted. */
  *observe(kalman: Kalman, up: Vector): Job {
    const window = this.#window;
    if (window === NO_WINDOW) return;
    const restrict = this.#guard.follow(up);
    for (const axis of [this.#x, this.#y]) {
      const speed = (TILT.speed * LEAK_PER_SPEED) ** 2 + TILT.speedWeight * this.#motion;
      const observation = window.atRest ? axis.observeTilt(window) : axis.observeLeak(speed / window.seconds);
      const unexplained = yield* kalman.observe({ ...observation, restrict });
      this.#motion += (unexplained ** 2 - this.#motion) * TILT.speedMemory;
    }
  }

  /** Takes up what the filter has found. Returns the degrees to turn the attitude by, about the world's axes. */
  correct(state: readonly number[], gyro: GyroCorrection): Vector {
    const offset = vectorOf(OFFSETS, state);
    const window = this.#window;
    this.#offset.addScaled(offset, 1);
    const about = (axis: TiltAxis): number => axis.correct(state, gyro, offset, window, this.#seconds);
    return new Vector(about(this.#x), about(this.#y), 0);
  }

  /** Takes the attitude to be level, to within some degrees. */
  #forgetTilt(kalman: Kalman): void {
    for (const axis of [this.#x, this.#y])
      axis.restart(kalman, TILT.alignedTilt, TILT.speed * LEAK_PER_SPEED);
    this.#motion = (TILT.alignedSpeed * LEAK_PER_SPEED) ** 2;
    this.#seconds = this.#upward = this.#turned = this.#lost = this.#lastSeconds = 0;
    this.#window = NO_WINDOW;
  }

  #endWindow(atRest: boolean): TiltWindow {
    const seconds = this.#seconds;
    const leap = (this.#lastSeconds + seconds) / 2;
    this.#lastSeconds = seconds;
    const drift = TILT.drift ** 2 * seconds + TILT.perTurn ** 2 * this.#turned + this.#lost ** 2;
    this.#seconds = this.#upward = this.#turned = this.#lost = 0;
    return (this.#window = { seconds, leap, atRest, drift });
  }
}
