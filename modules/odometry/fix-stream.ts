import { FIXES } from "../heading/tuning.js";
import { blameOf } from "./sighting.js";

/** The share of a fix's information that must be new, for it to be used. */
const LEAST_NEWS = FIXES.shortestGap / FIXES.errorLasts;

/** What the recent fixes have said of one part of the pose. A camera's errors repeat, so they say much the same. */
export class FixStream {
  /** Whether a fix or `setPose` has ever vouched for this part. */
  isConfirmed = false;

  /** The last fix that was used: its instant, and 1 / its variance. */
  #instant = 0;
  #information = 0;
  #meanOffset = 0;

  /**
   * The share of a fix's information that is new: what it has beyond the last one's, which fades. So in a steady
   * stream that is the period / `errorLasts`. It is 0 if it is too little to bother with.
   */
  newsIn(instant: number, noise: number): number {
    const kept = 1 - (instant - this.#instant) / FIXES.errorLasts;
    const news = kept <= 0 ? 1 : 1 - (kept < 1 ? kept : 1) * this.#information * noise;
    return news < LEAST_NEWS ? 0 : news;
  }

  /** Notes a fix that is used. Returns the variance that the pose must have, for fixes to keep lying to one side. */
  add(instant: number, offset: number, noise: number): number {
    this.isConfirmed = true;
    this.#instant = instant;
    this.#information = 1 / noise;
    const mean = (this.#meanOffset += (offset - this.#meanOffset) * FIXES.offsetMemory);
    return blameOf(mean, noise) * mean ** 2;
  }

  restart(isConfirmed: boolean): void {
    this.isConfirmed = isConfirmed;
    this.#information = this.#meanOffset = 0;
  }
}
