import { FIXES } from "../heading/tuning.js";

/** A fix, compared with the pose that the robot had at the same instant. */
export interface Sighting {
  /** That instant, and where the robot was in its history. */
  readonly instant: number;
  readonly x: number;
  readonly y: number;
  /** For x, y and the heading: the fix less the pose, or NaN if it lacks that part; and the fix's variance. */
  readonly offsets: readonly number[];
  readonly noises: readonly number[];
}

/** From 0 to 1: how much of a lasting offset is the pose's fault. A small one is more likely the camera's. */
export function blameOf(offset: number, noise: number): number {
  return offset ** 2 / (offset ** 2 + FIXES.evenBlame ** 2 * noise);
}
