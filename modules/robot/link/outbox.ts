import type { Job } from "../../core/job.js";
import type { ByteStream } from "./byte-stream.js";

/** Bytes of the stream that can wait behind messages: enough for the raw samples behind the longest checkpoint. */
const CAPACITY = 4096;
const CROWD = 3;

/** A frame that is never dropped, and its place in the line. */
interface Message {
  /** What is left to write. Until it has been encoded, everything behind it waits. */
  bytes: Uint8Array | undefined;
  encoding: Job<Uint8Array> | undefined;
  /** How many of the stream's waiting bytes go before it. */
  position: number;
}

/** Frames on their way to a client, in order. It never waits: what finds no room is dropped and counted. */
export class Outbox {
  /** Frames of the stream, and replies that were never made. */
  dropped = 0;
  /** Of the stream's last frame, whether or not it was sent. */
  sequence = 0;
  /** Bytes of the stream that are waiting. */
  backlog = 0;
  /** What makes the messages. It is woken when there is one to encode, or room for one more. */
  readonly worker: { wake(): void };

  readonly #output: ByteStream;
  readonly #isBatched: boolean;
  readonly #stream = new Uint8Array(CAPACITY);
  readonly #messages: Message[] = [];
  /** Bytes that the output is known to have room for. */
  #space = 0;

  /** If it `isBatched`, frames of the stream wait for the next `flush`. */
  constructor(output: ByteStream, worker: { wake(): void }, isBatched: boolean) {
    this.#isBatched = isBatched;
    this.#output = output;
    this.worker = worker;
  }

  get #isEmpty(): boolean {
    return this.backlog === 0 && this.#messages.length === 0;
  }

  get messageCount(): number {
    return this.#messages.length;
  }

  /** Messages are never dropped, so no more should be made while the output is this far behind. */
  get isCrowded(): boolean {
    return this.#messages.length >= CROWD;
  }

  nextSequence(): number {
    this.sequence = (this.sequence + 1) & 0xffff;
    return this.sequence;
  }

  /** Writes or copies a frame of the stream. */
  stream(bytes: Uint8Array): void {
    const { length } = bytes;
    const start = this.backlog;
    if (!this.#isBatched && length <= this.#space && this.#isEmpty && this.#write(bytes, length)) return;
    if (start + length > CAPACITY) {
      this.dropped++;
      return;
    }
    this.#stream.set(bytes, start);
    this.backlog = start + length;
  }

  send(bytes: Uint8Array): void {
    this.#messages.push({ bytes, encoding: undefined, position: this.backlog });
    this.flush(this.#space);
  }

  /** Keeps this place in the line for a message that is still to be encoded. */
  sendLater(encoding: Job<Uint8Array>): void {
    this.#messages.push({ bytes: undefined, encoding, position: this.backlog });
    this.worker.wake();
  }

  nextJob(): Job | undefined {
    const message = this.#messages.find(({ encoding }) => encoding);
    return message && this.#encode(message);
  }

  /** Writes what fits in the output's `space`. */
  flush(space: number): void {
    this.#space = space;
    if (this.#isEmpty) return;
    const wasCrowded = this.isCrowded;
    while (this.#space > 0 && !this.#isEmpty) {
      const next: Message | undefined = this.#messages[0];
      const moved =
        next?.position === 0 ? this.#writeMessage(next) : this.#writeStream(next?.position ?? this.backlog);
      if (!moved) break;
    }
    if (wasCrowded) this.worker.wake();
  }

  *#encode(message: Message): Job {
    const encoding = message.encoding as Job<Uint8Array>;
    message.encoding = undefined;
    try {
      message.bytes = yield* encoding;
    } finally {
      // One that could not be encoded must not hold up the line for ever.
      if (!message.bytes) this.#messages.splice(this.#messages.indexOf(message), 1);
      this.flush(this.#space);
    }
  }

  #writeMessage(message: Message): boolean {
    if (!message.bytes) return false;
    const count = Math.min(message.bytes.length, this.#space);
    if (!this.#write(message.bytes.subarray(0, count), count)) return false;
    if (count === message.bytes.length) this.#messages.shift();
    else message.bytes = message.bytes.subarray(count);
    return true;
  }

  #writeStream(limit: number): boolean {
    const count = Math.min(limit, this.#space);
    if (!this.#write(this.#stream.subarray(0, count), count)) return false;
    this.#stream.copyWithin(0, count, this.backlog);
    this.backlog -= count;
    for (let index = 0; index < this.#messages.length; index++) this.#messages[index].position -= count;
    return true;
  }

  #write(bytes: Uint8Array, length: number): boolean {
    try {
      this.#output.write(bytes);
      this.#space -= length;
      return true;
    } catch {
      this.#space = 0;
      return false;
    }
  }
}
