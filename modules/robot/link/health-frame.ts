/** The payload of the health frame, as the robot writes it and a client reads it. */
import type { ErrorEllipse, Uncertainty } from "../../odometry/pose-covariance.js";
import type { HeadingSource } from "../../heading/heading-track.js";
import { WHEEL_STATES, type WheelState } from "../../odometry/wheel-finding.js";
import { type Faults, type Status, STATUSES } from "../health.js";
import type { Tick } from "../tick.js";
import { Frame, FrameType, HEADER } from "./frames.js";

const SOURCES = Object.freeze(["gyro", "wheels", "none"] as const);

/** In the frame's order. The first release's frame ends with `droppedFrames`. */
const COUNT_NAMES = Object.freeze([
  "badFrames",
  "disconnects",
  "stuck",
  "saturations",
  "encoderGlitches",
  "badAnalogReads",
  "overruns",
  "exceptions",
  "droppedFrames",
  "droppedLines",
  "droppedValues",
  "gaps",
  "wheelFaults",
  "rejectedMeasurements",
] as const);
const UNCERTAINTY_KEYS = Object.freeze(["heading", "major", "minor", "direction"] as const);

/** Flags. Older firmware, which sets only the first, is always enabled. */
const AT_REST = 1;
const DISABLED = 2;

/** Offsets in a frame. */
const STATUS = HEADER;
const SOURCE = HEADER + 1;
const FLAGS = HEADER + 2;
const WHEEL_COUNT = HEADER + 3;
const COUNTS = HEADER + 4;
const UNCERTAINTY = COUNTS + 4 * COUNT_NAMES.length;
const WHEELS = UNCERTAINTY + 4 * UNCERTAINTY_KEYS.length;

export interface HealthMessage {
  readonly status: Status;
  readonly source: HeadingSource;
  readonly atRest: boolean;
  readonly enabled: boolean;
  readonly faults: Faults & { droppedFrames: number; droppedLines: number; droppedValues: number };
  /** Older firmware gives no wheels, and no uncertainty. */
  readonly wheels: readonly WheelState[];
  readonly uncertainty: (Uncertainty & ErrorEllipse) | undefined;
}

export class HealthFrame extends Frame {
  constructor(wheelCount: number) {
    super(FrameType.health, WHEELS - HEADER + wheelCount);
    this.view.setUint8(WHEEL_COUNT, wheelCount);
  }

  write(tick: Tick, isEnabled: boolean, droppedFrames: number): Uint8Array {
    const view = this.view;
    const { positioner } = tick;
    const { wheelStates } = positioner;
    const uncertainty = { ...positioner.getErrorEllipse(), ...positioner.getUncertainty() };
    view.setUint8(STATUS, STATUSES.indexOf(tick.health.status(tick.time)));
    view.setUint8(SOURCE, SOURCES.indexOf(positioner.getSource()));
    view.setUint8(FLAGS, (tick.gyro.isAtRest() ? AT_REST : 0) | (isEnabled ? 0 : DISABLED));
    const dropped = { droppedFrames, droppedLines: tick.log.dropped, droppedValues: tick.published.dropped };
    const counts = { ...tick.health.faults, ...dropped };
    for (let index = 0; index < COUNT_NAMES.length; index++)
      view.setUint32(COUNTS + 4 * index, counts[COUNT_NAMES[index]], true);
    for (let index = 0; index < UNCERTAINTY_KEYS.length; index++)
      view.setFloat32(UNCERTAINTY + 4 * index, uncertainty[UNCERTAINTY_KEYS[index]], true);
    for (let index = 0; index < wheelStates.length; index++)
      view.setUint8(WHEELS + index, WHEEL_STATES.indexOf(wheelStates[index]));
    return this.seal();
  }
}

/** Takes a frame without its checksum. A count that older firmware does not send is 0. */
export function readHealth(frame: DataView): HealthMessage {
  const countAt = (offset: number): number => (offset < frame.byteLength ? frame.getUint32(offset, true) : 0);
  const counts = COUNT_NAMES.map((name, index) => [name, countAt(COUNTS + 4 * index)]);
  return {
    status: STATUSES[frame.getUint8(STATUS)] ?? "failed",
    source: SOURCES[frame.getUint8(SOURCE)] ?? "none",
    atRest: (frame.getUint8(FLAGS) & AT_REST) !== 0,
    enabled: (frame.getUint8(FLAGS) & DISABLED) === 0,
    faults: Object.fromEntries(counts) as HealthMessage["faults"],
    wheels: Array.from(
      { length: frame.getUint8(WHEEL_COUNT) },
      (_, index) => WHEEL_STATES[frame.getUint8(WHEELS + index)],
    ),
    uncertainty: frame.byteLength < WHEELS ? undefined : readUncertainty(frame),
  };
}

function readUncertainty(frame: DataView): Uncertainty & ErrorEllipse {
  const [heading, major, minor, direction] = UNCERTAINTY_KEYS.map((_, index) =>
    frame.getFloat32(UNCERTAINTY + 4 * index, true),
  );
  return { heading, position: major, major, minor, direction };
}
