import type { Clock, Timer } from "../../core/clock.js";
import type { Enabling } from "../driving/enabling.js";
import type { TunableRecord, Tunables } from "../driving/tunables.js";
import type { Job } from "../../core/job.js";
import type { Tick } from "../tick.js";
import type { Checkpointer } from "./checkpointer.js";
import { encodeFrame, FrameType } from "./frames.js";
import { encodeLine } from "./log-frame.js";
import type { Outbox } from "./outbox.js";
import { RawStream } from "./raw-stream.js";
import { StateStream } from "./state-stream.js";
import { microsecondsOf } from "./stream-frames.js";

/** How often it looks for a new name, tunable or log line. */
const NEWS_MS = 50;

export const STREAMS = Object.freeze(["off", "state", "raw"] as const);
export type Stream = (typeof STREAMS)[number];

/** The parts of a robot that its streams report. */
export interface Source {
  readonly tick: Tick;
  readonly enabling: Enabling;
  readonly tunables: Tunables;
  readonly checkpointer: Checkpointer;
}

/** The payload of a tunable's frame. */
export interface TunableMessage extends TunableRecord {
  readonly microseconds: number;
}

/** Runs the stream that a client has asked for, and sends what goes with either: names, tunables and log lines. */
export class Streamer {
  readonly #clock: Clock;
  readonly #source: Source;
  readonly #outbox: Outbox;
  #stream: StateStream | RawStream | undefined;
  #newsTimer: Timer | undefined;
  /** How many published names have been sent. */
  #nameCount = 0;
  /** The number of the last log line that was sent. */
  #lastLine = 0;
  /** Each tunable's value as it was last sent, and the count of changes when none was left to send. */
  #sentValues: number[] = [];
  #changes = 0;

  constructor(clock: Clock, source: Source, outbox: Outbox) {
    this.#clock = clock;
    this.#source = source;
    this.#outbox = outbox;
  }

  start(stream: Stream, rate: number): void {
    const { tick, enabling, checkpointer } = this.#source;
    this.stop();
    if (stream === "off") return;
    this.#newsTimer = this.#clock.repeat(() => this.#hasNews() && this.#outbox.worker.wake(), NEWS_MS);
    this.#nameCount = 0;
    this.#lastLine = tick.log.count - tick.log.lines.length;
    this.#sentValues = [];
    this.#changes = 0;
    this.#stream =
      stream === "raw"
        ? new RawStream(this.#clock, tick, enabling, this.#outbox, checkpointer)
        : new StateStream(this.#clock, tick, enabling, this.#outbox, rate);
  }

  stop(): void {
    this.#newsTimer?.cancel();
    this.#newsTimer = undefined;
    this.#stream?.stop();
    this.#stream = undefined;
  }

  nextJob(): Job | undefined {
    if (!this.#stream) return undefined;
    const { tick, tunables, checkpointer } = this.#source;
    if (checkpointer.isDue && this.#stream instanceof RawStream) return checkpointer.take();
    if (tick.published.names.length > this.#nameCount) return this.#sendNames();
    if (tunables.changes > this.#changes) return this.#sendTunable();
    return tick.log.count > this.#lastLine ? this.#sendLine() : undefined;
  }

  #hasNews(): boolean {
    const { tick, tunables } = this.#source;
    const hasNames = tick.published.names.length > this.#nameCount;
    return hasNames || tunables.changes > this.#changes || tick.log.count > this.#lastLine;
  }

  *#sendNames(): Job {
    const names = [...this.#source.tick.published.names];
    this.#outbox.send(yield* encodeFrame(FrameType.names, { names }));
    this.#nameCount = names.length;
    this.#stream?.useNames(names.length);
  }

  /** Sends the first that has news. It takes no sequence number, which an older recorder would count as lost. */
  *#sendTunable(): Job {
    const { tick, tunables } = this.#source;
    const all = tunables.list();
    const index = all.findIndex(({ value }, place) => value !== this.#sentValues[place]);
    if (index < 0) {
      this.#changes = tunables.changes;
      return;
    }
    const message: TunableMessage = { ...all[index], microseconds: microsecondsOf(tick) };
    this.#sentValues[index] = message.value;
    this.#outbox.send(yield* encodeFrame(FrameType.tunable, message));
  }

  *#sendLine(): Job {
    const { log } = this.#source.tick;
    const unsent = Math.min(log.count - this.#lastLine, log.lines.length);
    const line = log.lines[log.lines.length - unsent];
    log.dropped += line.number - this.#lastLine - 1;
    this.#lastLine = line.number;
    this.#outbox.send(yield* encodeLine(line));
  }
}
