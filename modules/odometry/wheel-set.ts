import type { Job } from "../core/job.js";
import { type FloorShares, LEVEL_FLOOR } from "../heading/orientation/mounting.js";
import type { WheelEvidence, WheelMotion } from "../heading/wheel-evidence.js";
import { WheelCheck } from "./wheel-check.js";
import type { WheelState } from "./wheel-finding.js";
import type { WheelGeometry } from "./wheel-geometry.js";
import { type Motion, NO_MOTION, WheelLayout } from "./wheel-layout.js";
import type { WheelMeter } from "./wheel-meter.js";
import type { Stretch } from "./wheel-trial.js";

/** What a check of the wheels has found out about the travel that they reported. */
export interface Review {
  /** How much further the robot went. */
  readonly missed: Motion;
  /** Metres by which that may be wrong even so. */
  readonly error: number;
}

/** What a recording keeps of a wheel. */
export interface WheelCheckpoint extends Required<WheelGeometry> {
  readonly count: number;
  /** M/s. */
  readonly speed?: number;
  readonly state?: WheelState;
}

/** A robot's wheels together: how they have moved it, by those that are not in doubt. */
export class WheelSet implements WheelEvidence {
  /** Of the last `read`. */
  motion: WheelMotion = "unknown";
  measuresTurn = false;
  readonly check: WheelCheck;

  readonly #meters: readonly WheelMeter[];
  /** The shares' sums in the last `read`. */
  #forward = 0;
  #right = 0;
  #layout = new WheelLayout([]);
  /** The stretch that the next check will judge: each wheel's distance at its start, and what the gyro measured. */
  #marks: readonly number[] = [];
  #stretchTurn = 0;
  #stretchSeconds = 0;

  constructor(meters: readonly WheelMeter[]) {
    this.#meters = meters;
    this.check = new WheelCheck(meters);
    this.#leaveOutDoubted();
    this.#beginStretch();
  }

  get measuresTravel(): boolean {
    return this.#layout.measuresTravel;
  }

  /** In the last `read`. */
  get turn(): number {
    return this.#layout.sum(this.#meters.map(({ travel }) => travel)).turn / this.check.trackFactor;
  }

  get turnPerMismatch(): number {
    return this.#forward * this.#layout.turnPerMismatch;
  }

  /** Reads the encoders. No wheel can have rolled more than `limit` metres. */
  read(seconds: number, limit: number): WheelEvidence {
    const meters = this.#meters;
    const { shares } = this.#layout;
    let forward = 0;
    let right = 0;
    let isRolling = false;
    for (let index = 0; index < meters.length; index++) {
      const meter = meters[index];
      const travel = meter.read(seconds, limit);
      isRolling ||= meter.speedometer.speed !== 0;
      if (travel === 0) continue;
      const share = shares[index];
      forward += travel * share.forward;
      right += travel * share.right;
    }
    this.#forward = forward;
    this.#right = right;
    if (isRolling) this.motion = "moving";
    else if (this.motion === "moving") this.motion = this.measuresTravel ? "still" : "unknown";
    return this;
  }

  /** The robot's motion in the last `read`, given its turn. */
  getMotion(turn: number, floor: FloorShares): Motion {
    if (turn === 0 && this.#forward === 0 && this.#right === 0) return NO_MOTION;
    return this.#layout.centre(this.#forward, this.#right, turn, this.check.trackFactor, floor);
  }

  /** M/s, given the clockwise deg/s. */
  getVelocity(rate: number, floor: FloorShares): Motion {
    const { forward, right } = this.#layout.sum(this.#meters.map(({ speed }) => speed));
    return this.#layout.centre(forward, right, rate, this.check.trackFactor, floor);
  }

  /**
   * Adds to the stretch that is to be checked, and checks it if enough has happened. `turn` is the gyro's in the
   * `seconds` since the last call, or NaN if it was not sure. `biasError` is its own, in deg/s.
   */
  *review(turn: number, seconds: number, biasError: number): Job<Review | undefined> {
    const { check } = this;
    const travels = this.#meters.map(({ distance }, index) => distance - this.#marks[index]);
    this.#stretchTurn += turn;
    this.#stretchSeconds += seconds;
    const stretch = { travels, turn: this.#stretchTurn, seconds: this.#stretchSeconds, biasError };
    const isKnown = !Number.isNaN(turn);
    if (isKnown && !check.canJudge(stretch)) return undefined;
    this.#beginStretch();
    if (!isKnown) return undefined;
    yield;

    const states = check.states.join();
    const error = yield* check.judge(stretch);
    if (check.states.join() === states) return { missed: NO_MOTION, error };
    yield;
    const reported = this.#motionIn(stretch);
    this.#leaveOutDoubted();
    const { forward, right } = this.#motionIn(stretch);
    return { missed: { forward: forward - reported.forward, right: right - reported.right, turn: 0 }, error };
  }

  reshape(index: number, geometry: Required<WheelGeometry>): void {
    this.#meters[index].reshape(geometry);
    this.check.reshape();
    this.#leaveOutDoubted();
    this.#beginStretch();
  }

  save(): WheelCheckpoint[] {
    return this.#meters.map(({ geometry, count, speed }, index) => ({
      ...geometry,
      count,
      speed,
      state: this.check.states[index],
    }));
  }

  /** Goes on from a checkpoint of wheels with the same geometry. */
  resume(wheels: readonly WheelCheckpoint[], trackFactor: number): void {
    wheels.forEach(({ count, speed = 0 }, index) => this.#meters[index].resume(count, speed));
    this.check.resume(
      wheels.map(({ state }) => state),
      trackFactor,
    );
    this.motion = "unknown";
    this.#leaveOutDoubted();
    this.#beginStretch();
  }

  #motionIn({ travels, turn }: Stretch): Motion {
    const { forward, right } = this.#layout.sum(travels);
    return this.#layout.centre(forward, right, turn, this.check.trackFactor, LEVEL_FLOOR);
  }

  #leaveOutDoubted(): void {
    const { states, layout } = this.check;
    const used = layout.rollings.map((rolling, index) => (states[index] === "ok" ? rolling : NO_MOTION));
    this.#layout = used.includes(NO_MOTION) ? new WheelLayout(used) : layout;
    this.measuresTurn = this.#layout.measuresTurn;
  }

  #beginStretch(): void {
    this.#marks = this.#meters.map(({ distance }) => distance);
    this.#stretchTurn = this.#stretchSeconds = 0;
  }
}
