import { TICK_MS } from "../core/clock.js";
import { WHEELS } from "../heading/tuning.js";

/** An encoder that rests on an edge flickers by one count. */
export const FLICKER = 1.5;
const STEPS_SQUARED = WHEELS.speedSteps ** 2;

/**
 * An encoder's speed. It is measured from one tick with a count to another, so it is out by no more than one count
 * or one tick. A fine encoder gives enough counts in every tick, and a coarse one is timed over enough ticks.
 */
export class Speedometer {
  /** Counts a second. It is 0 once the wheel has stopped. */
  speed = 0;

  /** Of the measurement under way: its counts, those that have not been believed yet, and its seconds. */
  #counts = 0;
  #loose = 0;
  #seconds = 0;
  #sinceCount = 0;

  update(counts: number, seconds: number): void {
    if (counts * counts < STEPS_SQUARED || seconds === 0) this.#gather(counts, seconds);
    else if (this.#seconds === 0) this.speed = counts / seconds;
    else this.restart(counts / seconds);
  }

  restart(speed: number): void {
    this.speed = speed;
    this.#counts = this.#loose = this.#seconds = this.#sinceCount = 0;
  }

  #gather(counts: number, seconds: number): void {
    this.#seconds += seconds;
    if (counts === 0 && this.speed === 0) return;
    const loose = (this.#loose += counts);
    this.#sinceCount += seconds;
    // A single count is motion only if it goes on the way that the wheel is rolling.
    if (loose ** 2 > FLICKER ** 2 || (loose ** 2 >= 1 && loose * this.speed > 0)) this.#count(loose);
    else if (this.#sinceCount * Math.abs(this.speed) > WHEELS.overdue) this.speed = 0;
  }

  #count(counts: number): void {
    this.#counts += counts;
    this.#loose = this.#sinceCount = 0;
    const steps = Math.max(Math.abs(this.#counts), (1000 * this.#seconds) / TICK_MS);
    if (steps < WHEELS.speedSteps || this.#seconds === 0) return;
    this.speed = this.#counts / Math.min(this.#seconds, WHEELS.slowestCount);
    this.#counts = this.#seconds = 0;
  }
}
