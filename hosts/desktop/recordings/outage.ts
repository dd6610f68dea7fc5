import { MAX_BRIDGE_SECONDS } from "../../../modules/heading/reading-filter.js";

/** A step of this many usual ones is an outage, if it is also too long to bridge. */
export const OUTAGE_STEPS = 8;

export function isOutage(seconds: number, usualStep: number): boolean {
  return seconds > MAX_BRIDGE_SECONDS && seconds > OUTAGE_STEPS * usualStep;
}
