import type { Clock } from "../../core/clock.js";
import type { Job } from "../job.js";
import type { ByteStream } from "./byte-stream.js";
import { Inbox } from "./inbox.js";
import { Request } from "./request.js";
import { type Work, Worker } from "./worker.js";

/** Characters of the requests that can wait, and how many requests. Any more are dropped. */
const MAX_WAITING_LENGTH = 2048;
const MAX_WAITING = 48;
/** Bytes. Checking a longer frame is enough for one slice. */
const LONG_FRAME = 400;
/** Nobody waits for noise to be sifted, so it gets less of the processor: just enough to keep up with 115200 baud. */
const NOISE_PAUSE_MS = 30;

export interface Answerer {
  wake(): void;
  fail(error: unknown): void;
}

/** Turns a stream's bytes into a line of requests. It goes on listening however far behind the answers are. */
export class Receiver implements Work {
  readonly #inbox: Inbox;
  readonly #worker: Worker;
  readonly #answerer: Answerer;
  readonly #waiting: Request[] = [];
  #waitingLength = 0;

  constructor(clock: Clock, stream: ByteStream, answerer: Answerer) {
    this.#inbox = new Inbox(stream);
    this.#worker = new Worker(clock, this);
    this.#answerer = answerer;
  }

  get hasRequest(): boolean {
    return this.#waiting.length > 0;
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
    return this.#inbox.noise > 0 ? NOISE_PAUSE_MS : 1;
  }

  fail(error: unknown): void {
    this.#answerer.fail(error);
  }

  close(): void {
    this.#worker.close();
  }

  *#sift(): Job {
    const frames = this.#inbox.sift();
    for (let index = 0; index < frames.length; index++) {
      if (frames[index].length > LONG_FRAME) yield;
      this.#enqueue(new Request(frames[index]));
    }
  }

  #enqueue(request: Request): void {
    const length = this.#waitingLength + request.text.length;
    if (length > MAX_WAITING_LENGTH || this.#waiting.length === MAX_WAITING) return;
    this.#waiting.push(request);
    this.#waitingLength = length;
    this.#answerer.wake();
  }
}
