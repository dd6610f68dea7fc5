import type { PotDial } from "../controls/pot-dial.js";
import type { HeadingSource } from "../heading/heading-track.js";
import type { Positioner } from "../odometry/positioner.js";
import type { GyroFaults } from "../heading/reading-filter.js";
import type { TrackedGyro } from "../heading/tracked-gyro.js";
import type { WheelState } from "../odometry/wheel-finding.js";

/** A new fault shows as `degraded` for this long, give or take the seconds between two looks at the counts. */
const DEGRADED_SECONDS = 1;
const LOOK_SECONDS = 0.195;

export const STATUSES = Object.freeze(["calibrating", "ok", "degraded", "failed"] as const);
export type Status = (typeof STATUSES)[number];

export interface Faults extends GyroFaults {
  encoderGlitches: number;
  /** Times that a wheel has disagreed with the gyro and the other wheels. */
  wheelFaults: number;
  /** Fixes that were wild or too old. The status is `degraded` only while the fixes keep disagreeing. */
  rejectedMeasurements: number;
  /** Dial readings that failed or were out of range. */
  badAnalogReads: number;
  /** Ticks that came more than 15 ms late. */
  overruns: number;
  /** Errors thrown by an IO class or by an `onTick` listener. */
  exceptions: number;
}

export interface HealthReport {
  readonly status: Status;
  readonly source: HeadingSource;
  readonly faults: Readonly<Faults>;
  readonly wheels: readonly WheelState[];
  /** What is wrong with the gyro, or else with a wheel or the fixes, if anything is. */
  readonly error: string | undefined;
}

/** Gathers the sensors' faults into one status. */
export class Health {
  /** The tick's own faults, which it counts here. */
  overruns = 0;
  exceptions = 0;
  /** The time at which the tick should next call `look`. */
  nextLook = 0;

  readonly #gyro: TrackedGyro;
  readonly #positioner: Positioner;
  readonly #dials: readonly PotDial[];
  /** The number of faults at the last look, and the time at which that last rose. */
  #total = 0;
  #roseAt = -Infinity;

  constructor(gyro: TrackedGyro, positioner: Positioner, dials: readonly PotDial[]) {
    this.#gyro = gyro;
    this.#positioner = positioner;
    this.#dials = dials;
  }

  get faults(): Faults {
    const { wheels, wheelFaults, rejectedMeasurements } = this.#positioner;
    const { badFrames, disconnects, stuck, saturations, gaps } = this.#gyro.faults;
    const { overruns, exceptions } = this;
    let encoderGlitches = 0;
    let badAnalogReads = 0;
    for (let index = 0; index < wheels.length; index++) encoderGlitches += wheels[index].glitches;
    for (let index = 0; index < this.#dials.length; index++) badAnalogReads += this.#dials[index].faults;
    return {
      badFrames,
      disconnects,
      stuck,
      saturations,
      encoderGlitches,
      badAnalogReads,
      overruns,
      exceptions,
      gaps,
      wheelFaults,
      rejectedMeasurements,
    };
  }

  /** Notes when the number of faults rises. */
  look(time: number): void {
    const total = totalOf(this.faults);
    if (total !== this.#total) this.#roseAt = time - LOOK_SECONDS / 2;
    this.#total = total;
    this.nextLook = time + LOOK_SECONDS;
  }

  status(time: number, faults = this.faults): Status {
    const gyro = this.#gyro;
    if (!gyro.isConnected()) {
      if (!gyro.statusIsFatal() && faults.disconnects === 0) return "calibrating";
      const isClosed = gyro.getError()?.code === "closed";
      return !isClosed && this.#positioner.getSource() === "wheels" ? "degraded" : "failed";
    }
    if (this.#error() !== undefined) return "degraded";
    if (gyro.isCalibrating()) return "calibrating";
    const hasNewFault = totalOf(faults) !== this.#total || time < this.#roseAt + DEGRADED_SECONDS;
    return hasNewFault || gyro.readings.state === "clipped" ? "degraded" : "ok";
  }

  report(time: number): HealthReport {
    const { faults } = this;
    const wheels = [...this.#positioner.wheelStates];
    const source = this.#positioner.getSource();
    return { status: this.status(time, faults), source, faults, wheels, error: this.#error() };
  }

  #error(): string | undefined {
    const { wheelStates, odometer } = this.#positioner;
    const ofGyro = this.#gyro.getError();
    if (ofGyro) return ofGyro.message;
    const doubted = wheelStates.findIndex((state) => state !== "ok");
    if (doubted >= 0) return `wheel ${doubted + 1} is ${wheelStates[doubted]}`;
    return odometer.isDisputed ? "the fixes keep disagreeing with the pose" : undefined;
  }
}

/** A rejected fix is no fault of the robot's. */
function totalOf(faults: Faults): number {
  const ofGyro = faults.badFrames + faults.disconnects + faults.stuck + faults.saturations + faults.gaps;
  const ofWheels = faults.wheelFaults + faults.encoderGlitches;
  return ofGyro + ofWheels + faults.badAnalogReads + faults.overruns + faults.exceptions;
}
