/** A TCP connection on the ESP32, after modules/io/socket/lwip/tcp.c in the Moddable SDK 8.2.3. */
import type { Clock } from "../../../modules/core/clock.js";
import type { TcpIO, TcpOptions } from "../../../modules/core/radio.js";

/** Bytes, from the SDK's sdkconfig.defaults. */
const SEND_BUFFER = 8192;
const WINDOW = 8192;
/** lwIP's TCP_SND_QUEUELEN for that buffer. Here every write takes a place, which is the worst case. */
const SEND_QUEUE = 23;
const LATENCY_MS = 1;

/** The far end of a connection to the board. Bytes cross it in the board's time. */
export class TcpPeer {
  /** Gets what the board sends. */
  onData: ((bytes: Uint8Array) => void) | undefined;
  /** Called when the board has closed the connection, after the last of its bytes. */
  onClose: (() => void) | undefined;

  readonly #channel: Channel;

  /** @internal */
  constructor(channel: Channel) {
    this.#channel = channel;
  }

  get isOpen(): boolean {
    return !this.#channel.hasEnded;
  }

  /** Bytes that have been sent, and wait for room in the board's window. */
  get unsent(): number {
    return this.#channel.unsent.reduce((sum, bytes) => sum + bytes.length, 0);
  }

  send(bytes: Uint8Array): void {
    if (this.isOpen && bytes.length > 0) this.#channel.unsent.push(bytes);
    this.#channel.wake();
  }

  /** While it is blocked, this end takes and acknowledges nothing. */
  setBlocked(isBlocked: boolean): void {
    this.#channel.isBlocked = isBlocked;
    this.#channel.wake();
  }

  /** The board learns of it after the bytes that have been sent. */
  close(): void {
    this.#channel.hasPeerClosed = true;
    this.#channel.wake();
  }
}

/** What lwIP holds for one connection. */
export class Channel {
  readonly peer = new TcpPeer(this);
  readonly address: string;
  readonly unsent: Uint8Array[] = [];
  /** What has reached the board and has not been read, and what it has written that is not acknowledged. */
  readonly received: number[] = [];
  readonly written: Uint8Array[] = [];
  isBlocked = false;
  hasPeerClosed = false;
  hasBoardClosed = false;
  hasEnded = false;
  /** Set once the board has an error to report. */
  hasFailed = false;
  owesWritable = false;
  callbacks: Omit<TcpOptions, "from"> | undefined;

  readonly #clock: Pick<Clock, "after">;
  readonly #afterCallback: () => void;
  #isAwake = false;

  constructor(address: string, clock: Pick<Clock, "after">, afterCallback: () => void) {
    this.address = address;
    this.#clock = clock;
    this.#afterCallback = afterCallback;
  }

  get space(): number {
    return this.written.reduce((space, bytes) => space - bytes.length, SEND_BUFFER);
  }

  wake(): void {
    if (this.hasEnded || this.#isAwake) return;
    this.#isAwake = true;
    this.#clock.after(() => this.#exchange(), LATENCY_MS);
  }

  closeOnBoard(): void {
    this.hasBoardClosed = true;
    this.callbacks = undefined;
    this.wake();
  }

  /** The connection is gone at once, as it is when the board restarts. */
  end(): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.callbacks = undefined;
    this.unsent.length = 0;
    this.peer.onClose?.();
  }

  #exchange(): void {
    this.#isAwake = false;
    const acknowledged = this.isBlocked ? [] : this.written.splice(0);
    if (!this.hasPeerClosed) for (const bytes of acknowledged) this.peer.onData?.(bytes);
    if (this.hasBoardClosed) return this.end();
    if (!this.callbacks) return;
    const hasNews = this.#fillWindow();
    this.hasFailed ||= this.hasPeerClosed && this.unsent.length === 0;
    const isWritable = this.owesWritable || acknowledged.length > 0;
    this.owesWritable = false;
    if (hasNews) this.#call(() => this.callbacks?.onReadable?.(this.received.length));
    if (isWritable && !this.hasFailed) this.#call(() => this.callbacks?.onWritable?.(this.space));
    if (this.hasFailed && this.received.length === 0) this.#call(() => this.callbacks?.onError?.());
  }

  #fillWindow(): boolean {
    const before = this.received.length;
    while (this.unsent.length > 0 && this.received.length < WINDOW) {
      const bytes = this.unsent.shift() as Uint8Array;
      const count = Math.min(bytes.length, WINDOW - this.received.length);
      for (let index = 0; index < count; index++) this.received.push(bytes[index]);
      if (count < bytes.length) this.unsent.unshift(bytes.subarray(count));
    }
    return this.received.length > before;
  }

  #call(callback: () => void): void {
    callback();
    this.#afterCallback();
  }
}

/** The SDK's TCP class. Only a listener makes one from a channel. */
export class MockTcp implements TcpIO {
  #channel: Channel | undefined;

  constructor(source: TcpOptions | Channel) {
    if (source instanceof Channel) {
      this.#channel = source;
      return;
    }
    const from = source.from as MockTcp;
    const channel = from.#open();
    from.#channel = undefined;
    this.#channel = channel;
    channel.callbacks = source;
    channel.owesWritable = true;
    channel.wake();
  }

  get remoteAddress(): string {
    return this.#open().address;
  }

  read(buffer: Uint8Array): number | undefined {
    const channel = this.#open();
    if (channel.received.length === 0) return undefined;
    if (buffer.length === 0 || buffer.length > channel.received.length) throw new Error("invalid");
    buffer.set(channel.received.splice(0, buffer.length));
    channel.wake();
    return buffer.length;
  }

  write(buffer: Uint8Array): number | undefined {
    const channel = this.#open();
    if (channel.hasFailed) throw new Error("not ready");
    if (buffer.length > channel.space) throw new Error("would block");
    if (channel.written.length === SEND_QUEUE) channel.hasFailed = true;
    else channel.written.push(buffer.slice());
    channel.wake();
    return channel.hasFailed ? undefined : channel.space;
  }

  close(): void {
    this.#channel?.closeOnBoard();
    this.#channel = undefined;
  }

  #open(): Channel {
    if (!this.#channel) throw new SyntaxError("xsGetHostData: invalid");
    return this.#channel;
  }
}
