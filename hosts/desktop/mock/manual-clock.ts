import { checkNumber } from "../../../modules/core/checks.js";
import { type Clock, createClock, type TimerSource } from "../../../modules/core/clock.js";
import { finish, type Job } from "../../../modules/core/job.js";

const DURATIONS = Object.freeze([0, 1e9] as const);

export interface ManualClockOptions {
  /** Keeps time with Moddable's wrapping 32-bit millisecond counter, from this value, in place of microseconds. */
  startTicks?: number;
  /** Microseconds by which each timer fires late. */
  lateness?: () => number;
}

interface Pending {
  readonly callback: () => void;
  /** In microseconds; 0 for a timer that fires once. */
  readonly period: number;
  readonly exact: boolean;
  due: number;
}

/** Moddable's Time and Timer, moved by hand. Each timer fires at its own time. */
export class ManualClock {
  /** What the firmware sees. */
  readonly clock: Clock;
  /** For models of hardware, whose delays are not cut to whole milliseconds and are never late. */
  readonly exact: Pick<Clock, "now" | "after">;

  readonly #timers: Pending[] = [];
  readonly #lateness: (() => number) | undefined;
  #microseconds = 0;
  #isRunning = false;

  constructor(options: ManualClockOptions = {}) {
    const { startTicks } = options;
    const now = (): number => this.#microseconds;
    const time = {
      get ticks(): number {
        return ((startTicks ?? 0) + Math.floor(now() / 1000)) | 0;
      },
      get microseconds(): number | undefined {
        return startTicks === undefined ? now() : undefined;
      },
    };
    const timers: TimerSource<Pending> = {
      set: (callback, ms) => this.#add(callback, Math.trunc(ms), 0, false),
      repeat: (callback, ms) => this.#add(callback, Math.trunc(ms), Math.trunc(ms), false),
      clear: (timer) => this.#remove(timer),
    };
    this.clock = { ...createClock(time, timers), isRunning: () => this.#isRunning };
    this.exact = {
      now: () => this.seconds,
      after: (callback, ms) => {
        const timer = this.#add(callback, ms, 0, true);
        return { cancel: () => this.#remove(timer) };
      },
    };
    this.#lateness = options.lateness;
  }

  get seconds(): number {
    return this.#microseconds / 1e6;
  }

  advance(seconds: number): void {
    finish(this.steps(seconds));
  }

  /** As `advance`, but it pauses after each timer. */
  *steps(seconds: number): Job {
    const end = this.#after(seconds);
    this.#isRunning = true;
    try {
      yield* this.#runTo(end);
    } finally {
      this.#isRunning = false;
    }
  }

  /** Lets time pass with no timer firing. At the next `advance`, repeating timers catch up in a burst. */
  stall(seconds: number): void {
    this.#microseconds = this.#after(seconds);
  }

  *#runTo(end: number): Job {
    for (let timer = this.#earliest(); timer && timer.due <= end; timer = this.#earliest()) {
      const late = timer.exact ? 0 : Math.round(this.#lateness?.() ?? 0);
      this.#microseconds = Math.max(this.#microseconds, Math.min(timer.due + late, end));
      if (timer.period > 0) timer.due += timer.period;
      else this.#remove(timer);
      timer.callback();
      yield;
    }
    this.#microseconds = Math.max(this.#microseconds, end);
  }

  #after(seconds: number): number {
    return this.#microseconds + Math.round(checkNumber("seconds", seconds, DURATIONS) * 1e6);
  }

  #add(callback: () => void, delayMs: number, periodMs: number, exact: boolean): Pending {
    const timer = {
      callback,
      period: 1000 * periodMs,
      exact,
      due: this.#microseconds + Math.round(1000 * delayMs),
    };
    this.#timers.push(timer);
    return timer;
  }

  #remove(timer: Pending): void {
    const index = this.#timers.indexOf(timer);
    if (index >= 0) this.#timers.splice(index, 1);
  }

  #earliest(): Pending | undefined {
    let earliest: Pending | undefined;
    for (let index = 0; index < this.#timers.length; index++) {
      if (!earliest || this.#timers[index].due < earliest.due) earliest = this.#timers[index];
    }
    return earliest;
  }
}
