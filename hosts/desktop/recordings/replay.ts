/** Feeds a recording to the firmware's own tick. The rows stand in for the chips, and for nothing else. */
import { Imu } from "../../../modules/heading/imu.js";
import { Inertial } from "../../../modules/heading/inertial.js";
import type { MountingOptions } from "../../../modules/heading/orientation/mounting.js";
import { Positioner } from "../../../modules/odometry/positioner.js";
import { maxBiasOf, TrackedGyro } from "../../../modules/heading/tracked-gyro.js";
import { TrackingWheel } from "../../../modules/odometry/tracking-wheel.js";
import { checkWheelGeometry, type WheelGeometry } from "../../../modules/odometry/wheel-geometry.js";
import type { Measurement } from "../../../modules/odometry/measurement.js";
import { Estimator } from "../../../modules/heading/estimator.js";
import { loadTick, type SensorState, type TickState } from "../../../modules/robot/tick-state.js";
import { Tick } from "../../../modules/robot/tick.js";
import type { GyroSample, GyroSource } from "../../../modules/sensors/gyro-sample.js";
import { MockBoard } from "../mock/mock-board.js";
import { type QuantityName, WHEEL_COUNTS } from "./columns.js";
import { isOutage, OUTAGE_STEPS } from "./outage.js";
import type { Recording, Row } from "./recording.js";

/** Deg/s: above the bias of any but the worst gyro, and below a deliberate turn. */
export const DEFAULT_MAX_BIAS = 9;
/** Travel in metres is counted in tenths of a millimetre, about the step of a real encoder. */
const COUNTS_PER_METRE = 10_000;

/** The share of each step in the usual one. */
const STEP_MEMORY = 0.1;

export interface ReplayOptions extends MountingOptions {
  readonly trackWidth?: number;
  readonly fullTurnCcw?: number;
  readonly fullTurnCw?: number;
  readonly maxBias?: number;
  /** Deg/s at which the gyro clips. */
  readonly gyroRange?: number;
}

/** What the replay needs to know of a recording. */
export type Layout = Pick<Recording, "has">;

export class Replay {
  readonly tick: Tick;
  readonly imu: Imu | undefined;
  readonly hasWheels: boolean;

  readonly #options: ReplayOptions;
  readonly #startAngle: number;
  #row: Row;
  #timesSet: readonly number[] | undefined;
  /** Seconds from one row to the next, lately. */
  #usualStep = NaN;
  #inOutage = false;

  constructor(layout: Layout, first: Row, options: ReplayOptions) {
    this.#options = options;
    this.#row = first;
    this.#startAngle = first.state?.angle ?? 0;
    const recorded = first.state?.sensors;
    const sixAxes = layout.has("gyro_x");
    const source: GyroSource = { read: (sample) => this.#read(sample, sixAxes) };
    const common = {
      host: new MockBoard().host,
      autoUpdate: false,
      maxBias: options.maxBias ?? recorded?.maxBias,
    };
    const mounting = {
      up: options.up ?? recorded?.imu?.up,
      forward: options.forward ?? recorded?.imu?.forward,
    };
    if (sixAxes)
      this.imu = new Imu(
        { ...common, ...mounting, scale: recorded?.imu?.scale },
        "replay",
        DEFAULT_MAX_BIAS,
        () => source,
      );
    const gyro =
      this.imu ??
      new TrackedGyro(common, "replay", new Estimator(maxBiasOf(common, DEFAULT_MAX_BIAS)), source);
    const wheels = this.#wheels(layout, recorded);
    const positioner = new Positioner({
      inertial: new Inertial(gyro, { fullTurnCcw: options.fullTurnCcw, fullTurnCw: options.fullTurnCw }),
      wheels,
    });
    this.hasWheels = wheels.length > 0;
    this.tick = new Tick({ gyro, positioner, dials: [], overrunAfter: Infinity, log: common.host.log });
  }

  /** From 0 at the first row, whatever heading the robot had then. */
  get angle(): number {
    return this.tick.positioner.inertial.getAngle() - this.#startAngle;
  }

  feed(row: Row): void {
    const seconds = row.time - this.#row.time;
    this.#row = row;
    if (row.state) this.#load(row.state);
    else if (row.fix) this.tick.positioner.addMeasurement(row.fix as Measurement);
    else this.#step(seconds, row);
  }

  /** After a pause in the log, the row's reading stands for one usual step, and the rest is an outage. */
  #step(seconds: number, row: Row): void {
    const usual = this.#usualStep;
    const isPause = isOutage(seconds, usual) && row.quality !== "stalled" && !(row.gyro_span >= 0);
    if (isPause) {
      this.#inOutage = true;
      this.tick.update(seconds - usual);
      this.#inOutage = false;
    }
    this.tick.update(isPause ? usual : seconds);
    if (seconds > 0)
      this.#usualStep = usual + (Math.min(seconds, OUTAGE_STEPS * usual) - usual) * STEP_MEMORY || seconds;
  }

  #load(state: TickState): void {
    const { sensors } = state;
    const { fullTurnCcw, fullTurnCw } = this.#options;
    const turns = sensors && {
      fullTurnCcw: fullTurnCcw ?? sensors.fullTurnCcw,
      fullTurnCw: fullTurnCw ?? sensors.fullTurnCw,
    };
    if (sensors && sensors.wheels.length !== this.tick.positioner.wheels.length) {
      throw new Error("device_state has other wheels than the first row's");
    }
    loadTick(this.tick, { ...state, sensors: sensors && { ...sensors, ...turns } }, this.#timesSet);
    this.#timesSet = state.timesSet;
  }

  #read(sample: GyroSample, sixAxes: boolean): boolean {
    const row = this.#row;
    if (this.#inOutage || Number.isNaN(row.gyro_z + (sixAxes ? row.gyro_x + row.gyro_y : 0))) return false;
    // An accelerometer that is logged less often than the gyro keeps its last reading.
    if (!Number.isNaN(row.accel_x + row.accel_y + row.accel_z)) {
      [sample.accelX, sample.accelY, sample.accelZ] = [row.accel_x, row.accel_y, row.accel_z];
    }
    if (sixAxes) [sample.x, sample.y] = [row.gyro_x, row.gyro_y];
    if (row.gyro_span >= 0) sample.seconds = row.gyro_span;
    sample.z = sample.latestZ = row.gyro_z;
    if (!Number.isNaN(row.temperature)) sample.temperature = row.temperature;
    const fastest = Math.max(Math.abs(sample.x), Math.abs(sample.y), Math.abs(sample.z));
    sample.quality = fastest >= 0.99 * (this.#options.gyroRange ?? Infinity) ? "clipped" : row.quality;
    return true;
  }

  #wheels(layout: Layout, recorded: SensorState | undefined): TrackingWheel[] {
    if (recorded) {
      return recorded.wheels.map((wheel, index) => {
        if (!layout.has(WHEEL_COUNTS[index]))
          throw new Error(`device_state needs a wheel_${index + 1}_counts column`);
        return this.#wheel(WHEEL_COUNTS[index], 1, wheel);
      });
    }
    if (layout.has("wheel_1"))
      throw new Error("wheel_1_counts needs the wheels' sizes, from device_state in the first row");
    if (!layout.has("left")) return [];
    const half = (this.#options.trackWidth ?? 0) / 2;
    const metreWheel = { diameter: 1 / Math.PI, countsPerTurn: COUNTS_PER_METRE };
    return [
      this.#wheel("left", COUNTS_PER_METRE, { ...metreWheel, offset: -half }),
      this.#wheel("right", COUNTS_PER_METRE, { ...metreWheel, offset: half }),
    ];
  }

  /** Through empty cells a wheel keeps its count. If the first cells are empty, it counts from its first value. */
  #wheel(quantity: QuantityName, countsPerUnit: number, geometry: WheelGeometry): TrackingWheel {
    const { state } = this.#row;
    let origin = state ? 0 : NaN;
    let count = 0;
    const read = (): number => {
      const value = this.#row[quantity] * countsPerUnit;
      if (Number.isNaN(origin)) origin = value;
      return Number.isNaN(value) ? count : (count = value - origin);
    };
    return new TrackingWheel({ ...checkWheelGeometry(geometry), counter: { read } });
  }
}

/** Calls `visit` after each row's tick, and `flush` after each batch of rows and before any error. */
export async function replayAll(
  recording: Recording,
  options: ReplayOptions & { readonly skipRows?: number },
  visit: (row: Row, replay: Replay) => void,
  flush?: () => Promise<void> | void,
): Promise<void> {
  let replay: Replay | undefined;
  let toSkip = options.skipRows ?? 0;
  for await (const rows of recording.batches()) {
    for (const row of rows) {
      if (toSkip-- > 0) continue;
      try {
        replay ??= new Replay(recording, row, options);
        replay.feed(row);
      } catch (error) {
        await flush?.();
        throw recording.errorAt(row.line, error);
      }
      visit(row, replay);
    }
    await flush?.();
  }
}
