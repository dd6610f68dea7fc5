/** The CRC-32 of zlib and PNG, as a signed word. Frames and stored records end with that of all before it. */
import type { Job } from "../core/job.js";

export const CHECKSUM = 4;
/** A byte costs about 570 instructions. */
const SLICE_BYTES = 400;
const SHORT_BYTES = 160;

/** Table n holds the CRC of each byte followed by n zero bytes. Preloaded, the tables live in flash. */
function table(zeros: number): readonly number[] {
  return Object.freeze(
    Array.from({ length: 256 }, (_, byte) => {
      let crc = byte;
      for (let bit = 0; bit < 8 * (zeros + 1); bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
      return crc | 0;
    }),
  );
}

const T0 = table(0);
const T1 = table(1);
const T2 = table(2);
const T3 = table(3);

/** The whole words of bytes that start their buffer. Every chip and computer that runs this is little-endian. */
export function wordsOf(bytes: Uint8Array): Int32Array {
  return new Int32Array(bytes.buffer, 0, bytes.length >> 2);
}

/** Takes in the bytes from `start`, a multiple of 4, to `end`. A word at a time halves the cost on an interpreter. */
export function crc32(bytes: Uint8Array, words: Int32Array, start: number, end: number, before = 0): number {
  const wholeWords = end >> 2;
  let crc = ~before;
  for (let index = start >> 2; index < wholeWords; index++) {
    crc ^= words[index];
    crc = T3[crc & 255] ^ T2[(crc >> 8) & 255] ^ T1[(crc >> 16) & 255] ^ T0[crc >>> 24];
  }
  for (let index = 4 * wholeWords; index < end; index++) crc = T0[(crc ^ bytes[index]) & 255] ^ (crc >>> 8);
  return ~crc;
}

/** Fills in the last four bytes. All but a short message takes slices of its own. */
export function* seal(bytes: Uint8Array): Job {
  const words = wordsOf(bytes);
  const end = bytes.length - CHECKSUM;
  let crc = 0;
  for (let start = 0; start < end; start += SLICE_BYTES) {
    if (end > SHORT_BYTES) yield;
    crc = crc32(bytes, words, start, Math.min(start + SLICE_BYTES, end), crc);
  }
  new DataView(bytes.buffer).setInt32(end, crc, true);
}

export function isSealed(bytes: Uint8Array): boolean {
  const end = bytes.length - CHECKSUM;
  return new DataView(bytes.buffer).getInt32(end, true) === crc32(bytes, wordsOf(bytes), 0, end);
}
