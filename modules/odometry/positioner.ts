import { asSection, checkFinite, checkInteger, checkOptions, refuse } from "../core/checks.js";
import { type Clock, everyTick, TICK_SECONDS, type Timer } from "../core/clock.js";
import type { HeadingSource } from "../heading/heading-track.js";
import { Inertial } from "../heading/inertial.js";
import { checkMeasurement, type Measurement } from "./measurement.js";
import { Odometer } from "./odometer.js";
import type { ErrorEllipse, Uncertainty } from "./pose-covariance.js";
import type { Pose, Velocity } from "./pose.js";
import { TrackingWheel } from "./tracking-wheel.js";
import type { WheelState } from "./wheel-finding.js";
import { checkWheelGeometry, GEOMETRY_KEYS, type WheelGeometry } from "./wheel-geometry.js";

/** Metres that a wheel may roll in an update that is not told how long it has been. */
const UNTIMED_LIMIT = 10;

export interface PositionerOptions {
  inertial: Inertial;
  wheels?: readonly TrackingWheel[];
  /** With a clock, the Positioner updates itself every 10 ms. Without one, call `update`. */
  clock?: Clock;
}

/** Odometry: the robot's pose from an Inertial, which it updates, and any set of tracking wheels. */
export class Positioner {
  readonly inertial: Inertial;
  readonly wheels: readonly TrackingWheel[];
  /** Fixes that were wild or too old. */
  rejectedMeasurements = 0;
  /** @internal The tick calls its two halves itself, with the gyro's update between them. */
  readonly odometer: Odometer;
  /** @internal Hears of each fix before it is weighed, so that a recording can replay it. */
  onMeasurement: ((fix: Measurement) => void) | undefined;

  #timer: Timer | undefined;

  constructor(options: PositionerOptions) {
    checkOptions("Positioner", options, ["inertial", "wheels", "clock"]);
    if (!(options.inertial instanceof Inertial)) refuse("inertial", "an Inertial", options.inertial);
    this.inertial = options.inertial;
    this.wheels = [...(options.wheels ?? [])];
    this.wheels.forEach((wheel, index) => {
      if (!(wheel instanceof TrackingWheel)) refuse(`wheels[${index}]`, "a TrackingWheel", wheel);
    });
    const meters = this.wheels.map(({ meter }) => meter);
    this.odometer = new Odometer(this.inertial.track, meters);
    if (options.clock) this.#timer = everyTick(options.clock, this);
  }

  /** Reads the wheels and the Inertial, `seconds` after the last time, and moves the pose along an arc. A Robot's tick does this for its own. */
  update(seconds?: number): void {
    const { odometer } = this;
    const wheels = odometer.readWheels(
      seconds ?? TICK_SECONDS,
      seconds === undefined ? UNTIMED_LIMIT : undefined,
    );
    this.inertial.track.passOn(wheels);
    odometer.move(seconds ?? TICK_SECONDS);
  }

  getPose(): Pose {
    const { x, y } = this.odometer.pose;
    return { x, y, heading: this.inertial.heading() };
  }

  /** Sets the parts that are given, exactly. The rest stay, and so do the corrections that are due to them. */
  setPose(pose: Partial<Pose>): void {
    this.odometer.setPose(checkPose(pose));
  }

  /** Weighs in a fix that was true `age` seconds ago. Returns false, and counts it, if it was wild or too old. */
  addMeasurement(measurement: Measurement): boolean {
    const fix = checkMeasurement(measurement);
    this.onMeasurement?.(fix);
    const believed = this.odometer.weigh(fix);
    if (!believed) this.rejectedMeasurements++;
    return believed;
  }

  getUncertainty(): Uncertainty {
    const { variance, pending } = this.inertial.track.getCertainty();
    return { heading: Math.sqrt(variance + pending ** 2), position: this.getErrorEllipse().major };
  }

  getErrorEllipse(): ErrorEllipse {
    return this.odometer.pose.getEllipse();
  }

  /** From the wheels' speeds. */
  getVelocity(): Velocity {
    return this.odometer.getVelocity(this.getRate());
  }

  /** Clockwise deg/s, corrected. It is the gyro's own rate where there is one, so corrections do not show in it. */
  getRate(): number {
    return this.inertial.track.getRate();
  }

  /** Where the heading is coming from. */
  getSource(): HeadingSource {
    return this.inertial.track.getSource(this.odometer.wheels.measuresTurn);
  }

  /** What the check against the gyro makes of each wheel. The list changes in place. */
  get wheelStates(): readonly WheelState[] {
    return this.odometer.wheels.check.states;
  }

  /** Times that a wheel has come into doubt. */
  get wheelFaults(): number {
    return this.odometer.wheels.check.faults;
  }

  setWheelGeometry(index: number, changes: Partial<WheelGeometry>): void {
    const wheel = this.wheels[checkInteger("index", index, [0, this.wheels.length - 1])];
    const changed = { ...wheel.getGeometry(), ...checkOptions("setWheelGeometry", changes, GEOMETRY_KEYS) };
    this.odometer.setWheelGeometry(index, checkWheelGeometry(changed));
  }

  /** Stops the Positioner's own timer. The gyro and the wheels stay open. */
  close(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
  }
}

function checkPose(pose: Partial<Pose>): Partial<Pose> {
  const { x, y, heading } = asSection("pose", pose);
  if (x === undefined && y === undefined && heading === undefined)
    throw new RangeError("pose needs x, y or heading");
  if (x !== undefined) checkFinite("x", x);
  if (y !== undefined) checkFinite("y", y);
  if (heading !== undefined) checkFinite("heading", heading);
  return pose;
}
