import { type Clock, everyTick, type Timer } from "../core/clock.js";
import type { Tick } from "./tick.js";

/** How long the ticks have taken since the start, listeners included, by the board's own clock. */
export interface Timing {
  readonly ticks: number;
  readonly meanMs: number;
  readonly worstMs: number;
}

/** Runs the tick every 10 ms, and times it. */
export class TickTimer {
  readonly #clock: Clock;
  readonly #tick: Tick;
  #timer: Timer | undefined;
  #beforeTick: (() => void) | undefined;
  /** When the latest tick began. Adding up the steps is cheaper than asking the clock again. */
  #startedAt = 0;
  #ticks = 0;
  #total = 0;
  #worst = 0;

  constructor(clock: Clock, tick: Tick) {
    this.#clock = clock;
    this.#tick = tick;
  }

  start(beforeTick: () => void): void {
    this.#beforeTick = beforeTick;
    if (this.#timer) return;
    this.#startedAt = this.#clock.now();
    this.#timer = everyTick(this.#clock, this);
  }

  update(seconds: number): void {
    this.#startedAt += seconds;
    this.#beforeTick?.();
    this.#tick.update(seconds);
    const taken = this.#clock.now() - this.#startedAt;
    this.#ticks++;
    this.#total += taken;
    if (taken > this.#worst) this.#worst = taken;
  }

  getTiming(): Timing {
    const toMs = (seconds: number): number => Math.round(seconds * 1e6) / 1000;
    return { ticks: this.#ticks, meanMs: toMs(this.#total / (this.#ticks || 1)), worstMs: toMs(this.#worst) };
  }

  close(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
  }
}
