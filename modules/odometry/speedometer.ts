import { TICK_MS } from "../core/clock.js";
import { WHEELS } from "../heading/tuning.js";

/** An encoder that rests on an edge flickers by one count. */
export const FLICKER = 1.5;
const FLICKER_SQUARED = FLICKER ** 2;
const STEPS_SQUARED = WHEELS.speedSteps ** 2;

/**
 * An encoder's speed. It is measured from one tick with a count to another, so it is out by no more than one count
 * or one tick. A fine encoder gives enough counts in every tick, and a coarse one is timed over enough ticks.
 */
export class Speedometer {
  /** Counts a second. It is 0 once the wheel has stopped. */
  speed = 0;

  /** Of the measurement under way: its counts, those that have not been believed yet, and its seconds, or NaN. */
  #counts = 0;
  #loose = 0;
  #seconds = 0;
  #sinceCount = 0;

  update(counts: number, seconds: number): void {
    if (counts * counts < STEPS_SQUARED || seconds === 0) this.#gather(counts, seconds);
    else if (this.#seconds === 0) this.speed = counts / seconds;
    else this.#begin(Number.isNaN(this.#seconds) ? this.speed : counts / seconds);
  }

  /** Goes on at this speed, after a break. The next counts took an unknown time, so they only start the clock. */
  restart(speed: number): void {
    this.#begin(speed);
    if (speed !== 0) this.#seconds = NaN;
  }

  #begin(speed: number): void {
    this.speed = speed;
    this.#counts = this.#loose = this.#seconds = this.#sinceCount = 0;
  }

  #gather(counts: number, seconds: number): void {
    this.#seconds += seconds;
    if ((counts === 0 && this.speed === 0) || seconds === 0) return;
    const loose = (this.#loose += counts);
    if (this.speed === 0) return this.#setOff(counts, loose);
    this.#sinceCount += seconds;
    // A single count is motion only if it goes on the way that the wheel is rolling.
    if (loose * loose > FLICKER_SQUARED || (loose * loose >= 1 && loose * this.speed > 0)) this.#count(loose);
    else if (this.#sinceCount * Math.abs(this.speed) > WHEELS.overdue) this.#slowDown();
  }

  /** The first count from rest may be flicker, so it only starts the clock. */
  #setOff(counts: number, loose: number): void {
    const seconds = Math.min(this.#seconds, WHEELS.slowestCount);
    this.#seconds = 0;
    if (loose * loose < FLICKER_SQUARED) return;
    this.#begin((Math.sign(loose) * Math.max(Math.abs(counts), 1)) / seconds);
  }

  #count(counts: number): void {
    this.#counts += counts;
    this.#loose = this.#sinceCount = 0;
    const steps = Math.max(Math.abs(this.#counts), (1000 * this.#seconds) / TICK_MS);
    if (Number.isNaN(steps)) this.#begin(this.speed);
    else if (steps >= WHEELS.speedSteps)
      this.#begin(this.#counts / Math.min(this.#seconds, WHEELS.slowestCount));
  }

  /** A count is overdue, so the wheel rolls at no more than one count in that wait, if it rolls at all. */
  #slowDown(): void {
    if (this.#sinceCount >= WHEELS.shortestStop) return this.#begin(0);
    this.speed = Math.sign(this.speed) / this.#sinceCount;
    this.#counts = 0;
    this.#seconds = this.#sinceCount;
  }
}
