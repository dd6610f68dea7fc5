import { messageOf } from "../../core/checks.js";
import type { Clock } from "../../core/clock.js";
import { finish, type Job } from "../job.js";
import type { TickHooks } from "../tick-timer.js";
import type { ByteStream } from "./byte-stream.js";
import type { Checkpointer } from "./checkpointer.js";
import type { Station } from "./commands.js";
import { encodeFrame, FrameType, type Reply } from "./frames.js";
import { Outbox } from "./outbox.js";
import { Receiver } from "./receiver.js";
import { Streamer } from "./streamer.js";
import { type Work, Worker } from "./worker.js";

const MAX_ERROR_LENGTH = 450;

/** A running robot, with what all its links share, or the message of one that did not start. */
export type Served = { readonly station: Station; readonly checkpointer: Checkpointer } | string;

/** The robot's end of the protocol, for one client on any byte stream. Commands run in slices between ticks. */
export class Link implements Work, TickHooks {
  readonly #served: Served;
  readonly #receiver: Receiver;
  readonly #outbox: Outbox;
  readonly #worker: Worker;
  readonly #streamer: Streamer | undefined;
  #answeredLast = false;

  constructor(clock: Clock, stream: ByteStream, served: Served) {
    this.#served = served;
    this.#receiver = new Receiver(clock, stream, this);
    this.#outbox = new Outbox(stream, this);
    this.#worker = new Worker(clock, this);
    if (typeof served !== "string")
      this.#streamer = new Streamer(clock, served.station.tick, this.#outbox, served.checkpointer);
  }

  sayHello(): void {
    this.#outbox.send(finish(encodeFrame(FrameType.hello, {})));
  }

  onReadable(): void {
    this.#receiver.listen();
  }

  onWritable(space: number): void {
    this.#outbox.flush(space);
  }

  /** A serial port says nothing until its FIFO has 3 ms of room left at 115200 baud. Emptied, it has 11 ms. */
  beforeTick(): void {
    this.#receiver.listen();
  }

  afterTick(): void {
    if (this.#streamer?.afterTick()) this.#worker.wake();
  }

  wake(): void {
    this.#worker.wake();
  }

  /** Commands and the stream's messages take turns, so that a flood of one cannot shut out the other. */
  nextJob(): Job | undefined {
    const encoding = this.#outbox.nextJob();
    if (encoding || this.#outbox.isCrowded) return encoding;
    const { hasRequest } = this.#receiver;
    const report = hasRequest && !this.#answeredLast ? undefined : this.#streamer?.nextJob();
    this.#answeredLast = !report;
    return report ?? (hasRequest ? this.#answer() : undefined);
  }

  pause(): number {
    return 1;
  }

  fail(error: unknown): void {
    if (typeof this.#served !== "string") this.#served.station.tick.fail(error);
  }

  close(): void {
    this.#receiver.close();
    this.#worker.close();
    this.#streamer?.stop();
  }

  *#answer(): Job {
    const served = this.#served;
    const request = this.#receiver.takeRequest();
    yield* request.read();
    yield;
    const { id, command, args, refusal } = request;
    let reply: Reply;
    try {
      if (typeof served === "string") throw new Error(`the robot did not start: ${served}`);
      if (!command || refusal) throw new Error(refusal);
      if (command.start) yield* command.start(served.station, args);
      reply = { id, result: command.run?.(served.station, args, this.#streamer as Streamer) ?? null };
    } catch (error) {
      const started = typeof served === "string" ? false : undefined;
      reply = { id, error: messageOf(error).slice(0, MAX_ERROR_LENGTH), started };
    }
    if (reply.result !== null) yield;
    this.#outbox.send(yield* encodeFrame(FrameType.reply, reply, command?.replyDepth));
  }
}
