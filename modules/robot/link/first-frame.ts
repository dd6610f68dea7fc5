import { isSealed } from "../crc32.js";
import type { ByteStream } from "./byte-stream.js";
import { commandSizeAt, HEADER, SYNC } from "./frames.js";

/** Reads the frame that a connection must begin with, and nothing after it. A web page's request begins with text. */
export class FirstFrame {
  bytes = new Uint8Array(HEADER);

  #length = 0;

  readFrom(stream: ByteStream): "unfinished" | "sound" | "bad" {
    this.#length += stream.read(this.bytes.subarray(this.#length)) ?? 0;
    if (this.#length > 0 && this.bytes[0] !== SYNC[0]) return "bad";
    if (this.#length < this.bytes.length) return "unfinished";
    if (this.#length > HEADER) return isSealed(this.bytes) ? "sound" : "bad";
    const header = this.bytes;
    const size = commandSizeAt(header, 0);
    if (size === 0) return "bad";
    this.bytes = new Uint8Array(size);
    this.bytes.set(header);
    return this.readFrom(stream);
  }
}
