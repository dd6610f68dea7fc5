/** WPILib's data log format, version 1.0, as its specification (wpiutil/doc/datalog.adoc) gives it. */
import type { WpilibPose } from "../../../modules/index.js";

const CONTROL_ENTRY = 0;
const START = 0;

/** A schema must be logged before one that uses it. */
const POSE_SCHEMAS = [
  ["Translation2d", "double x;double y"],
  ["Rotation2d", "double value"],
  ["Pose2d", "Translation2d translation;Rotation2d rotation"],
] as const;

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

/** Little-endian, in as few bytes as hold it. */
function unsigned(value: number): number[] {
  return value < 256 ? [value] : [value % 256, ...unsigned(Math.floor(value / 256))];
}

function sized(text: string): Buffer {
  return Buffer.concat([uint32(Buffer.byteLength(text)), Buffer.from(text)]);
}

function doubles(...values: number[]): Buffer {
  const bytes = Buffer.alloc(8 * values.length);
  values.forEach((value, index) => bytes.writeDoubleLE(value, 8 * index));
  return bytes;
}

/** Builds a log in memory, for its owner to `take` as it grows. An entry starts when it is first written. */
export class Wpilog {
  /** Microseconds, for whatever is written next. */
  timestamp = 0;

  readonly #entries = new Map<string, number>();
  readonly #pending = [Buffer.from("WPILOG"), Buffer.from([0x00, 0x01]), sized("Reckon")];

  constructor() {
    for (const [name, schema] of POSE_SCHEMAS)
      this.#write(`/.schema/struct:${name}`, "structschema", Buffer.from(schema));
  }

  pose(name: string, { x, y, rotation }: WpilibPose): void {
    this.#write(name, "struct:Pose2d", doubles(x, y, rotation));
  }

  double(name: string, value: number): void {
    this.#write(name, "double", doubles(value));
  }

  boolean(name: string, value: boolean): void {
    this.#write(name, "boolean", Buffer.of(Number(value)));
  }

  string(name: string, value: string): void {
    this.#write(name, "string", Buffer.from(value));
  }

  take(): Buffer {
    return Buffer.concat(this.#pending.splice(0));
  }

  #write(name: string, type: string, payload: Buffer): void {
    let entry = this.#entries.get(name);
    if (entry === undefined) {
      entry = this.#entries.size + 1;
      this.#entries.set(name, entry);
      this.#record(
        CONTROL_ENTRY,
        Buffer.concat([Buffer.of(START), uint32(entry), sized(name), sized(type), sized("")]),
      );
    }
    this.#record(entry, payload);
  }

  #record(entry: number, payload: Buffer): void {
    const fields = [entry, payload.length, this.timestamp].map(unsigned);
    // The first byte gives each field's length less one, in 2, 2 and 3 bits.
    const [entryBytes, sizeBytes, timeBytes] = fields.map((field) => field.length - 1);
    const lengths = entryBytes | (sizeBytes << 2) | (timeBytes << 4);
    this.#pending.push(Buffer.from([lengths, ...fields[0], ...fields[1], ...fields[2]]), payload);
  }
}
