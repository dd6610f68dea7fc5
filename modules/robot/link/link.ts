import { messageOf } from "../../core/checks.js";
import type { Clock } from "../../core/clock.js";
import { CHECKSUM } from "../crc32.js";
import { finish, type Job } from "../../core/job.js";
import type { ByteStream } from "./byte-stream.js";
import type { Client, Station } from "./commands.js";
import { encodeFrame, FrameType, HEADER, MAX_REPLY, type Reply } from "./frames.js";
import { Outbox } from "./outbox.js";
import { Receiver } from "./receiver.js";
import type { Request } from "./request.js";
import { Streamer } from "./streamer.js";
import { type Work, Worker } from "./worker.js";

const MAX_ERROR_LENGTH = 450;
const TOO_LONG =
  "the reply is too long for a frame: give the dials, tunables and published numbers shorter names";

/** A running robot, or the message of one that did not start. */
export type Served = Station | string;

/** The robot's end of the protocol, for one client on any byte stream. Commands run in slices between ticks. */
export class Link implements Work {
  readonly #clock: Clock;
  readonly #served: Served;
  readonly #station: Station | undefined;
  readonly #receiver: Receiver;
  readonly #outbox: Outbox;
  readonly #worker: Worker;
  readonly #streamer: Streamer | undefined;
  #answeredLast = false;

  constructor(clock: Clock, stream: ByteStream, served: Served, { isBatched = false } = {}) {
    const station = typeof served === "string" ? undefined : served;
    this.#clock = clock;
    this.#served = served;
    this.#station = station;
    this.#receiver = new Receiver(clock, stream, this, station?.supervisor);
    this.#outbox = new Outbox(stream, this, isBatched);
    this.#worker = new Worker(clock, this);
    this.#streamer = station && new Streamer(clock, station, this.#outbox);
  }

  /** When its last sound frame arrived. */
  get heardAt(): number | undefined {
    return this.#receiver.heardAt;
  }

  /** Bytes that have been thrown away since then. */
  get noise(): number {
    return this.#receiver.noise;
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

  wake(): void {
    this.#worker.wake();
  }

  countDropped(): void {
    this.#outbox.dropped++;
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
    this.#station?.tick.fail(error);
  }

  /** The client has gone. Nothing more is answered, but a `disable` among its last bytes is still obeyed. */
  hangUp(): void {
    this.#worker.close();
    this.#streamer?.stop();
    this.#station?.supervisor.lose(this);
  }

  close(): void {
    this.hangUp();
    this.#receiver.close();
  }

  *#answer(): Job {
    const request = this.#receiver.takeRequest();
    yield* request.read();
    yield;
    const { id, command, args } = request;
    let reply: Reply;
    try {
      const station = this.#admit(request);
      if (command?.start) yield* command.start(station, args);
      const result = request.isDone ? null : command?.run?.(station, args, this.#clientOf(request));
      reply = { id, result: result ?? null };
    } catch (error) {
      const started = this.#station ? undefined : false;
      reply = { id, error: messageOf(error).slice(0, MAX_ERROR_LENGTH), started };
    }
    if (reply.result !== null) yield;
    const bytes = yield* encodeFrame(FrameType.reply, reply, command?.replyDepth);
    const fits = bytes.length <= HEADER + MAX_REPLY + CHECKSUM;
    this.#outbox.send(fits ? bytes : yield* encodeFrame(FrameType.reply, { id, error: TOO_LONG }));
  }

  /** Gives the robot that is to obey a request, or throws why it will not. */
  #admit({ command, refusal, arrivedAt }: Request): Station {
    const served = this.#served;
    if (typeof served === "string") throw new Error(`the robot did not start: ${served}`);
    if (!command) throw new Error(refusal);
    served.supervisor.hear(this, arrivedAt);
    if (command.maxWait !== undefined && this.#clock.now() - arrivedAt > command.maxWait)
      throw new Error(`it waited for more than ${command.maxWait} s behind other commands`);
    return served;
  }

  #clientOf({ arrivedAt, stops }: Request): Client {
    return { link: this, streamer: this.#streamer as Streamer, arrivedAt, stops };
  }
}
