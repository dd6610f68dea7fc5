import { finish, type Job, resume } from "../core/job.js";
import type { HeadingTrack } from "../heading/heading-track.js";
import { WHEEL_CHECK, WHEELS } from "../heading/tuning.js";
import type { WheelEvidence } from "../heading/wheel-evidence.js";
import type { Measurement } from "./measurement.js";
import { HEADING, X, Y } from "./pose-covariance.js";
import { type PoseErrors, PoseEstimator } from "./pose-estimator.js";
import { type Pose, turned, type Velocity } from "./pose.js";
import type { WheelGeometry } from "./wheel-geometry.js";
import type { WheelMeter } from "./wheel-meter.js";
import { type WheelCheckpoint, WheelSet } from "./wheel-set.js";

const { topSpeed, glitchSlack } = WHEELS;
const STRIDE_SECONDS = WHEEL_CHECK.period;

/** What a recording keeps of the odometry, besides the pose. Older recordings lack the optional keys. */
export interface OdometryCheckpoint extends PoseErrors {
  readonly wheels: readonly WheelCheckpoint[];
  /** Of x, y and the angle. */
  readonly variances?: readonly number[];
  readonly trackFactor?: number;
}

/** Takes the wheels' travel and the heading's turn to the pose. Each update is `readWheels`, and then `move`. */
export class Odometer {
  readonly wheels: WheelSet;
  readonly pose = new PoseEstimator();

  readonly #heading: HeadingTrack;
  /** How often x and y have been set, and the heading as far as the pose has heard. */
  readonly #timesSet = [0, 0];
  #timesHeadingSet: number;
  /** In the stride under way: the gyro's turn, or NaN if it has not been sure, and the seconds. */
  #strideTurn = 0;
  #strideSeconds = 0;
  #job: Job | undefined;

  constructor(heading: HeadingTrack, meters: readonly WheelMeter[]) {
    this.#heading = heading;
    this.wheels = new WheelSet(meters);
    this.#timesHeadingSet = heading.timesSet;
  }

  /** By these, a replay knows which parts of a recorded pose to set. */
  get timesSet(): readonly number[] {
    return [this.#timesSet[X], this.#timesSet[Y], this.#heading.timesSet];
  }

  /** Whether the fixes keep disagreeing with the pose. */
  get isDisputed(): boolean {
    return this.pose.isDisputed;
  }

  /** Reads the encoders. A wheel that seems to have rolled further than `limit` metres has glitched. */
  readWheels(seconds: number, limit = topSpeed * seconds + glitchSlack): WheelEvidence {
    return this.wheels.read(seconds, limit);
  }

  move(seconds: number): void {
    const { wheels, pose } = this;
    const heading = this.#heading;
    if (heading.timesSet !== this.#timesHeadingSet) this.#noticeSetHeading();
    const turn = heading.advance(wheels, seconds);
    pose.move(wheels.getMotion(turn, heading.floor), heading.angle + heading.lag, seconds);
    if (heading.correction !== 0) pose.bend(heading.correction);

    this.#strideTurn += heading.isSure ? turn : NaN;
    this.#strideSeconds += seconds;
    if (this.#strideSeconds >= STRIDE_SECONDS) this.#endStride();
    if (this.#job) this.#job = resume(this.#job);
  }

  setPose({ x, y, heading }: Partial<Pose>): void {
    if (x !== undefined) this.#setPosition(X, x);
    if (y !== undefined) this.#setPosition(Y, y);
    if (heading === undefined) this.#heading.announce("pose");
    else this.#heading.set(heading);
    this.#noticeSetHeading();
  }

  setWheelGeometry(index: number, geometry: Required<WheelGeometry>): void {
    this.wheels.reshape(index, geometry);
    this.#strideTurn = NaN;
    this.#job = undefined;
    this.#heading.announce("calibration");
  }

  /** Returns whether the fix was believed. */
  weigh(fix: Measurement): boolean {
    const track = this.#heading;
    if (track.timesSet !== this.#timesHeadingSet) this.#noticeSetHeading();
    const { believed, heading } = this.pose.weigh(fix, track.angle, track.getCertainty());
    if (heading) track.correct(heading.degrees, heading.kept, heading.variance);
    return believed;
  }

  /** `rate` is the heading's. */
  getVelocity(rate: number): Velocity {
    const { forward, right } = this.wheels.getVelocity(rate, this.#heading.floor);
    const { x, y } = turned(right, forward, this.#heading.angle);
    return { x: x + 0, y: y + 0, rate };
  }

  save(): OdometryCheckpoint {
    this.#noticeSetHeading();
    const { variance, pending } = this.#heading.getCertainty();
    const errors = this.pose.save();
    const variances = [errors.covariance[X][X], errors.covariance[Y][Y], variance + pending ** 2];
    return { wheels: this.wheels.save(), variances, trackFactor: this.wheels.check.trackFactor, ...errors };
  }

  resume({ x, y, angle }: { x: number; y: number; angle: number }, checkpoint: OdometryCheckpoint): void {
    const { wheels, variances = [0, 0, 0], trackFactor = 1 } = checkpoint;
    this.#heading.resume(angle, variances[HEADING]);
    this.wheels.resume(wheels, trackFactor);
    this.pose.resume(x, y, variances, checkpoint);
    this.#strideTurn = this.#strideSeconds = 0;
    this.#job = undefined;
  }

  #endStride(): void {
    // A log with few rows a second has too few to resume a job to its end.
    if (this.#job) finish(this.#job);
    this.#job = this.#review(this.#strideTurn, this.#strideSeconds);
    this.#strideTurn = this.#strideSeconds = 0;
  }

  /** The slow work of a stride: check the wheels, and bring the covariance up to date. */
  *#review(turn: number, seconds: number): Job {
    const { wheels, pose } = this;
    const review = yield* wheels.review(turn, seconds, this.#heading.getCertainty().biasError);
    yield;
    const certainty = this.#heading.getCertainty();
    if (review) pose.move(review.missed, this.#heading.angle, 0);
    pose.predict(certainty);
    const unseen = wheels.measuresTravel || certainty.resting ? 0 : WHEELS.unseenTravel ** 2 * seconds;
    pose.blur(unseen + (review?.error ?? 0) ** 2);
  }

  /** The heading can also be set on the Inertial itself. */
  #noticeSetHeading(): void {
    if (this.#timesHeadingSet === this.#heading.timesSet) return;
    this.#timesHeadingSet = this.#heading.timesSet;
    this.pose.noteSetHeading();
  }

  #setPosition(part: number, metres: number): void {
    this.#timesSet[part]++;
    this.pose.setPosition(part, metres);
  }
}
