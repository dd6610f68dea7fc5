import type { Job } from "../../core/job.js";
import { shortestTurn } from "../../sensors/angles.js";
import type { GyroSample } from "../../sensors/gyro-sample.js";
import type { GyroErrors } from "../gyro-errors.js";
import type { Kalman } from "../kalman.js";
import type { GyroCorrection } from "../states.js";
import { TILT } from "../tuning.js";
import { type Axes, type Triple, Vector } from "../vector.js";
import type { WheelMotion } from "../wheel-evidence.js";
import type { Attitude, Quaternion } from "./attitude.js";
import { ClipDetector } from "./clip-detector.js";
import { type Axis, LEVEL_FLOOR, Mounting, type MountingOptions } from "./mounting.js";
import { Strapdown } from "./strapdown.js";
import { TiltFilter } from "./tilt-filter.js";

export interface OrientationState {
  readonly quaternion: Quaternion;
  readonly up: Axis;
  /** By how much the gyro reads high: three biases, in rad/s on top of the bias's own state, and three scales. */
  readonly errors: readonly number[];
  /** The vertical when the robot is on the flat: as it was levelled, and as travel is projected. */
  readonly level?: Triple;
  readonly flat?: Triple;
}

/** Which way up a six-axis IMU is: the gyro turns the attitude, and gravity corrects it. */
export class Orientation {
  readonly mounting: Mounting;
  /** What each axis's reading is multiplied by, as it was given. */
  readonly scale: Triple;
  /** Whether it is time for `endCycle`. */
  isCycleDue = false;
  floor = LEVEL_FLOOR;

  readonly #strapdown = new Strapdown();
  readonly #tilt = new TiltFilter();
  readonly #clipping = new ClipDetector();
  /** What the filter has found that each axis should be multiplied by as well. */
  #learntScale = new Vector(1, 1, 1);
  /** G s in the block under way, and their direction in the last. */
  #impulse = new Vector();
  #gravity = new Vector();
  /** Where forward pointed at the last cycle's end, in clockwise degrees. NaN while it has no direction. */
  #azimuth = NaN;
  #started = false;
  #isRolling = false;

  constructor(mounting: MountingOptions, scale: Triple) {
    this.mounting = new Mounting(mounting);
    this.scale = scale;
    this.#setScale(this.#learntScale);
  }

  /** The true vertical in the chip's axes, as of the last cycle. It changes in place. */
  get up(): Vector {
    return this.#strapdown.attitude.up;
  }

  /** Takes a reading whose rates have been filtered, and returns the clockwise turn about the vertical. */
  integrate(rates: Axes, bias: Axes, sample: GyroSample, seconds: number): number {
    const strapdown = this.#strapdown;
    if (!this.#started) this.#start(sample);
    const turn = strapdown.add(rates, bias, sample, seconds);
    if (!strapdown.isCycleDue) return turn;
    this.isCycleDue = true;
    this.#tilt.lose(this.#clipping.lostTilt(sample, this.up, seconds));
    return turn;
  }

  /** On a tilted robot, the heading changes by `missedTurn` more than the turns about the vertical have said. */
  endCycle(): { turn: Vector; missedTurn: number } | undefined {
    const { attitude } = this.#strapdown;
    const { mounting } = this;
    const cycle = this.#strapdown.endCycle();
    this.isCycleDue = false;
    if (!cycle) return undefined;
    this.#impulse.addScaled(cycle.impulse, 1);
    if (this.#started) this.#tilt.add(cycle, attitude);
    if (this.#isRolling) this.floor = mounting.floorShares(attitude.up);
    const expected = this.#azimuth + cycle.reported;
    this.#azimuth = mounting.isUpright(attitude.up) ? attitude.azimuthOf(mounting.forward) : NaN;
    return { turn: cycle.turn, missedTurn: shortestTurn(expected, this.#azimuth) || 0 };
  }

  /** Returns the direction of the block's mean acceleration. */
  endBlock(wheels: WheelMotion, resting: boolean, errors: GyroErrors): Vector {
    const { mounting, up } = this;
    const gravity = (this.#gravity = this.#impulse.direction());
    this.#impulse = new Vector();
    // One reading at power-up may have been a jolt, or taken lying down.
    const isOnItsWheels = wheels === "moving" && !mounting.isUpright(up);
    if (this.#started && (isOnItsWheels || (resting && !mounting.isSettled))) {
      mounting.settle(isOnItsWheels ? up : gravity);
      this.#azimuth = NaN;
    }
    this.#strapdown.longestTurn = wheels === "moving" ? TILT.cycleTurnOnWheels : TILT.cycleTurn;
    errors.setVerticalAxis(mounting.verticalAxis);
    if (!this.#isRolling) this.floor = mounting.floorShares(up);
    this.#isRolling = wheels === "moving";
    return gravity;
  }

  /** Ends the window, and moves the filter's tilt over it. Call just after a block's end. */
  *predict(kalman: Kalman, resting: boolean): Job {
    const tilt = this.#tilt;
    const { attitude } = this.#strapdown;
    const vertical = tilt.findVertical(resting ? attitude.toWorld(this.#gravity) : undefined);
    if (!vertical) return yield* tilt.predict(kalman, resting);
    attitude.level(vertical);
    this.#azimuth = NaN;
    yield;
    tilt.aligned(kalman, resting);
    yield;
  }

  /** Weighs in what gravity showed in that window. */
  observe(kalman: Kalman): Job {
    return this.#tilt.observe(kalman, this.up);
  }

  correct(state: readonly number[], gyro: GyroCorrection): void {
    this.#setScale(this.#learntScale.plus(gyro.scale));
    this.#strapdown.attitude.turnWorld(this.#tilt.correct(state, gyro));
  }

  /** `seconds` have passed with no reading. */
  lose(seconds: number): void {
    this.#tilt.lose(TILT.unseenRate * seconds);
  }

  /** Call with a new Kalman filter. */
  restart(kalman: Kalman): void {
    this.#tilt.restart(kalman);
  }

  /** Clockwise deg/s about the vertical. */
  rateOf({ x, y, z }: Axes, bias: Axes): number {
    const { up } = this;
    const { gain } = this.#strapdown;
    return 0 - ((x - bias.x) * gain.x * up.x + (y - bias.y) * gain.y * up.y + (z - bias.z) * gain.z * up.z);
  }

  /** A copy of the attitude as of the last reading, turned by the clockwise degrees that the heading has been given. */
  currentAttitude(adjustment: number): Attitude {
    const attitude = this.#strapdown.currentAttitude();
    if (adjustment !== 0) attitude.turnWorld(new Vector(0, 0, -adjustment));
    return attitude;
  }

  /** The true vertical as of the last reading. */
  currentVertical(): Vector {
    return this.#strapdown.currentAttitude().up;
  }

  setLevel(level: Triple | undefined): void {
    this.mounting.setLevel(level);
    this.#azimuth = NaN;
  }

  save(adjustment: number): OrientationState | undefined {
    const { upAxis: up, level, flat } = this.mounting;
    if (!up || !this.#started) return undefined;
    const { w, x, y, z } = this.currentAttitude(adjustment);
    const scale = this.#learntScale;
    return {
      quaternion: { w, x, y, z },
      up,
      errors: [0, 0, 0, 1 - scale.x, 1 - scale.y, 1 - scale.z],
      level,
      flat,
    };
  }

  load({ quaternion, up, errors, level, flat }: OrientationState): void {
    this.#strapdown.attitude.set(quaternion);
    this.#strapdown.restart();
    this.#impulse = new Vector();
    this.#setScale(new Vector(1 - errors[3], 1 - errors[4], 1 - errors[5]));
    this.mounting.restore(up, level, flat);
    this.floor = this.mounting.floorShares(this.up);
    this.#azimuth = NaN;
    this.isCycleDue = this.#isRolling = false;
    this.#started = true;
    this.#tilt.aligning = false;
  }

  /** Until there is an acceleration, the IMU is taken to be level. */
  #start({ accelX, accelY, accelZ }: GyroSample): void {
    if (accelX === 0 && accelY === 0 && accelZ === 0) return;
    this.#started = true;
    this.#strapdown.attitude.level(new Vector(accelX, accelY, accelZ));
    this.mounting.resolve(this.up);
    this.#azimuth = NaN;
  }

  #setScale(learnt: Vector): void {
    const { scale } = this;
    this.#learntScale = learnt;
    this.#strapdown.gain = new Vector(scale[0] * learnt.x, scale[1] * learnt.y, scale[2] * learnt.z);
  }
}
