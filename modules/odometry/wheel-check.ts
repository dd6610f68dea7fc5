import { LEVEL_FLOOR } from "../heading/orientation/mounting.js";
import { WHEEL_CHECK } from "../heading/tuning.js";
import { FLICKER } from "./speedometer.js";
import { type Motion, rollingOf, travelOf, WheelLayout } from "./wheel-layout.js";
import type { WheelMeter } from "./wheel-meter.js";

export const WHEEL_STATES = Object.freeze(["ok", "dead", "reversed", "slipping", "lifted"] as const);
export type WheelState = (typeof WHEEL_STATES)[number];

/** A wheel that the others have less say in than this cannot be checked. */
const LEAST_REDUNDANCY = 0.05;
/** A fault that leaves a signature is believed before one that does not. */
const RANK = Object.freeze({ ok: 0, slipping: 1, reversed: 2, dead: 3, lifted: 3 });

/** What the wheels and the gyro measured in the time that is checked. */
export interface Stretch {
  readonly travels: readonly number[];
  readonly seconds: number;
  /** The gyro's clockwise degrees, and the standard deviation of its bias. */
  readonly turn: number;
  readonly biasError: number;
}

interface Finding {
  readonly state: WheelState;
  /** Metres that it rolled beyond what was expected. */
  readonly excess: number;
  readonly suspicion: number;
}

/** Checks each wheel against what the gyro and the other wheels say that it should have rolled. */
export class WheelCheck {
  /** It changes in place. */
  readonly states: WheelState[];
  /** Times that a wheel has come into doubt. */
  faults = 0;
  /** How many times wider than it is the track seems, by how far the wheels roll in a turn. */
  trackFactor = 1;

  readonly #meters: readonly WheelMeter[];
  /** Of every wheel, in doubt or not. */
  #rollings: readonly Motion[] = [];
  #layout = new WheelLayout([]);
  /** Metres by which a degree of turn sets the outermost wheels apart. */
  #reach = 0;
  /** The mean of that factor as it was measured, and the degrees of turning behind it. */
  #meanFactor = 1;
  #turned = 0;
  /** M/s, when the wheels last agreed. */
  #speeds: readonly number[] = [];

  constructor(meters: readonly WheelMeter[]) {
    this.#meters = meters;
    this.states = meters.map(() => "ok");
    this.reshape();
  }

  /** Call when a wheel's geometry has been set. */
  reshape(): void {
    this.#rollings = this.#meters.map(({ geometry }) => rollingOf(geometry));
    this.#layout = new WheelLayout(this.#rollings);
    const perDegree = this.#rollings.map(({ turn }) => turn);
    this.#reach = Math.max(0, ...perDegree) - Math.min(0, ...perDegree);
    this.resume([], 1);
  }

  resume(states: readonly (WheelState | undefined)[], trackFactor: number): void {
    this.#meters.forEach((_, index) => (this.states[index] = states[index] ?? "ok"));
    this.#speeds = this.#meters.map(() => 0);
    this.trackFactor = this.#meanFactor = trackFactor;
    this.#turned = 0;
  }

  /** Whether enough has happened for a check to mean anything. */
  canJudge({ travels, turn, seconds }: Stretch): boolean {
    const isFar = (metres: number): boolean => Math.abs(metres) > WHEEL_CHECK.enoughMotion;
    return travels.some(isFar) || isFar(turn * this.#reach) || seconds > WHEEL_CHECK.longestWait;
  }

  /** Sets the states. Returns the metres by which the travel may be wrong, if the blame has gone to the wrong wheel. */
  judge(stretch: Stretch): number {
    const { travels, seconds } = stretch;
    const sum = this.#layout.sum(travels);
    const motion = this.#layout.centre(
      sum.forward,
      sum.right,
      this.#rolledTurn(stretch.turn, sum.turn),
      1,
      LEVEL_FLOOR,
    );
    const turnError = WHEEL_CHECK.biasSigmas * stretch.biasError * seconds;
    const allowance = (WHEEL_CHECK.turnShare * Math.abs(stretch.turn) + turnError) * this.#reach;
    const findings = travels.map((_, index) => this.#examine(index, stretch, motion, allowance));
    const culprit = findings.reduce<Finding | undefined>(
      (worst, finding) => (finding && finding.suspicion > (worst?.suspicion ?? 0) ? finding : worst),
      undefined,
    );

    const isLifted = culprit && travels.every((travel, index) => this.#isStill(index, travel));
    travels.forEach((travel, index) => {
      const finding = findings[index];
      const isToBlame = finding && (finding === culprit || finding.state === "dead");
      this.#setState(index, isLifted ? "lifted" : isToBlame ? finding.state : "ok", travel);
    });
    if (culprit) return culprit.state === "dead" ? 0 : Math.abs(culprit.excess);
    this.#speeds = travels.map((travel) => travel / seconds);
    this.#learnTrack(stretch, motion.turn);
    return 0;
  }

  /** Wheels that skid roll through more of a turn than the robot makes. This is the nearest that skidding explains. */
  #rolledTurn(gyroTurn: number, wheelTurn: number): number {
    const factor = wheelTurn / gyroTurn;
    return factor > 1 ? gyroTurn * Math.min(factor, WHEEL_CHECK.widestTrack) : gyroTurn;
  }

  /** Only a turn that sets the wheels far apart, and further than their sizes could, says anything of the track. */
  #learnTrack({ turn, travels }: Stretch, rolledTurn: number): void {
    const apart = Math.abs(turn) * this.#reach;
    const isClear = (travel: number): boolean => apart > WHEEL_CHECK.travelShare * Math.abs(travel);
    if (apart < WHEEL_CHECK.enoughMotion || !travels.every(isClear)) return;
    if (this.states.some((state) => state !== "ok")) return;
    this.#turned = Math.min(this.#turned, WHEEL_CHECK.trackMemory) + Math.abs(turn);
    this.#meanFactor += ((rolledTurn / turn - this.#meanFactor) * Math.abs(turn)) / this.#turned;
    this.trackFactor = this.#meanFactor > 1 + WHEEL_CHECK.leastSkid ? this.#meanFactor : 1;
  }

  #examine(
    index: number,
    { travels, seconds }: Stretch,
    motion: Motion,
    ofTurn: number,
  ): Finding | undefined {
    const travel = travels[index];
    const rolling = this.#rollings[index];
    const share = this.#layout.shares[index];
    // The fit leans towards this wheel's own travel, and so hides all but this share of its error.
    const redundancy = 1 - rolling.forward * share.forward - rolling.right * share.right;
    if (redundancy < LEAST_REDUNDANCY) return undefined;
    const excess = (travel - travelOf(rolling, motion)) / redundancy;
    const expected = travel - excess;
    const ofSize =
      WHEEL_CHECK.travelShare * Math.max(Math.abs(travel), Math.abs(expected)) + WHEEL_CHECK.slack;
    if (Math.abs(excess) <= ofSize + ofTurn + 2 * this.#flickerOf(index)) return undefined;
    const isMirrored = Math.abs(travel + expected) <= ofSize + ofTurn;
    const state = this.#isStill(index, travel) ? "dead" : isMirrored ? "reversed" : "slipping";

    // With only two wheels, each disagrees as much as the other. Then the one to blame is the one that already was,
    // or else the one that seems to roll backwards, or the one whose speed has changed the most.
    const misfit = Math.abs(excess) * Math.sqrt(redundancy) * (this.states[index] === "ok" ? 4 : 5);
    const change =
      Math.abs(travel - this.#speeds[index] * seconds) * (state === "reversed" && travel < 0 ? 2 : 1);
    return { state, excess, suspicion: RANK[state] + (misfit + change) / (1 + misfit + change) };
  }

  /** A wire stays broken while the robot stands, so only rolling well clears such a fault. */
  #setState(index: number, state: WheelState, travel: number): void {
    const before = this.states[index];
    const isWiring = before === "dead" || before === "reversed";
    if (state === "ok" && isWiring && Math.abs(travel) < WHEEL_CHECK.enoughMotion / 2) return;
    if (state !== "ok" && before === "ok") this.faults++;
    this.states[index] = state;
  }

  #isStill(index: number, travel: number): boolean {
    return Math.abs(travel) < this.#flickerOf(index);
  }

  #flickerOf(index: number): number {
    return FLICKER * Math.abs(this.#meters[index].metresPerCount);
  }
}
