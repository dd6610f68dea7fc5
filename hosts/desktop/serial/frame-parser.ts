import { crc32 } from "node:zlib";
import { CHECKSUM } from "../../../modules/robot/crc32.js";
import { HEADER, LENGTH, MAX_REPLY, SYNC, TYPE, VERSION } from "../../../modules/robot/link/frames.js";

/** Milliseconds of silence after which a frame that has begun is given up. */
const FRAME_TIMEOUT_MS = 100;

export interface ReceivedFrame {
  readonly version: number;
  readonly type: number;
  /** All but the checksum. */
  readonly bytes: Buffer;
  readonly whole: Buffer;
}

/** Finds frames among boot messages and noise. After a bad one it looks again from the next byte, so no good one is lost. */
export class FrameParser {
  readonly #onFrame: (frame: ReceivedFrame) => void;
  readonly #waitsForEver: boolean;
  #unread = Buffer.alloc(0);
  #silence: NodeJS.Timeout | undefined;

  /** On a network the rest of a frame always comes, however late, so the parser `waitsForEver`. */
  constructor(onFrame: (frame: ReceivedFrame) => void, { waitsForEver = false } = {}) {
    this.#waitsForEver = waitsForEver;
    this.#onFrame = onFrame;
  }

  add(bytes: Uint8Array): void {
    clearTimeout(this.#silence);
    this.#unread = Buffer.concat([this.#unread, bytes]);
    this.#parse(false);
    if (this.#unread.length > 0 && !this.#waitsForEver)
      this.#silence = setTimeout(() => this.#parse(true), FRAME_TIMEOUT_MS).unref();
  }

  #parse(givesUp: boolean): void {
    while (this.#unread.length > 0) {
      const bytes = this.#unread;
      const size = sizeOfFrame(bytes);
      if (size > bytes.length && !givesUp) return;
      const end = size - CHECKSUM;
      const isSound =
        size > 0 && size <= bytes.length && bytes.readUInt32LE(end) === crc32(bytes.subarray(0, end));
      this.#unread = bytes.subarray(isSound ? size : 1);
      if (!isSound) continue;
      const whole = bytes.subarray(0, size);
      this.#onFrame({ version: whole[VERSION], type: whole[TYPE], bytes: whole.subarray(0, end), whole });
    }
  }
}

/** 0 if no frame can start here, and Infinity if it is too soon to say. */
function sizeOfFrame(bytes: Buffer): number {
  if (bytes[0] !== SYNC[0]) return 0;
  if (bytes.length < HEADER) return Infinity;
  const length = bytes.readUInt16LE(LENGTH);
  return bytes[1] === SYNC[1] && length <= MAX_REPLY ? HEADER + length + CHECKSUM : 0;
}
