/** The frame that carries every message: A5 5A, version, type, length, payload, CRC-32. See docs/protocol.md. */
import { CHECKSUM, crc32, seal, wordsOf } from "../crc32.js";
import { finish, type Job } from "../../core/job.js";
import { encodeJson } from "../json-bytes.js";

export const PROTOCOL_VERSION = 1;
export const SYNC = Object.freeze([0xa5, 0x5a] as const);
/** Offsets in a frame. The payload starts where the header ends. */
export const VERSION = 2;
export const TYPE = 3;
export const LENGTH = 4;
export const HEADER = 6;
/** Bytes in the longest payload to the robot, and from it. */
export const MAX_COMMAND = 768;
export const MAX_REPLY = 4096;
/** Checking a frame of more bytes than this is enough work for one callback. */
export const LONG_FRAME = 400;

export interface Reply {
  /** The request's own, or null if it had none that could be read. */
  readonly id: number | null;
  readonly result?: unknown;
  readonly error?: string;
  /** False from a robot that did not start. */
  readonly started?: false;
  /** True, with no id, to a TCP client that is refused because the robot has another. */
  readonly busy?: true;
}

export const FrameType = Object.freeze({
  command: 1,
  reply: 2,
  hello: 3,
  state: 4,
  raw: 5,
  checkpoint: 6,
  health: 7,
  names: 8,
  log: 9,
  fix: 10,
  tunable: 11,
} as const);

/** Unused bytes before a frame, which make its payload start on a word. */
const PADDING = 2;

/** A short frame whose payload can be filled in and sealed again and again. Its header is checked only once. */
export class Frame {
  readonly bytes: Uint8Array;
  readonly view: DataView;

  readonly #padded: Uint8Array;
  readonly #words: Int32Array;
  readonly #end: number;
  readonly #headerCrc: number;

  constructor(type: number, payloadLength: number) {
    this.#end = HEADER + payloadLength;
    this.#padded = new Uint8Array(PADDING + this.#end + CHECKSUM);
    this.#words = wordsOf(this.#padded);
    this.bytes = this.#padded.subarray(PADDING);
    this.view = new DataView(this.bytes.buffer, PADDING);
    writeHeader(this.bytes, type);
    const header = this.bytes.slice(0, HEADER);
    this.#headerCrc = crc32(header, wordsOf(header), 0, HEADER);
  }

  /** Gives the whole frame. */
  seal(): Uint8Array {
    const crc = crc32(this.#padded, this.#words, PADDING + HEADER, PADDING + this.#end, this.#headerCrc);
    this.view.setInt32(this.#end, crc, true);
    return this.bytes;
  }
}

/** Of the whole frame, or 0 if no command begins here. Any other type is the robot's own, come back through a wiring fault. */
export function commandSizeAt(bytes: Uint8Array, index: number): number {
  if (bytes[index] !== SYNC[0] || bytes[index + 1] !== SYNC[1]) return 0;
  const length = bytes[index + LENGTH] + 256 * bytes[index + LENGTH + 1];
  return bytes[index + TYPE] === FrameType.command && length <= MAX_COMMAND ? HEADER + length + CHECKSUM : 0;
}

export function writeHeader(bytes: Uint8Array, type: number): void {
  const length = bytes.length - HEADER - CHECKSUM;
  bytes.set([SYNC[0], SYNC[1], PROTOCOL_VERSION, type, length & 255, length >> 8]);
}

/** A long message is written in parts, `depth` levels down. */
export function* encodeFrame(type: number, message: object, depth = 0): Job<Uint8Array> {
  const bytes = yield* encodeJson(message, HEADER, depth);
  writeHeader(bytes, type);
  yield* seal(bytes);
  return bytes;
}

/** All at once, for a client. */
export function jsonFrame(type: number, message: object): Frame {
  const bytes = finish(encodeFrame(type, message));
  const frame = new Frame(type, bytes.length - HEADER - CHECKSUM);
  frame.bytes.set(bytes);
  return frame;
}
