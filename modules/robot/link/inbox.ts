import { CHECKSUM, isSealed } from "../crc32.js";
import { areAscii } from "../text-bytes.js";
import type { ByteStream } from "./byte-stream.js";
import { commandSizeAt, HEADER, MAX_COMMAND, SYNC } from "./frames.js";

const MAX_FRAME = HEADER + MAX_COMMAND + CHECKSUM;
const CAPACITY = 2 * MAX_FRAME;
/** Searching or checking a byte costs about 560 instructions, and any other step as much as some bytes. */
const SLICE_BYTES = 480;
const STEP_BYTES = 56;

/**
 * Bytes from a stream, and the commands in them. A command is text, so the start of another within it means that it
 * was cut short. That needs no timeout, and however bad the noise, no byte is checked twice.
 */
export class Inbox {
  /** Set while there are bytes that `sift` has not looked at. */
  hasNews = false;
  /** Bytes that have been thrown away since the last sound frame. */
  noise = 0;

  readonly #stream: ByteStream;
  readonly #buffer = new ArrayBuffer(CAPACITY);
  readonly #bytes = new Uint8Array(this.#buffer);
  #room = this.#bytes;
  #length = 0;
  /** Where the next frame may begin. */
  #start = 0;
  /** No other frame begins before this. */
  #searched = 0;
  /** Bytes' worth of work done in this slice. */
  #spent = 0;

  constructor(stream: ByteStream) {
    this.#stream = stream;
  }

  /** More has been thrown away than one damaged command would explain. */
  get isNoisy(): boolean {
    return this.noise > MAX_FRAME;
  }

  /** Takes what there is room for from the stream, and says if that was anything. */
  fill(): boolean {
    const count = this.#length < CAPACITY && this.#stream.read(this.#room);
    if (!count) return false;
    this.#length += count;
    this.#room = new Uint8Array(this.#buffer, this.#length);
    this.hasNews = true;
    return true;
  }

  /** Does a slice's work, and gives the sound frames that it found. */
  sift(): Uint8Array[] {
    const frames: Uint8Array[] = [];
    for (this.#spent = 0; this.hasNews && this.#spent < SLICE_BYTES; this.#spent += STEP_BYTES) {
      const frame = this.#step();
      if (frame) frames.push(frame);
    }
    // Noise that comes faster than it can be sifted would otherwise hold up the command that follows it.
    const isSwamped = this.isNoisy && this.#length - this.#searched > SLICE_BYTES;
    if (isSwamped) this.#skipTo(this.#length - SLICE_BYTES);
    this.#dropUsedBytes();
    this.fill();
    return frames;
  }

  #step(): Uint8Array | undefined {
    const start = this.#start;
    const headersEnd = this.#length - HEADER + 1;
    this.hasNews = start < headersEnd;
    if (!this.hasNews) return undefined;
    const size = commandSizeAt(this.#bytes, start);
    const searchEnd = size === 0 ? headersEnd : Math.min(start + size - CHECKSUM, headersEnd);
    this.#searched = Math.max(this.#searched, start + (size === 0 ? 1 : HEADER));
    if (this.#searched < searchEnd) this.#search(searchEnd, size > 0);
    else if (size === 0) this.#skipTo(this.#searched);
    else if (start + size <= this.#length) return this.#takeFrame(size);
    else this.hasNews = false;
    return undefined;
  }

  /** Looks a little further for a header. Whatever comes before one is noise. */
  #search(end: number, isInFrame: boolean): void {
    const from = this.#searched;
    // The engine can tell this for a twentieth of the cost of a search.
    if (isInFrame && areAscii(this.#bytes, from, end)) {
      this.#searched = end;
      return;
    }
    const to = Math.min(end, from + SLICE_BYTES - this.#spent);
    const found = this.#bytes.subarray(from, to).indexOf(SYNC[0]);
    this.#searched = found < 0 ? to : from + found + 1;
    this.#spent += this.#searched - from + (isInFrame ? STEP_BYTES : 0);
    if (found >= 0 && commandSizeAt(this.#bytes, from + found) > 0) this.#skipTo(from + found);
    else if (!isInFrame) this.#skipTo(this.#searched);
  }

  #takeFrame(size: number): Uint8Array | undefined {
    const start = this.#start;
    const hasSliceOfItsOwn = this.#spent <= 2 * STEP_BYTES;
    this.#spent += size;
    if (this.#spent > SLICE_BYTES && !hasSliceOfItsOwn) return undefined;
    const frame = new Uint8Array(this.#buffer.slice(start, start + size));
    if (!isSealed(frame)) {
      this.#skipTo(this.#searched);
      return undefined;
    }
    this.#start += size;
    this.noise = 0;
    return frame;
  }

  #skipTo(index: number): void {
    this.noise += index - this.#start;
    this.#start = index;
  }

  #dropUsedBytes(): void {
    const used = this.#start;
    if (used === 0) return;
    this.#bytes.copyWithin(0, used, this.#length);
    this.#length -= used;
    this.#searched -= used;
    this.#start = 0;
    this.#room = new Uint8Array(this.#buffer, this.#length);
  }
}
