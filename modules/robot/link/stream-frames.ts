/** The payloads of the frames that go out with a tick, as the robot writes them and a client reads them. */
import { Imu } from "../../heading/imu.js";
import type { Measurement } from "../../odometry/measurement.js";
import { GyroSample } from "../../sensors/gyro-sample.js";
import type { Enabling } from "../driving/enabling.js";
import type { Tick } from "../tick.js";
import { Frame, FrameType, HEADER } from "./frames.js";

export type { HealthMessage } from "./health-frame.js";

const QUALITIES = Object.freeze(["good", "clipped", "stalled"] as const);
const QUALITY_CODES = Object.freeze({ good: 0, clipped: 1, stalled: 2 });
const NO_READING = 3;
const DISABLED = 0x40;
const SIX_AXES = 0x80;

/** Offsets in a frame. All three kinds start alike, and a state and a raw sample end with published values. */
const SEQUENCE = HEADER;
const MICROSECONDS = HEADER + 2;
const ANGLE = HEADER + 6;

const X = HEADER + 10;
const Y = HEADER + 14;
const RATE = HEADER + 18;
const BIAS = HEADER + 22;
const DIAL_COUNT = HEADER + 26;
const DIALS = HEADER + 28;
/** The bias and the dials change slowly, so in a fast stream they stay for a few frames. */
const SLOW_PART_SECONDS = 0.035;

const FLAGS = HEADER + 10;
const WHEEL_COUNT = HEADER + 11;
const GYRO_Z = HEADER + 12;
const TEMPERATURE = HEADER + 16;
const GYRO_X = HEADER + 20;
const GYRO_Y = HEADER + 24;
const ACCEL_X = HEADER + 28;
const ACCEL_Y = HEADER + 32;
const ACCEL_Z = HEADER + 36;
const ONE_AXIS_WHEELS = HEADER + 20;
const SIX_AXIS_WHEELS = HEADER + 40;
const SPAN_LENGTH = 4;

const FIX = HEADER + 10;
const FIX_KEYS = Object.freeze(["x", "y", "heading", "age", "positionSd", "headingSd"] as const);

/** Before the published values come how many names there are, and which of them the first value has. */
const VALUES_HEADER = 2;
/** Each costs about 4,000 instructions to send. With more names than fit in a frame, they take turns. */
const VALUES_PER_SECOND = 200;

interface Stamp {
  /** Counts the frames that were due, sent or not, modulo 2^16. */
  readonly sequence: number;
  /** The robot's time, modulo 2^32. */
  readonly microseconds: number;
  readonly angle: number;
}

/** Some of the published values, each with the index of its name. */
export interface PublishedPart {
  readonly published: readonly (readonly [index: number, value: number])[];
}

export interface StateMessage extends Stamp, PublishedPart {
  readonly x: number;
  readonly y: number;
  readonly rate: number;
  readonly bias: number;
  readonly dials: readonly number[];
}

export interface RawMessage extends Stamp, PublishedPart {
  /** `undefined` if the read failed. */
  readonly sample: GyroSample | undefined;
  readonly counts: readonly number[];
  readonly enabled: boolean;
  /** The seconds that the sample's rates cover. Older firmware does not say. */
  readonly span: number | undefined;
}

export interface FixMessage extends Stamp {
  readonly fix: Measurement;
}

export function microsecondsOf(tick: Tick): number {
  return (tick.time * 1e6 + 0.5) >>> 0;
}

function writeStamp(view: DataView, tick: Tick, sequence: number, angle: number): void {
  view.setUint16(SEQUENCE, sequence, true);
  view.setUint32(MICROSECONDS, microsecondsOf(tick), true);
  view.setFloat32(ANGLE, angle, true);
}

/** How many published names have been announced, and the seconds from one frame to the next. */
export interface ValueRoom {
  readonly names: number;
  readonly period: number;
}

/** A frame that is written again after each tick. The published values take turns in it. */
export abstract class TickFrame extends Frame {
  readonly #valuesStart: number;
  readonly #names: number;
  readonly #room: number;
  #nextName = 0;

  constructor(type: number, valuesStart: number, { names, period }: ValueRoom) {
    const room = Math.min(names, Math.floor(VALUES_PER_SECOND * period));
    super(type, valuesStart - HEADER + (room > 0 ? VALUES_HEADER + 4 * room : 0));
    this.#valuesStart = valuesStart;
    this.#names = names;
    this.#room = room;
    if (room > 0) this.view.setUint8(valuesStart, names);
  }

  write(tick: Tick, sequence: number, angle: number): Uint8Array {
    const view = this.view;
    writeStamp(view, tick, sequence, angle);
    this.writeBody(view, tick);
    if (this.#room > 0) this.#writeValues(view, tick.published.values);
    return this.seal();
  }

  protected abstract writeBody(view: DataView, tick: Tick): void;

  #writeValues(view: DataView, values: readonly number[]): void {
    const start = this.#valuesStart + VALUES_HEADER;
    const end = start + 4 * this.#room;
    let name = this.#nextName;
    view.setUint8(start - 1, name);
    for (let offset = start; offset < end; offset += 4) {
      view.setFloat32(offset, values[name], true);
      name = (name + 1) % this.#names;
    }
    this.#nextName = name;
  }
}

export class StateFrame extends TickFrame {
  #slowPartDueAt = 0;

  constructor(tick: Tick, values: ValueRoom) {
    super(FrameType.state, DIALS + 2 * tick.dials.length, values);
    this.view.setUint16(DIAL_COUNT, tick.dials.length, true);
  }

  protected writeBody(view: DataView, { gyro, positioner, dials, time }: Tick): void {
    const { x, y } = positioner.getPose();
    view.setFloat32(X, x, true);
    view.setFloat32(Y, y, true);
    view.setFloat32(RATE, positioner.getRate(), true);
    if (time < this.#slowPartDueAt) return;
    this.#slowPartDueAt = time + SLOW_PART_SECONDS;
    view.setFloat32(BIAS, gyro.estimator.verticalBias, true);
    for (let index = 0; index < dials.length; index++)
      view.setUint16(DIALS + 2 * index, dials[index].position, true);
  }
}

export class RawFrame extends TickFrame {
  readonly #enabling: Enabling;
  readonly #sixAxes: boolean;

  constructor(tick: Tick, enabling: Enabling, values: ValueRoom) {
    const sixAxes = tick.gyro instanceof Imu;
    const wheelCount = tick.positioner.wheels.length;
    super(
      FrameType.raw,
      (sixAxes ? SIX_AXIS_WHEELS : ONE_AXIS_WHEELS) + 4 * wheelCount + SPAN_LENGTH,
      values,
    );
    this.#enabling = enabling;
    this.#sixAxes = sixAxes;
    this.view.setUint8(WHEEL_COUNT, wheelCount);
  }

  protected writeBody(view: DataView, { gyro, positioner }: Tick): void {
    const { sample, missed } = gyro.readings;
    const { wheels } = positioner;
    let flags = missed ? NO_READING : QUALITY_CODES[sample.quality];
    let offset = ONE_AXIS_WHEELS;
    view.setFloat32(GYRO_Z, sample.z, true);
    view.setFloat32(TEMPERATURE, sample.temperature, true);
    if (this.#sixAxes) {
      flags |= SIX_AXES;
      offset = SIX_AXIS_WHEELS;
      view.setFloat32(GYRO_X, sample.x, true);
      view.setFloat32(GYRO_Y, sample.y, true);
      view.setFloat32(ACCEL_X, sample.accelX, true);
      view.setFloat32(ACCEL_Y, sample.accelY, true);
      view.setFloat32(ACCEL_Z, sample.accelZ, true);
    }
    view.setUint8(FLAGS, this.#enabling.isEnabled ? flags : flags | DISABLED);
    for (let index = 0; index < wheels.length; index++) {
      view.setInt32(offset, wheels[index].meter.reading, true);
      offset += 4;
    }
    view.setFloat32(offset, sample.seconds, true);
  }
}

export class FixFrame extends Frame {
  constructor() {
    super(FrameType.fix, FIX - HEADER + 4 * FIX_KEYS.length);
  }

  write(tick: Tick, sequence: number, fix: Measurement): Uint8Array {
    writeStamp(this.view, tick, sequence, tick.positioner.inertial.getAngle());
    for (let index = 0; index < FIX_KEYS.length; index++)
      this.view.setFloat32(FIX + 4 * index, fix[FIX_KEYS[index]] ?? NaN, true);
    return this.seal();
  }
}

// Each reader takes a frame without its checksum, and throws a RangeError if that is too short.

export function readState(frame: DataView): StateMessage {
  const [x, y, rate, bias] = [X, Y, RATE, BIAS].map((offset) => frame.getFloat32(offset, true));
  const length = frame.getUint16(DIAL_COUNT, true);
  const dials = Array.from({ length }, (_, index) => frame.getUint16(DIALS + 2 * index, true));
  return { ...readStamp(frame), x, y, rate, bias, dials, published: readValues(frame, DIALS + 2 * length) };
}

export function readRaw(frame: DataView): RawMessage {
  const flags = frame.getUint8(FLAGS);
  const float = (offset: number): number => frame.getFloat32(offset, true);
  const sample = new GyroSample();
  Object.assign(sample, { z: float(GYRO_Z), temperature: float(TEMPERATURE), quality: QUALITIES[flags & 3] });
  if (flags & SIX_AXES) {
    const [x, y, accelX, accelY, accelZ] = [GYRO_X, GYRO_Y, ACCEL_X, ACCEL_Y, ACCEL_Z].map(float);
    Object.assign(sample, { x, y, accelX, accelY, accelZ });
  }
  const wheels = flags & SIX_AXES ? SIX_AXIS_WHEELS : ONE_AXIS_WHEELS;
  const length = frame.getUint8(WHEEL_COUNT);
  const span = wheels + 4 * length;
  return {
    ...readStamp(frame),
    sample: (flags & 3) === NO_READING ? undefined : sample,
    counts: Array.from({ length }, (_, index) => frame.getInt32(wheels + 4 * index, true)),
    enabled: (flags & DISABLED) === 0,
    span: span < frame.byteLength ? float(span) : undefined,
    published: readValues(frame, span + SPAN_LENGTH),
  };
}

export function readFix(frame: DataView): FixMessage {
  const parts = FIX_KEYS.map((key, index) => [key, frame.getFloat32(FIX + 4 * index, true)] as const);
  const fix = Object.fromEntries(parts.filter(([, value]) => !Number.isNaN(value)));
  return { ...readStamp(frame), fix: fix as unknown as Measurement };
}

function readStamp(frame: DataView): Stamp {
  return {
    sequence: frame.getUint16(SEQUENCE, true),
    microseconds: frame.getUint32(MICROSECONDS, true),
    angle: frame.getFloat32(ANGLE, true),
  };
}

function readValues(frame: DataView, start: number): PublishedPart["published"] {
  if (start >= frame.byteLength) return [];
  const names = frame.getUint8(start);
  const first = frame.getUint8(start + 1);
  const length = Math.min((frame.byteLength - start - VALUES_HEADER) >> 2, names);
  return Array.from({ length }, (_, index) => [
    (first + index) % names,
    frame.getFloat32(start + VALUES_HEADER + 4 * index, true),
  ]);
}
