/** The payloads of the two binary streams, as the robot writes them and a client reads them. */
import { Imu } from "../../motion/imu.js";
import type { HeadingSource } from "../../motion/positioner.js";
import { GyroSample } from "../../sensors/gyro-sample.js";
import { type Faults, type Status, STATUSES } from "../health.js";
import type { Tick } from "../tick.js";
import { HEADER } from "./frames.js";

const SOURCES = Object.freeze(["gyro", "wheels", "none"] as const);
const QUALITIES = Object.freeze(["good", "clipped", "stalled"] as const);
const NO_READING = 3;
const SIX_AXES = 0x80;

/** Offsets in both payloads, in the state's, and in the raw sample's. */
const SEQUENCE = 0;
const MICROSECONDS = 2;
const ANGLE = 6;
const POSE = 10;
const FLAGS = 26;
const FAULTS = 30;
const DIALS = 48;
const RAW_FLAGS = 10;
const RAW_RATES = 12;
const RAW_WHEELS = 20;
const RAW_IMU_WHEELS = 40;

interface Stamp {
  /** Counts the frames that were due, sent or not, modulo 2^16. */
  readonly sequence: number;
  /** The robot's time, modulo 2^32. */
  readonly microseconds: number;
  readonly angle: number;
}

export interface StateMessage extends Stamp {
  readonly x: number;
  readonly y: number;
  readonly rate: number;
  readonly bias: number;
  readonly status: Status;
  readonly source: HeadingSource;
  readonly atRest: boolean;
  readonly faults: Faults & { droppedFrames: number };
  readonly dials: readonly number[];
}

export interface RawMessage extends Stamp {
  /** `undefined` if the read failed. */
  readonly sample: GyroSample | undefined;
  readonly counts: readonly number[];
}

export function microsecondsOf(tick: Tick): number {
  return Math.round(tick.time * 1e6) % 2 ** 32;
}

export function stateLength(tick: Tick): number {
  return DIALS + 2 * tick.dials.length;
}

export function rawLength(tick: Tick): number {
  return (tick.gyro instanceof Imu ? RAW_IMU_WHEELS : RAW_WHEELS) + 4 * tick.positioner.wheels.length;
}

export function writeStamp(view: DataView, tick: Tick, sequence: number): void {
  view.setUint16(HEADER + SEQUENCE, sequence, true);
  view.setUint32(HEADER + MICROSECONDS, microsecondsOf(tick), true);
  view.setFloat32(HEADER + ANGLE, tick.positioner.inertial.angle, true);
}

export function writeState(view: DataView, tick: Tick, dropped: number): void {
  const gyro = tick.gyro;
  const positioner = tick.positioner;
  const health = tick.health;
  const dials = tick.dials;
  const pose = HEADER + POSE;
  view.setFloat32(pose, positioner.x, true);
  view.setFloat32(pose + 4, positioner.y, true);
  view.setFloat32(pose + 8, positioner.getRate(), true);
  view.setFloat32(pose + 12, gyro.tracker.bias.dot(gyro.tracker.up), true);
  const flags = HEADER + FLAGS;
  view.setUint8(flags, STATUSES.indexOf(health.status(tick.time)));
  view.setUint8(flags + 1, SOURCES.indexOf(positioner.getSource()));
  view.setUint8(flags + 2, gyro.tracker.resting ? 1 : 0);
  view.setUint8(flags + 3, dials.length);
  const faults = health.faults;
  const counts = HEADER + FAULTS;
  view.setUint16(counts, faults.badFrames, true);
  view.setUint16(counts + 2, faults.disconnects, true);
  view.setUint16(counts + 4, faults.stuck, true);
  view.setUint16(counts + 6, faults.saturations, true);
  view.setUint16(counts + 8, faults.encoderGlitches, true);
  view.setUint16(counts + 10, faults.badAnalogReads, true);
  view.setUint16(counts + 12, faults.overruns, true);
  view.setUint16(counts + 14, faults.exceptions, true);
  view.setUint16(counts + 16, dropped, true);
  for (let index = 0; index < dials.length; index++)
    view.setUint16(HEADER + DIALS + 2 * index, dials[index].position, true);
}

export function writeRaw(view: DataView, tick: Tick): void {
  const { sample, missed } = tick.gyro;
  const { wheels } = tick.positioner;
  const sixAxes = tick.gyro instanceof Imu;
  const rates = HEADER + RAW_RATES;
  view.setUint8(
    HEADER + RAW_FLAGS,
    (missed ? NO_READING : QUALITIES.indexOf(sample.quality)) | (sixAxes ? SIX_AXES : 0),
  );
  view.setUint8(HEADER + RAW_FLAGS + 1, wheels.length);
  view.setFloat32(rates, sample.z, true);
  view.setFloat32(rates + 4, sample.temperature, true);
  if (sixAxes) {
    view.setFloat32(rates + 8, sample.x, true);
    view.setFloat32(rates + 12, sample.y, true);
    view.setFloat32(rates + 16, sample.accelX, true);
    view.setFloat32(rates + 20, sample.accelY, true);
    view.setFloat32(rates + 24, sample.accelZ, true);
  }
  const counts = HEADER + (sixAxes ? RAW_IMU_WHEELS : RAW_WHEELS);
  for (let index = 0; index < wheels.length; index++)
    view.setInt32(counts + 4 * index, wheels[index].reading, true);
}

function readStamp(payload: DataView): Stamp {
  return {
    sequence: payload.getUint16(SEQUENCE, true),
    microseconds: payload.getUint32(MICROSECONDS, true),
    angle: payload.getFloat32(ANGLE, true),
  };
}

/** Throws a RangeError if the payload is too short. */
export function readState(payload: DataView): StateMessage {
  const [x, y, rate, bias] = [0, 4, 8, 12].map((offset) => payload.getFloat32(POSE + offset, true));
  const count = (index: number): number => payload.getUint16(FAULTS + 2 * index, true);
  return {
    ...readStamp(payload),
    ...{ x, y, rate, bias },
    status: STATUSES[payload.getUint8(FLAGS)] ?? "failed",
    source: SOURCES[payload.getUint8(FLAGS + 1)] ?? "none",
    atRest: (payload.getUint8(FLAGS + 2) & 1) === 1,
    faults: {
      badFrames: count(0),
      disconnects: count(1),
      stuck: count(2),
      saturations: count(3),
      encoderGlitches: count(4),
      badAnalogReads: count(5),
      overruns: count(6),
      exceptions: count(7),
      droppedFrames: count(8),
    },
    dials: Array.from({ length: payload.getUint8(FLAGS + 3) }, (_, index) =>
      payload.getUint16(DIALS + 2 * index, true),
    ),
  };
}

/** Throws a RangeError if the payload is too short. */
export function readRaw(payload: DataView): RawMessage {
  const flags = payload.getUint8(RAW_FLAGS);
  const value = (index: number): number => payload.getFloat32(RAW_RATES + 4 * index, true);
  const sample = Object.assign(new GyroSample(), {
    z: value(0),
    temperature: value(1),
    quality: QUALITIES[flags & 3],
  });
  if (flags & SIX_AXES)
    Object.assign(sample, { x: value(2), y: value(3), accelX: value(4), accelY: value(5), accelZ: value(6) });
  const counts = flags & SIX_AXES ? RAW_IMU_WHEELS : RAW_WHEELS;
  return {
    ...readStamp(payload),
    sample: (flags & 3) === NO_READING ? undefined : sample,
    counts: Array.from({ length: payload.getUint8(RAW_FLAGS + 1) }, (_, index) =>
      payload.getInt32(counts + 4 * index, true),
    ),
  };
}
