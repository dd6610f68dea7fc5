import { checkBoolean, checkFinite, checkOptions, refuse } from "../core/checks.js";
import type { Compass } from "../sensors/angle-sensor.js";
import { changeTo, toHeading } from "../sensors/angles.js";
import { AngleFeed, GyroFeed } from "./heading-feed.js";
import { HeadingTrack } from "./heading-track.js";
import { TrackedGyro } from "./tracked-gyro.js";

export interface InertialSource {
  /** Clockwise degrees. */
  getAngle(): number;
  calibrate?(): void;
}

export interface InertialOptions {
  /** What the source reads after one true counter-clockwise turn, as a positive number. 360 unless given. */
  fullTurnCcw?: number;
  /** The same, clockwise. */
  fullTurnCw?: number;
  /** Whether the source wraps at 360. Unless given, it is taken to until it reads outside 0 to 360. */
  wraps?: boolean;
}

/** Corrects an angle source's scale error, with a full-turn reading for each direction. */
export class Inertial implements Compass {
  /** @internal The angle itself, which a Positioner follows. */
  readonly track: HeadingTrack;

  readonly #source: InertialSource;

  constructor(source: InertialSource, options: InertialOptions = {}) {
    if (typeof source?.getAngle !== "function") refuse("source", "an object with getAngle()", source);
    checkOptions("Inertial", options, ["fullTurnCcw", "fullTurnCw", "wraps"]);
    const wraps = options.wraps === undefined ? undefined : checkBoolean("wraps", options.wraps);
    this.#source = source;
    this.track = new HeadingTrack(
      source instanceof TrackedGyro ? new GyroFeed(source) : new AngleFeed(source, wraps),
    );
    this.setFullTurns(options.fullTurnCcw ?? 360, options.fullTurnCw ?? 360);
  }

  /** Starts the source's calibration, if it has one. */
  init(): void {
    this.#source.calibrate?.();
  }

  /** Reads the source. A Positioner does this for the Inertial that it is given. */
  update(): void {
    this.track.update();
  }

  heading(): number {
    return toHeading(this.track.angle);
  }

  /** The heading before the last update. */
  lastHeading(): number {
    return toHeading(this.track.angle - this.track.turn);
  }

  /** The signed turn of the last update. */
  deltaHeading(): number {
    return this.track.turn + 0;
  }

  /** The heading midway through the last update. */
  avgDeltaHeading(): number {
    return toHeading(this.track.angle - this.track.turn / 2);
  }

  setHeading(heading: number): void {
    this.track.set(checkFinite("heading", heading));
  }

  getAngle(): number {
    return this.track.angle;
  }

  getHeading(): number {
    return this.heading();
  }

  computeAngleChangeTo(targetAngle: number, tolerance?: number): number {
    return changeTo(this.getAngle(), targetAngle, tolerance);
  }

  computeHeadingChangeTo(targetHeading: number, tolerance?: number): number {
    return changeTo(this.getHeading(), targetHeading, tolerance);
  }

  zero(): this {
    this.setHeading(0);
    return this;
  }

  setFullTurns(counterClockwise: number, clockwise: number): void {
    this.track.setFullTurns(counterClockwise, clockwise);
  }

  getFullTurns(): { ccw: number; cw: number } {
    return this.track.getFullTurns();
  }
}
