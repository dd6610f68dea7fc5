import { FIXES } from "../heading/tuning.js";
import { blameOf } from "./sighting.js";

/** What the recent fixes have said of one part of the pose. A camera's errors repeat, so they say much the same. */
export class FixStream {
  /** Whether a fix or `setPose` has ever vouched for this part. */
  isConfirmed = false;
  /** A fix says too little that is new unless its instant is from this on, or its variance is below this. */
  dueAt = -Infinity;
  sharperBelow = 0;

  /** The last fix that was used. */
  #instant = -Infinity;
  #noise = 0;
  #meanOffset = 0;

  /**
   * The share of a fix's information that is new: what it has beyond the last one's, which fades. So in a steady
   * stream that is the period / `errorLasts`.
   */
  newsIn(instant: number, noise: number): number {
    const kept = Math.min(1 - (instant - this.#instant) / FIXES.errorLasts, 1);
    return kept > 0 ? Math.max(1 - (kept * noise) / this.#noise, 0) : 1;
  }

  /** Notes a fix that is used. Returns the variance that the pose must have, for fixes to keep lying to one side. */
  add(instant: number, offset: number, noise: number): number {
    this.isConfirmed = true;
    this.#instant = instant;
    this.#noise = noise;
    this.dueAt = instant + FIXES.shortestGap;
    this.sharperBelow = noise * (1 - FIXES.shortestGap / FIXES.errorLasts);
    const mean = (this.#meanOffset += (offset - this.#meanOffset) * FIXES.offsetMemory);
    return blameOf(mean, noise) * mean ** 2;
  }

  restart(isConfirmed: boolean): void {
    this.isConfirmed = isConfirmed;
    this.#instant = this.dueAt = -Infinity;
    this.#meanOffset = 0;
  }
}
