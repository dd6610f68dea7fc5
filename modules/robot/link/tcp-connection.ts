import type { Radio, TcpIO } from "../../core/radio.js";
import type { ByteStream } from "./byte-stream.js";

/**
 * lwIP queues 23 segments at most, however small they are, and the SDK ends the connection if it is given more. So
 * after this many writes with nothing acknowledged, the rest waits.
 */
const MAX_UNACKNOWLEDGED = 12;

export interface ConnectionEvents {
  onReadable(): void;
  onWritable(): void;
  onGone(): void;
}

/** An accepted socket as a byte stream, which is safe to use after it has closed. */
export class TcpConnection implements ByteStream {
  events: Partial<ConnectionEvents> = {};

  #socket: TcpIO | undefined;
  #waiting = 0;
  #space = 0;
  #writes = 0;
  #putBack: Uint8Array | undefined;

  constructor(radio: Radio, accepted: TcpIO) {
    this.#socket = new radio.TCP({
      from: accepted,
      nodelay: true,
      onReadable: (waiting): void => {
        this.#waiting = waiting;
        this.events.onReadable?.();
      },
      onWritable: (space): void => {
        this.#space = space;
        this.#writes = 0;
        this.events.onWritable?.();
      },
      onError: (): void => this.events.onGone?.(),
    });
  }

  /** Bytes that can be written now. */
  get space(): number {
    return this.#writes < MAX_UNACKNOWLEDGED ? this.#space : 0;
  }

  read(buffer: Uint8Array): number | undefined {
    const first = this.#putBack;
    if (first) {
      this.#putBack = undefined;
      buffer.set(first);
      return first.length;
    }
    const count = Math.min(this.#waiting, buffer.length);
    if (count === 0 || !this.#socket) return undefined;
    this.#waiting -= count;
    return this.#socket.read(buffer.subarray(0, count));
  }

  /** The next `read`, which must have room for them, gives these bytes again. */
  putBack(bytes: Uint8Array): void {
    this.#putBack = bytes;
  }

  write(bytes: Uint8Array): void {
    if (!this.#socket || bytes.length > this.space) throw new Error("would block");
    this.#socket.write(bytes);
    this.#space -= bytes.length;
    this.#writes++;
  }

  close(): void {
    this.events = {};
    this.#socket?.close();
    this.#socket = undefined;
  }
}
