import { WHEEL_CHECK } from "../heading/tuning.js";

export const WHEEL_STATES = Object.freeze(["ok", "dead", "reversed", "slipping", "lifted"] as const);
export type WheelState = (typeof WHEEL_STATES)[number];

/** A fault that leaves a signature is believed before one that does not. */
const RANK = Object.freeze({ idle: 1, slipping: 2, reversed: 3, dead: 4, known: 5 });

/** A wheel that rolls less than this share of the robot's forward travel faces sideways. */
const SIDEWAYS = 0.1;

/** One wheel over the stretch that is checked, in metres. */
export interface WheelReport {
  readonly travel: number;
  /** What the gyro and the other wheels say that it rolled, and how much of a say they have: from 0 to 1. */
  readonly expected: number;
  readonly redundancy: number;
  /** The same, if its count is backwards. That changes how far the wheels seem to skid. */
  readonly expectedIfReversed: () => number;
  /** What it would have rolled at the speed that it had when the wheels last agreed. */
  readonly usual: number;
  /** What an encoder's flicker can explain, and what the turn's scrub and the gyro's own error can. */
  readonly flicker: number;
  readonly ofTurn: number;
  /** What it rolls for each metre forward, and what the gyro's turn alone would roll it. */
  readonly forward: number;
  readonly inTurn: number;
  readonly before: WheelState;
}

export interface Finding {
  readonly state: WheelState;
  readonly excess: number;
  /** The wheel with the most is to blame. */
  readonly suspicion: number;
}

export const SOUND: Finding = Object.freeze({ state: "ok", excess: 0, suspicion: 0 });

export function isWiring(state: WheelState): boolean {
  return state === "dead" || state === "reversed";
}

export function examine(report: WheelReport): Finding {
  const { travel, expected, redundancy, usual, forward, before } = report;
  const state = stateOf(report);
  if (state === "ok") return SOUND;

  // With only one wheel to spare, each disagrees as much as the others. Then the one to blame is the one that already
  // was, or else the one that seems to roll backwards, or the one whose speed has changed the most.
  const excess = Math.abs(travel - expected);
  const misfit = excess * Math.sqrt(redundancy) * (before === "ok" ? 4 : 5);
  const change = Math.abs(travel - usual) * (state === "reversed" && travel * forward < 0 ? 2 : 1);
  return { state, excess, suspicion: rankOf(state, report) + (misfit + change) / (1 + misfit + change) };
}

function stateOf(report: WheelReport): "ok" | "dead" | "reversed" | "slipping" {
  const { travel, expected, flicker, ofTurn, before } = report;
  // A wheel that stands does not scrub, which leaves only the others' half of that.
  if (Math.abs(travel) < flicker) return agree(travel, expected, ofTurn / 2 + 2 * flicker) ? "ok" : "dead";
  const fits = agree(travel, expected, ofTurn + 2 * flicker);
  // In some arcs a reversed wheel passes for one that skids, so they do not clear it.
  if (fits && before !== "reversed") return "ok";
  if (agree(-travel, report.expectedIfReversed(), ofTurn + 2 * flicker)) return "reversed";
  return fits ? "ok" : "slipping";
}

function agree(travel: number, expected: number, allowance: number): boolean {
  const ofSize = WHEEL_CHECK.travelShare * Math.max(Math.abs(travel), Math.abs(expected));
  return Math.abs(travel - expected) <= WHEEL_CHECK.slack + ofSize + allowance;
}

function rankOf(state: "dead" | "reversed" | "slipping", report: WheelReport): number {
  const { before, forward, inTurn, usual } = report;
  if (state === before && isWiring(state)) return RANK.known;
  // A sideways wheel stands whenever the robot drives straight, so that says little unless it has just stopped.
  const isIdle = Math.abs(forward) < SIDEWAYS && Math.abs(inTurn) + Math.abs(usual) < WHEEL_CHECK.slack;
  return state === "dead" && isIdle ? RANK.idle : RANK[state];
}
