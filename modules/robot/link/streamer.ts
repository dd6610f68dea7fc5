import type { Clock } from "../../core/clock.js";
import type { Job } from "../job.js";
import type { Tick } from "../tick.js";
import type { Checkpointer } from "./checkpointer.js";
import { encodeFrame, FrameType } from "./frames.js";
import { encodeLine } from "./log-frame.js";
import type { Outbox } from "./outbox.js";
import { RawStream } from "./raw-stream.js";
import { StateStream } from "./state-stream.js";

export const STREAMS = Object.freeze(["off", "state", "raw"] as const);
export type Stream = (typeof STREAMS)[number];

/** Runs the stream that a client has asked for, and sends what goes with either: published names and log lines. */
export class Streamer {
  readonly #clock: Clock;
  readonly #tick: Tick;
  readonly #outbox: Outbox;
  readonly #checkpointer: Checkpointer;
  #stream: StateStream | RawStream | undefined;
  /** How many published names have been sent. */
  #nameCount = 0;
  /** The number of the last log line that was sent. */
  #lastLine = 0;

  constructor(clock: Clock, tick: Tick, outbox: Outbox, checkpointer: Checkpointer) {
    this.#clock = clock;
    this.#tick = tick;
    this.#outbox = outbox;
    this.#checkpointer = checkpointer;
  }

  start(stream: Stream, rate: number): void {
    const tick = this.#tick;
    this.stop();
    this.#nameCount = 0;
    this.#lastLine = tick.log.count - tick.log.lines.length;
    if (stream === "state") this.#stream = new StateStream(this.#clock, tick, this.#outbox, rate);
    if (stream === "raw") this.#stream = new RawStream(tick, this.#outbox, this.#checkpointer);
  }

  stop(): void {
    this.#stream?.stop();
    this.#stream = undefined;
  }

  /** Sends the tick's frame, and says if there may be a job. */
  afterTick(): boolean {
    if (!this.#stream) return false;
    const { published, log } = this.#tick;
    this.#stream.afterTick();
    return published.names.length > this.#nameCount || log.count > this.#lastLine;
  }

  nextJob(): Job | undefined {
    if (!this.#stream) return undefined;
    const { published, log } = this.#tick;
    if (this.#checkpointer.isDue && this.#stream instanceof RawStream) return this.#takeCheckpoint();
    if (published.names.length > this.#nameCount) return this.#sendNames();
    return log.count > this.#lastLine ? this.#sendLine() : undefined;
  }

  *#takeCheckpoint(): Job {
    // Another link may have taken it meanwhile.
    if (this.#checkpointer.isDue) this.#checkpointer.take();
    yield;
  }

  *#sendNames(): Job {
    const names = [...this.#tick.published.names];
    this.#outbox.send(yield* encodeFrame(FrameType.names, { names }));
    this.#nameCount = names.length;
    this.#stream?.useNames(names.length);
  }

  *#sendLine(): Job {
    const { log } = this.#tick;
    const unsent = Math.min(log.count - this.#lastLine, log.lines.length);
    const line = log.lines[log.lines.length - unsent];
    log.dropped += line.number - this.#lastLine - 1;
    this.#lastLine = line.number;
    this.#outbox.send(yield* encodeLine(line));
  }
}
