import type { Clock, Timer } from "../../core/clock.js";
import type { Job } from "../../core/job.js";

export interface Work {
  /** The job that should run now, if there is one. */
  nextJob(): Job | undefined;
  /** Milliseconds to leave before the next slice. */
  pause(): number;
  /** A job threw. Left uncaught, that would restart the chip. */
  fail(error: unknown): void;
}

/** Runs one job after another, a slice to a callback, so that the tick can run in between. */
export class Worker {
  readonly #clock: Clock;
  readonly #work: Work;
  readonly #callback = (): void => this.#runSlice();
  #job: Job | undefined;
  #timer: Timer | undefined;
  #isRunning = false;
  #isClosed = false;

  constructor(clock: Clock, work: Work) {
    this.#clock = clock;
    this.#work = work;
  }

  /** Says that there may be a job. */
  wake(): void {
    if (this.#timer || this.#isRunning || this.#isClosed) return;
    this.#job ??= this.#work.nextJob();
    if (this.#job) this.#timer = this.#clock.after(this.#callback, this.#work.pause());
  }

  close(): void {
    this.#isClosed = true;
    this.#timer?.cancel();
    this.#timer = undefined;
  }

  #runSlice(): void {
    this.#timer = undefined;
    this.#isRunning = true;
    try {
      if (this.#job?.next().done) this.#job = undefined;
    } catch (error) {
      this.#job = undefined;
      this.#work.fail(error);
    }
    this.#isRunning = false;
    this.wake();
  }
}
