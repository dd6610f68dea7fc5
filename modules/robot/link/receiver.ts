import type { Clock } from "../../core/clock.js";
import type { Job } from "../../core/job.js";
import type { ByteStream } from "./byte-stream.js";
import { LONG_FRAME } from "./frames.js";
import { Inbox } from "./inbox.js";
import { Request } from "./request.js";
import type { Supervisor } from "./supervisor.js";
import { type Work, Worker } from "./worker.js";

/** Characters of the requests that can wait, and how many requests. Any more are dropped. */
const MAX_WAITING_LENGTH = 2048;
const MAX_WAITING = 48;
/** Nobody waits for noise to be sifted, so it gets less of the processor: just enough to keep up with 115200 baud. */
const NOISE_PAUSE_MS = 30;

export interface Answerer {
  /** There is a request to answer. */
  wake(): void;
  /** There was no room for one. */
  countDropped(): void;
  fail(error: unknown): void;
}

/**
 * Turns a stream's bytes into a line of requests. It goes on listening however far behind the answers are, so that
 * a `disable` is obeyed at once, and a client that keeps talking is heard.
 */
export class Receiver implements Work {
  /** When the last sound frame arrived. */
  heardAt: number | undefined;

  readonly #clock: Clock;
  readonly #inbox: Inbox;
  readonly #worker: Worker;
  readonly #answerer: Answerer;
  readonly #supervisor: Supervisor | undefined;
  readonly #waiting: Request[] = [];
  #waitingLength = 0;

  /** The supervisor knows the client by its answerer. A robot that did not start has none. */
  constructor(clock: Clock, stream: ByteStream, answerer: Answerer, supervisor: Supervisor | undefined) {
    this.#clock = clock;
    this.#supervisor = supervisor;
    this.#inbox = new Inbox(stream);
    this.#worker = new Worker(clock, this);
    this.#answerer = answerer;
  }

  get hasRequest(): boolean {
    return this.#waiting.length > 0;
  }

  get noise(): number {
    return this.#inbox.noise;
  }

  /** Takes in what the stream has. */
  listen(): void {
    if (this.#inbox.fill()) this.#worker.wake();
  }

  takeRequest(): Request {
    const request = this.#waiting.shift() as Request;
    this.#waitingLength -= request.text.length;
    return request;
  }

  nextJob(): Job | undefined {
    return this.#inbox.hasNews ? this.#sift() : undefined;
  }

  pause(): number {
    return this.#inbox.isNoisy ? NOISE_PAUSE_MS : 1;
  }

  fail(error: unknown): void {
    this.#answerer.fail(error);
  }

  close(): void {
    this.#worker.close();
  }

  *#sift(): Job {
    const supervisor = this.#supervisor;
    const frames = this.#inbox.sift();
    for (let index = 0; index < frames.length; index++) {
      if (frames[index].length > LONG_FRAME) yield;
      const now = this.#clock.now();
      const request = new Request(frames[index], now, supervisor?.stops ?? 0);
      const cannotWait = request.text.includes("disable") || supervisor?.isOverdue(this.#answerer, now);
      this.heardAt = now;
      if (supervisor && cannotWait) yield* this.#readAhead(request, supervisor);
      this.#enqueue(request);
    }
  }

  *#readAhead(request: Request, supervisor: Supervisor): Job {
    yield;
    yield* request.read();
    if (!request.command) return;
    supervisor.hear(this.#answerer, request.arrivedAt);
    if (request.args.command !== "disable") return;
    supervisor.disable();
    request.isDone = true;
  }

  #enqueue(request: Request): void {
    const length = this.#waitingLength + request.text.length;
    if (length > MAX_WAITING_LENGTH || this.#waiting.length === MAX_WAITING)
      return this.#answerer.countDropped();
    this.#waiting.push(request);
    this.#waitingLength = length;
    this.#answerer.wake();
  }
}
