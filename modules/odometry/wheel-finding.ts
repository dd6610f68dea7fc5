import { WHEEL_CHECK } from "../heading/tuning.js";

export const WHEEL_STATES = Object.freeze(["ok", "dead", "reversed", "slipping", "lifted"] as const);
export type WheelState = (typeof WHEEL_STATES)[number];

/** A fault that leaves a signature is believed before one that does not. */
const RANK = Object.freeze({ ok: 0, slipping: 1, reversed: 2, dead: 3, lifted: 3 });

/** One wheel over the stretch that is checked, in metres. */
export interface WheelReport {
  readonly travel: number;
  /** What the gyro and the other wheels say that it rolled, and how much of a say they have: from 0 to 1. */
  readonly expected: number;
  readonly redundancy: number;
  /** What it would have rolled at the speed that it had when the wheels last agreed. */
  readonly usual: number;
  /** What an encoder's flicker can explain, and what the turn's scrub and the gyro's own error can. */
  readonly flicker: number;
  readonly ofTurn: number;
  readonly isInDoubt: boolean;
}

export interface Finding {
  readonly state: WheelState;
  readonly excess: number;
  /** The wheel with the most is to blame. */
  readonly suspicion: number;
}

export const SOUND: Finding = Object.freeze({ state: "ok", excess: 0, suspicion: 0 });

export function examine({
  travel,
  expected,
  redundancy,
  usual,
  flicker,
  ofTurn,
  isInDoubt,
}: WheelReport): Finding {
  const excess = Math.abs(travel - expected);
  const isStill = Math.abs(travel) < flicker;
  const ofSize = WHEEL_CHECK.travelShare * Math.max(Math.abs(travel), Math.abs(expected));
  // A wheel that stands does not scrub, which leaves only the others' half of that.
  const tolerance = WHEEL_CHECK.slack + ofSize + (isStill ? ofTurn / 2 : ofTurn);
  if (excess <= tolerance + 2 * flicker) return SOUND;
  const state = isStill ? "dead" : Math.abs(travel + expected) <= tolerance ? "reversed" : "slipping";

  // With only two wheels, each disagrees as much as the other. Then the one to blame is the one that already was,
  // or else the one that seems to roll backwards, or the one whose speed has changed the most.
  const misfit = excess * Math.sqrt(redundancy) * (isInDoubt ? 5 : 4);
  const change = Math.abs(travel - usual) * (state === "reversed" && travel < 0 ? 2 : 1);
  return { state, excess, suspicion: RANK[state] + (misfit + change) / (1 + misfit + change) };
}
