import type { KeyValueStore } from "../../core/ecma419.js";
import { CHECKSUM, isSealed, seal, wordsOf } from "../crc32.js";
import type { Job } from "../../core/job.js";
import { encodeJson } from "../json-bytes.js";
import { utf8Text } from "../text-bytes.js";

const KEYS = Object.freeze(["calibration-a", "calibration-b"]);
/** A version byte and a 32-bit sequence number come before the payload, and a CRC-32 of all three after it. */
const HEADER = 5;
/** Comparing a word costs about 1,700 instructions. */
const SLICE_WORDS = 160;

export interface StoredRecord {
  readonly version: number;
  /** Call it only for a version that is known to be JSON. */
  parse(): unknown;
}

interface Slot extends StoredRecord {
  readonly key: string;
  readonly sequence: number;
}

/** One record in two slots. A write goes over the older, so a power cut leaves the old record or the new. */
export class RecordStore {
  readonly #storage: KeyValueStore;
  readonly #beforeWrite: () => void;
  /** Of the newest whole record. Checking both slots again would take most of a save's time. */
  #key: string | undefined;
  #sequence = 0;

  constructor(storage: KeyValueStore, beforeWrite: () => void) {
    this.#beforeWrite = beforeWrite;
    this.#storage = storage;
  }

  /** The newest whole record, and whether a slot was damaged. Call it before any `write`. */
  read(): { record: StoredRecord | undefined; damaged: boolean } {
    const slots = KEYS.map((key) => this.#readSlot(key));
    const record = newest(slots);
    this.#key = record?.key;
    this.#sequence = record?.sequence ?? 0;
    return { record, damaged: slots.includes("damaged") };
  }

  /** Call it in the slice in which the data was gathered. */
  *write(version: number, data: object): Job {
    const sequence = this.#sequence + 1;
    yield;
    const bytes = yield* encodeJson(data, HEADER, 2);
    const view = new DataView(bytes.buffer);
    view.setUint8(0, version);
    view.setUint32(1, sequence, true);
    yield* seal(bytes);
    yield;
    // Between two slices, the robot's own code may have saved something newer.
    if (this.#sequence >= sequence) return;
    const key = this.#key === KEYS[0] ? KEYS[1] : KEYS[0];
    this.#beforeWrite();
    this.#storage.write(key, bytes);
    const kept = new Uint8Array(this.#storage.read(key) ?? new ArrayBuffer(0));
    if (!(yield* areEqual(bytes, kept))) throw new Error("the flash did not keep what was written");
    if (this.#sequence >= sequence) return;
    this.#key = key;
    this.#sequence = sequence;
  }

  #readSlot(key: string): Slot | "damaged" | "empty" {
    let buffer: ArrayBuffer | undefined;
    try {
      buffer = this.#storage.read(key);
    } catch {
      return "damaged";
    }
    if (buffer === undefined) return "empty";
    const view = new DataView(buffer);
    const bytes = new Uint8Array(buffer);
    const end = bytes.length - CHECKSUM;
    if (end < HEADER || !isSealed(bytes)) return "damaged";
    const parse = (): unknown => JSON.parse(utf8Text(bytes, HEADER, end) ?? "");
    return { key, version: view.getUint8(0), sequence: view.getUint32(1, true), parse };
  }
}

function* areEqual(first: Uint8Array, second: Uint8Array): Job<boolean> {
  if (first.length !== second.length) return false;
  const firstWords = wordsOf(first);
  const secondWords = wordsOf(second);
  const count = firstWords.length;
  for (let index = 0; index < count; index++) {
    if (index % SLICE_WORDS === 0) yield;
    if (firstWords[index] !== secondWords[index]) return false;
  }
  return first.subarray(4 * count).every((byte, index) => byte === second[4 * count + index]);
}

function newest(slots: readonly (Slot | string)[]): Slot | undefined {
  return slots.filter((slot) => typeof slot === "object").sort((a, b) => b.sequence - a.sequence)[0];
}
