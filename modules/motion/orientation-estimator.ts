import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE } from "../sensors/angles.js";
import type { GyroSample } from "../sensors/gyro-sample.js";
import { Attitude, type Quaternion } from "./attitude.js";
import { BiasTracker, BLOCK_SECONDS } from "./bias-tracker.js";
import { ErrorLearner } from "./error-learner.js";
import type { Estimator } from "./estimator.js";
import { GravityWitness } from "./gravity-witness.js";
import type { ErrorValues } from "./gyro-errors.js";
import { type Axis, Mounting, type MountingOptions } from "./mounting.js";
import { TiltFilter, WINDOW_SECONDS } from "./tilt-filter.js";
import { type Triple, Vector } from "./vector.js";

/** The two-sample coning term is 2/3 of the cross product of whole angles, and these are halves. */
const CONING = 4 / 3;
/** From half radians counter-clockwise to degrees clockwise. */
const TO_CLOCKWISE = -2 * DEGREES_PER_RADIAN;

export interface OrientationOptions extends MountingOptions {
  /** What each axis's reading is multiplied by. */
  scale?: Triple;
}

export interface OrientationState {
  readonly quaternion: Quaternion;
  readonly up: Axis;
  readonly errors: ErrorValues;
}

/**
 * Orientation from a six-axis IMU.
 *
 * Readings are taken in pairs. The second of a pair turns the attitude by both. The first, with the second of
 * the pair before, straddles that attitude in time, so their accelerations go to the tilt filter together.
 */
export class OrientationEstimator implements Estimator {
  readonly tracker: BiasTracker;
  readonly mounting: Mounting;
  readonly scale: Triple;

  readonly #attitude = new Attitude();
  readonly #tilt = new TiltFilter(this.#attitude);
  readonly #learner = new ErrorLearner(this.#tilt);
  readonly #gravity = new GravityWitness();
  /** The tracker's bias with the learner's, and what turns a reading less that bias into half radians a second. */
  readonly #bias = new Vector();
  readonly #gain = new Vector();
  /** The last reading: half radians turned, g s felt, seconds and clockwise degrees. */
  readonly #halfTurn = new Vector();
  readonly #impulse = new Vector();
  #seconds = 0;
  #turn = 0;
  #phase: "unlevelled" | "first" | "second" = "unlevelled";
  #azimuth = 0;
  #secondsInMotion = 0;
  /** Clockwise degrees that the learner's bias has added since the last rest. */
  #learntTurn = 0;

  constructor(maxBias: number, options: OrientationOptions) {
    this.tracker = new BiasTracker(maxBias);
    this.tracker.witnesses.push(this.#gravity);
    this.mounting = new Mounting(options);
    this.scale = options.scale ?? [1, 1, 1];
    this.refresh();
  }

  update(sample: GyroSample, seconds: number): number {
    const tracker = this.tracker;
    const hold = tracker.hold;
    const bias = this.#bias;
    const gain = this.#gain;
    const x = (sample.x - bias.x) * gain.x * seconds;
    const y = (sample.y - bias.y) * gain.y * seconds;
    const z = (sample.z - bias.z) * gain.z * seconds;
    if (hold.holding && Math.hypot(x, y, z) > tracker.startleRate * gain.z * seconds) tracker.interrupt();
    const turn =
      this.#phase === "second"
        ? this.#second(sample, x, y, z, seconds)
        : this.#first(sample, x, y, z, seconds);
    const passed = hold.holding || hold.owed ? hold.pass(turn, seconds) : turn;

    const block = tracker.block;
    const sum = block.sum;
    sum.x += sample.x;
    sum.y += sample.y;
    sum.z += sample.z;
    block.squares += sample.x ** 2 + sample.y ** 2 + sample.z ** 2;
    block.count++;
    // One slow job a tick at most keeps the worst tick short.
    if ((block.seconds += seconds) >= BLOCK_SECONDS) this.#closeBlock(sample.temperature);
    else if (this.#learner.stepsLeft) this.#learn();
    else if (this.#tilt.seconds >= WINDOW_SECONDS) this.#closeWindow();
    return passed;
  }

  rateOf(sample: GyroSample): number {
    const { up } = this.#attitude;
    const bias = this.#bias;
    const gain = this.#gain;
    const x = (sample.x - bias.x) * gain.x * up.x;
    return TO_CLOCKWISE * (x + (sample.y - bias.y) * gain.y * up.y + (sample.z - bias.z) * gain.z * up.z) + 0;
  }

  lose(seconds: number): void {
    this.tracker.skip(seconds);
    this.#tilt.realign();
    this.#learner.forgetTilt();
  }

  /** Call when the tracker's bias has been changed from outside. */
  refresh(): void {
    const { errors } = this.#learner;
    const { bias } = this.tracker;
    const half = RADIANS_PER_DEGREE / 2;
    this.#bias.x = bias.x + errors.biasX * DEGREES_PER_RADIAN;
    this.#bias.y = bias.y + errors.biasY * DEGREES_PER_RADIAN;
    this.#bias.z = bias.z + errors.biasZ * DEGREES_PER_RADIAN;
    this.#gain.x = half * this.scale[0] * (1 - errors.scaleX);
    this.#gain.y = half * this.scale[1] * (1 - errors.scaleY);
    this.#gain.z = half * this.scale[2] * (1 - errors.scaleZ);
  }

  /** A copy of the attitude as of the last reading, with the hold's corrections. */
  currentAttitude(): Attitude {
    const current = new Attitude();
    const { w, x, y, z } = this.#attitude;
    current.set(w, x, y, z);
    if (this.#phase === "second") current.turnBody(this.#halfTurn.x, this.#halfTurn.y, this.#halfTurn.z);
    const half = this.tracker.hold.adjustment / TO_CLOCKWISE;
    current.turnWorld(Math.cos(half), 0, 0, Math.sin(half));
    return current;
  }

  save(): OrientationState | undefined {
    const up = this.mounting.upAxis;
    if (!up || this.#phase === "unlevelled") return undefined;
    const { w, x, y, z } = this.currentAttitude();
    return { quaternion: { w, x, y, z }, up, errors: this.#learner.errors.save() };
  }

  load(state: OrientationState): void {
    const { w, x, y, z } = state.quaternion;
    this.#attitude.set(w, x, y, z);
    this.mounting.upAxis = state.up;
    this.#begin();
    this.#tilt.settle(this.#attitude.up);
    this.#learner.errors.load(state.errors);
    this.#learner.restart();
    if (this.tracker.trust !== "none") this.#learner.dropBias();
    this.#gravity.restart();
    this.#halfTurn.set(0, 0, 0);
    this.#impulse.set(0, 0, 0);
    this.tracker.hold.adjustment = this.#seconds = this.#secondsInMotion = this.#learntTurn = 0;
    this.refresh();
  }

  #first(sample: GyroSample, x: number, y: number, z: number, seconds: number): number {
    const attitude = this.#attitude;
    if (this.#phase === "unlevelled") {
      attitude.level(sample.accelX, sample.accelY, sample.accelZ);
      this.#begin();
    }
    const last = this.#halfTurn;
    const span = this.#seconds + seconds;
    const turnX = 2 * (last.x + x);
    const turnY = 2 * (last.y + y);
    const turnZ = 2 * (last.z + z);
    this.#learner.aboutX.add(attitude.worldX, turnX, turnY, turnZ, span);
    this.#learner.aboutY.add(attitude.worldY, turnX, turnY, turnZ, span);

    const impulse = this.#impulse;
    const felt = this.#gravity.impulse;
    felt.x += impulse.x += sample.accelX * seconds;
    felt.y += impulse.y += sample.accelY * seconds;
    felt.z += impulse.z += sample.accelZ * seconds;
    this.#tilt.add(impulse.x, impulse.y, impulse.z, turnX ** 2 + turnY ** 2 + turnZ ** 2, span);

    last.x = x;
    last.y = y;
    last.z = z;
    this.#phase = "second";
    const up = attitude.up;
    return (this.#turn = TO_CLOCKWISE * (up.x * x + up.y * y + up.z * z));
  }

  #second(sample: GyroSample, x: number, y: number, z: number, seconds: number): number {
    const last = this.#halfTurn;
    const attitude = this.#attitude;
    attitude.turnBody(
      last.x + x + CONING * (last.y * z - last.z * y),
      last.y + y + CONING * (last.z * x - last.x * z),
      last.z + z + CONING * (last.x * y - last.y * x),
    );
    last.x = x;
    last.y = y;
    last.z = z;
    const impulse = this.#impulse;
    impulse.x = sample.accelX * seconds;
    impulse.y = sample.accelY * seconds;
    impulse.z = sample.accelZ * seconds;
    this.#seconds = seconds;
    this.#phase = "first";

    const change = this.#azimuth - (this.#azimuth = attitude.azimuthOf(this.mounting.forward));
    // The azimuth of an axis near the vertical is all noise, which the hold must not pass to the quaternion.
    if (this.tracker.hold.holding) return TO_CLOCKWISE * attitude.up.dot(last);
    return change - 360 * Math.round(change / 360) - this.#turn;
  }

  #begin(): void {
    this.mounting.resolve(this.#attitude.up);
    this.#azimuth = this.#attitude.azimuthOf(this.mounting.forward);
    this.tracker.up.copy(this.#attitude.up);
    this.#phase = "first";
  }

  #closeBlock(temperature: number): void {
    const tracker = this.tracker;
    const { up } = this.#attitude;
    const { errors } = this.#learner;
    const seconds = tracker.block.seconds;
    const wasResting = tracker.resting;
    if (!wasResting) {
      tracker.up.approach(up, seconds / (this.#secondsInMotion += seconds));
      this.#learntTurn +=
        (errors.biasX * up.x + errors.biasY * up.y + errors.biasZ * up.z) * seconds * DEGREES_PER_RADIAN;
    }
    tracker.closeBlock(temperature);
    if (tracker.resting && !wasResting) this.#comeToRest();
    this.refresh();
  }

  /** The tracker now corrects for the whole change of bias, so the learner's part in that is taken back. */
  #comeToRest(): void {
    this.tracker.hold.owed -= this.#learntTurn;
    this.#learntTurn = this.#secondsInMotion = 0;
    this.#learner.dropBias();
    if (this.#tilt.settled) return;
    this.#tilt.settle(this.#gravity.direction);
    this.#learner.forgetTilt();
  }

  #closeWindow(): void {
    if (this.#tilt.closeWindow()) this.#learner.begin(this.#attitude.up);
    else this.#learner.forgetTilt();
    if (this.tracker.resting) this.#learner.dropBias();
  }

  #learn(): void {
    this.#learner.step();
    if (this.#learner.stepsLeft === 0) this.refresh();
  }
}
