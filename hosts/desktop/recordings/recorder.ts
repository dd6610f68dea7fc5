/** Turns a robot's raw stream into a recording's lines. */
import { TICK_MS } from "../../../modules/core/clock.js";
import type { FixMessage, RawMessage } from "../../../modules/robot/link/stream-frames.js";
import type { Checkpoint } from "../../../modules/robot/link/checkpointer.js";
import type { TunableMessage } from "../../../modules/robot/link/streamer.js";
import type { LogLine } from "../../../modules/robot/log.js";
import type { SensorState } from "../../../modules/robot/tick-state.js";
import type { Values } from "../serial/message-reader.js";
import { QUANTITIES, type QuantityName, SIX_AXES, WHEEL_COUNTS } from "./columns.js";
import { checkDeviceState } from "./device-state.js";
import { ENABLED_COLUMN, LOG_COLUMN, PUBLISHED_PREFIX, TUNABLES_COLUMN } from "./user-columns.js";

/** Seconds that a restart is given in the recording; the robot's own clock cannot say. */
const RESTART_SECONDS = 1;
const TRUTH = ["true_x", "true_y", "true_angle"] as const;

type Cells = Partial<Record<QuantityName, string | number>>;

export interface Sheet {
  /** Is given whole lines, so that the file is usable whenever the recording stops. */
  write(lines: string): void;
  /** Adds an empty column to what has been written. Returns false if it cannot. */
  addColumn(heading: string): boolean;
}

/** Where a virtual robot really was, at a time on its firmware's clock. */
export type TruthAt = (microseconds: number) => { x: number; y: number; angle: number } | undefined;

/** Nine digits bring a 32-bit float back exactly. */
function float(value: number | undefined): string | number {
  return Number.isFinite(value) ? Number(value?.toPrecision(9)) : "";
}

/** A row is one line. Text from the robot's own code is given a prefix, so a spreadsheet never takes it for a formula. */
function textCell(text: string): string {
  return `"${text.replace(/\p{Cc}/gu, " ").replaceAll('"', '""')}"`;
}

function columnsFor(sensors: SensorState, hasTruth: boolean): QuantityName[] {
  return [
    "gyro_z",
    ...(sensors.imu ? SIX_AXES : []),
    "temperature",
    ...WHEEL_COUNTS.slice(0, sensors.wheels.length),
    "gyro_flag",
    "device_state",
    "gyro_span",
    "device_fix",
    ...(hasTruth ? TRUTH : []),
  ];
}

export class Recorder {
  rows = 0;
  /** Frames that never arrived. */
  lost = 0;
  /** Set while the robot has a state that the recording lacks, and should be asked for a checkpoint. */
  stale = true;

  readonly #sheet: Sheet;
  readonly #truthAt: TruthAt | undefined;
  #columns: QuantityName[] = [];
  /** The published names that have columns. */
  readonly #names: string[] = [];
  /** Each row takes one. */
  readonly #lines: LogLine[] = [];
  /** Each tunable's latest value, and those that the next row is to note. */
  readonly #tunables = new Map<string, number>();
  readonly #changes = new Map<string, number>();
  /** Why rows are missing before the next one, if they are. */
  #gap: string | undefined;
  #isInterrupted = false;
  #microseconds = 0;
  #last: { sequence: number; microseconds: number } | undefined;

  constructor(sheet: Sheet, truthAt?: TruthAt) {
    this.#sheet = sheet;
    this.#truthAt = truthAt;
  }

  get seconds(): number {
    return this.#microseconds / 1e6;
  }

  /** The robot's clock, counts and pose have all started again. */
  restart(): void {
    if (this.#last) this.#microseconds += RESTART_SECONDS * 1e6;
    this.#gap = "the robot restarted";
    this.#last = undefined;
    this.#isInterrupted = false;
    this.stale = true;
  }

  /** The connection has dropped. The next one numbers its frames afresh, so only the time can say how many are lost. */
  interrupt(): void {
    this.#isInterrupted = this.#last !== undefined;
    this.stale = true;
  }

  addCheckpoint(checkpoint: Checkpoint): void {
    const state = checkDeviceState(checkpoint.state);
    if (state.sensors) this.#useColumns(columnsFor(state.sensors, this.#truthAt !== undefined));
    else if (!this.#last) return;
    this.#follow(checkpoint);
    if (state.sensors) this.stale = false;
    this.#last = checkpoint;
    this.#row(state.angle, { device_state: textCell(JSON.stringify(state)) }, {});
  }

  addSample(message: RawMessage & Values): void {
    this.#follow(message);
    if (!this.#last) return;
    this.#last = message;
    const { sample, counts, angle, span, values, enabled } = message;
    const wheels = Object.fromEntries(counts.map((count, index) => [WHEEL_COUNTS[index], count]));
    const readings = sample && {
      ...{ gyro_x: float(sample.x), gyro_y: float(sample.y), gyro_z: float(sample.z) },
      ...{ accel_x: float(sample.accelX), accel_y: float(sample.accelY), accel_z: float(sample.accelZ) },
      temperature: float(sample.temperature),
      gyro_flag: sample.quality === "good" ? "" : sample.quality,
    };
    this.#row(angle, { ...wheels, ...readings, gyro_span: float(span) }, values, enabled);
  }

  addFix(message: FixMessage): void {
    this.#follow(message);
    if (!this.#last) return;
    this.#last = message;
    const fix = JSON.stringify(message.fix, (_, value: unknown) =>
      typeof value === "number" ? float(value) : value,
    );
    this.#row(message.angle, { device_fix: textCell(fix) }, {});
  }

  addLine(line: LogLine): void {
    this.#lines.push(line);
  }

  /** Every new stream gives them all again, which is no change. */
  addTunable({ name, value }: TunableMessage): void {
    if (this.#tunables.get(name) !== value) this.#changes.set(name, value);
    this.#tunables.set(name, value);
  }

  #follow(stamp: { sequence: number; microseconds: number }): void {
    if (!this.#last) return;
    const elapsed = (stamp.microseconds - this.#last.microseconds) | 0;
    if (elapsed < 0) return this.restart();
    const missed = this.#isInterrupted
      ? Math.round(elapsed / 1000 / TICK_MS)
      : (stamp.sequence - this.#last.sequence - 1) & 0xffff;
    if (missed > 0) this.#gap = `${missed} ${missed === 1 ? "sample was" : "samples were"} lost`;
    this.#isInterrupted = false;
    this.#microseconds += elapsed;
    this.lost += missed;
    this.stale ||= missed > 0;
  }

  #useColumns(columns: QuantityName[]): void {
    if (this.#columns.length > 0) {
      if (columns.join() !== this.#columns.join())
        throw new Error("the robot has come back with other sensors");
      return;
    }
    this.#columns = columns;
    const headings = columns.map((name) => QUANTITIES[name].column);
    const aboutCode = [LOG_COLUMN, ENABLED_COLUMN, TUNABLES_COLUMN];
    this.#sheet.write(
      `${[QUANTITIES.time.column, "device_angle_deg", ...headings, ...aboutCode].join(",")}\n`,
    );
  }

  #takeLogCell(): string {
    const gap = this.#gap;
    this.#gap = undefined;
    if (gap) return textCell(`gap: ${gap}`);
    const line = this.#lines.shift();
    return line ? textCell(`${line.level}: ${line.text}`) : "";
  }

  #row(angle: number, readings: Cells, values: Values["values"], enabled?: boolean): void {
    for (const name of Object.keys(values)) {
      if (!this.#names.includes(name) && this.#sheet.addColumn(textCell(PUBLISHED_PREFIX + name)))
        this.#names.push(name);
    }
    const truth = this.#last && this.#truthAt?.(this.#last.microseconds);
    const cells: Cells = {
      ...readings,
      true_x: float(truth?.x),
      true_y: float(truth?.y),
      true_angle: float(truth?.angle),
    };
    const row = [
      this.seconds,
      float(angle),
      ...this.#columns.map((name) => cells[name] ?? ""),
      this.#takeLogCell(),
      enabled === undefined ? "" : Number(enabled),
      this.#changes.size > 0 ? textCell(JSON.stringify(Object.fromEntries(this.#changes))) : "",
      ...this.#names.map((name) => float(values[name])),
    ];
    this.#sheet.write(`${row.join(",")}\n`);
    this.#changes.clear();
    this.rows++;
  }
}
