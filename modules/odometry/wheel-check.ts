import type { Job } from "../core/job.js";
import { LEVEL_FLOOR } from "../heading/orientation/mounting.js";
import { WHEEL_CHECK } from "../heading/tuning.js";
import { FLICKER } from "./speedometer.js";
import { examine, type Finding, SOUND, type WheelState } from "./wheel-finding.js";
import { type Motion, rollingOf, travelOf, WheelLayout } from "./wheel-layout.js";
import type { WheelMeter } from "./wheel-meter.js";

/** A wheel that the others have less say in than this cannot be checked. */
const LEAST_REDUNDANCY = 0.05;

/** What the wheels and the gyro measured in the time that is checked. */
export interface Stretch {
  readonly travels: readonly number[];
  readonly seconds: number;
  /** The gyro's clockwise degrees, and the standard deviation of its bias. */
  readonly turn: number;
  readonly biasError: number;
}

/** Checks each wheel against what the gyro and the other wheels say that it should have rolled. */
export class WheelCheck {
  /** It changes in place. */
  readonly states: WheelState[];
  /** Times that a wheel has come into doubt. */
  faults = 0;
  /** How many times wider than it is the track seems, by how far the wheels roll in a turn. */
  trackFactor = 1;
  /** Of every wheel, in doubt or not. */
  layout = new WheelLayout([]);

  readonly #meters: readonly WheelMeter[];
  /** The mean of the track's factor as it was measured, and the degrees of turning behind it. */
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
    this.layout = new WheelLayout(this.#meters.map(({ geometry }) => rollingOf(geometry)));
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
    const farthest = Math.max(Math.abs(turn) * this.layout.reach, ...travels.map(Math.abs));
    return farthest > WHEEL_CHECK.enoughMotion || seconds > WHEEL_CHECK.longestWait;
  }

  /** Sets the states. Returns the metres by which the travel may be wrong, if the blame has gone to the wrong wheel. */
  *judge(stretch: Stretch): Job<number> {
    const { travels, turn, seconds } = stretch;
    const sum = this.layout.sum(travels);
    // Wheels that skid roll through more of a turn than the robot makes, so they are allowed to.
    const factor = Math.min(Math.max(sum.turn / turn || 1, 1), WHEEL_CHECK.widestTrack);
    const motion = this.layout.centre(sum.forward, sum.right, turn * factor, 1, LEVEL_FLOOR);
    const findings: Finding[] = [];
    for (let index = 0; index < travels.length; index++) {
      yield;
      findings.push(this.#examine(index, stretch, motion));
    }
    yield;

    const culprit = findings.reduce(
      (worst, each) => (each.suspicion > worst.suspicion ? each : worst),
      SOUND,
    );
    if (culprit !== SOUND || this.states.some((state) => state !== "ok"))
      this.#blame(culprit, findings, travels);
    else this.#learnTrack(stretch, factor);
    if (culprit === SOUND) this.#speeds = travels.map((travel) => travel / seconds);
    return culprit.state === "dead" ? 0 : culprit.excess;
  }

  #examine(index: number, { travels, turn, seconds, biasError }: Stretch, motion: Motion): Finding {
    const { rollings, shares, reach } = this.layout;
    const travel = travels[index];
    // The fit leans towards this wheel's own travel, and so hides all but this share of its error.
    const redundancy =
      1 - rollings[index].forward * shares[index].forward - rollings[index].right * shares[index].right;
    if (redundancy < LEAST_REDUNDANCY) return SOUND;
    return examine({
      travel,
      expected: travel - (travel - travelOf(rollings[index], motion)) / redundancy,
      redundancy,
      usual: this.#speeds[index] * seconds,
      flicker: flickerOf(this.#meters[index]),
      ofTurn: (WHEEL_CHECK.turnShare * Math.abs(turn) + WHEEL_CHECK.biasSigmas * biasError * seconds) * reach,
      isInDoubt: this.states[index] !== "ok",
    });
  }

  #blame(culprit: Finding, findings: readonly Finding[], travels: readonly number[]): void {
    const allStand = travels.every((travel, index) => Math.abs(travel) < flickerOf(this.#meters[index]));
    findings.forEach((finding, index) => {
      const before = this.states[index];
      const own = finding === culprit || finding.state === "dead" ? finding.state : "ok";
      const state = allStand && culprit !== SOUND ? "lifted" : own;
      // A wire stays broken while the robot stands, so only rolling well clears such a fault.
      const isWiring = before === "dead" || before === "reversed";
      if (state === "ok" && isWiring && Math.abs(travels[index]) < WHEEL_CHECK.enoughMotion / 2) return;
      if (state !== "ok" && before === "ok") this.faults++;
      this.states[index] = state;
    });
  }

  /** Only a turn that sets the wheels far apart, and further than their sizes could, says anything of the track. */
  #learnTrack({ turn, travels }: Stretch, factor: number): void {
    const degrees = Math.abs(turn);
    const ofSizes = WHEEL_CHECK.travelShare * Math.max(...travels.map(Math.abs));
    if (degrees * this.layout.reach < Math.max(WHEEL_CHECK.enoughMotion, ofSizes)) return;
    this.#turned = Math.min(this.#turned, WHEEL_CHECK.trackMemory) + degrees;
    this.#meanFactor += ((factor - this.#meanFactor) * degrees) / this.#turned;
    this.trackFactor = this.#meanFactor > 1 + WHEEL_CHECK.leastSkid ? this.#meanFactor : 1;
  }
}

function flickerOf({ metresPerCount }: WheelMeter): number {
  return FLICKER * Math.abs(metresPerCount);
}
