import { GAPS } from "../../../modules/heading/tuning.js";

/** A step of this many usual ones is an outage, if it is also too long to bridge. */
export const OUTAGE_STEPS = 8;

export function isOutage(seconds: number, usualStep: number): boolean {
  return seconds > GAPS.longestBridge && seconds > OUTAGE_STEPS * usualStep;
}
