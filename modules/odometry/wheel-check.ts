import type { Job } from "../core/job.js";
import { WHEEL_CHECK } from "../heading/tuning.js";
import { FLICKER } from "./speedometer.js";
import { type Finding, isWiring, SOUND, type WheelState } from "./wheel-finding.js";
import { rollingOf, WheelLayout } from "./wheel-layout.js";
import type { WheelMeter } from "./wheel-meter.js";
import { canCheck, type Stretch, WheelTrial } from "./wheel-trial.js";

/** Checks each wheel against what the gyro and the other wheels say that it should have rolled. */
export class WheelCheck {
  /** It changes in place. */
  readonly states: WheelState[];
  /** Times that a wheel has come into doubt. */
  faults = 0;
  /** How many times as wide as it is the track seems, by how far the wheels roll in a turn. */
  trackFactor = 1;
  /** Of every wheel, in doubt or not. */
  layout = new WheelLayout([]);
  /** M/s when the wheels last agreed, and the metres that each encoder's flicker can explain. */
  speeds: readonly number[] = [];
  flickers: readonly number[] = [];

  readonly #meters: readonly WheelMeter[];
  /** The mean of the track's factor as it was measured, and the degrees of turning behind it. */
  #meanFactor = 1;
  #turned = 0;

  constructor(meters: readonly WheelMeter[]) {
    this.#meters = meters;
    this.states = meters.map(() => "ok");
    this.reshape();
  }

  /** Call when a wheel's geometry has been set. */
  reshape(): void {
    this.layout = new WheelLayout(this.#meters.map(({ geometry }) => rollingOf(geometry)));
    this.flickers = this.#meters.map(({ metresPerCount }) => FLICKER * Math.abs(metresPerCount));
    this.resume([], 1);
  }

  resume(states: readonly (WheelState | undefined)[], trackFactor: number): void {
    this.#meters.forEach((_, index) => (this.states[index] = states[index] ?? "ok"));
    this.speeds = this.#meters.map(() => 0);
    this.trackFactor = this.#meanFactor = trackFactor;
    this.#turned = 0;
  }

  /** Whether enough has happened for a check to mean anything. */
  canJudge({ travels, turn, seconds }: Stretch): boolean {
    const farthest = Math.max(Math.abs(turn) * this.layout.reach, ...travels.map(Math.abs));
    if (farthest > WHEEL_CHECK.enoughPivot || seconds > WHEEL_CHECK.longestWait) return true;
    return farthest > WHEEL_CHECK.enoughMotion && !this.#mayBeDead(travels);
  }

  /** Sets the states. Returns the metres by which the travel of the wheels that are still trusted may be wrong. */
  *judge(stretch: Stretch): Job<number> {
    const { travels, seconds } = stretch;
    const mayBeDead = this.#mayBeDead(travels);
    const trial = new WheelTrial(this, stretch, mayBeDead ? this.#leastInPivot() : undefined);
    const findings: Finding[] = [];
    for (let index = 0; index < travels.length; index++) {
      yield;
      findings.push(trial.examine(index));
    }
    yield;

    const culprit = findings.reduce(
      (worst, each) => (each.suspicion > worst.suspicion ? each : worst),
      SOUND,
    );
    if (culprit === SOUND) this.speeds = travels.map((travel) => travel / seconds);
    if (culprit !== SOUND || this.states.some((state) => state !== "ok"))
      return yield* this.#blame(culprit, findings, trial);
    if (!mayBeDead) this.#learnTrack(trial);
    return 0;
  }

  *#blame(culprit: Finding, findings: readonly Finding[], trial: WheelTrial): Job<number> {
    const { travels } = trial.stretch;
    const blamed = findings.indexOf(culprit);
    const isLifted = culprit !== SOUND && travels.every((travel, index) => this.#stands(index, travel));
    const verdicts: WheelState[] = [];
    for (let index = 0; index < travels.length; index++) {
      if (isLifted) verdicts.push("lifted");
      else if (index === blamed) verdicts.push(culprit.state);
      // Another wheel that stands is dead too only if the culprit does not account for it.
      else if (findings[index].state === "dead") verdicts.push(trial.mending(blamed).examine(index).state);
      else verdicts.push("ok");
    }
    yield;
    verdicts.forEach((state, index) => this.#setState(index, state, travels[index]));
    if (culprit.state === "reversed" && !this.#mayBeDead(travels)) this.#learnTrack(trial.reversing(blamed));

    // The blame may have gone to the wrong wheel, unless it is the only one that stands.
    const isClear = culprit.state === "dead" && findings.filter(({ state }) => state === "dead").length === 1;
    return Math.hypot(isClear || isLifted ? 0 : culprit.excess, this.#unknownSkid(trial.stretch));
  }

  #setState(index: number, state: WheelState, travel: number): void {
    const before = this.states[index];
    // A wire stays broken while the robot stands, so only rolling well clears such a fault.
    if (state === "ok" && isWiring(before) && Math.abs(travel) < WHEEL_CHECK.enoughMotion / 2) return;
    if (state !== "ok" && before === "ok") this.faults++;
    this.states[index] = state;
  }

  #stands(index: number, travel: number): boolean {
    return Math.abs(travel) < this.flickers[index];
  }

  #mayBeDead(travels: readonly number[]): boolean {
    return travels.some((travel, index) => this.#stands(index, travel) && canCheck(this.layout, index));
  }

  /** A dead wheel in a spin looks like a pivot that skids half as much, so a pivot must skid about as usual. */
  #leastInPivot(): number {
    return Math.max(Math.min(this.trackFactor, 1), WHEEL_CHECK.pivotShare * this.trackFactor);
  }

  /** Only a turn that sets the wheels far apart, and further than their sizes could, says anything of the track. */
  #learnTrack({ stretch: { turn, travels }, factor }: WheelTrial): void {
    const degrees = Math.abs(turn);
    const ofSizes = WHEEL_CHECK.travelShare * Math.max(...travels.map(Math.abs));
    if (degrees * this.layout.reach < Math.max(WHEEL_CHECK.enoughMotion, ofSizes)) return;
    this.#turned = Math.min(this.#turned, WHEEL_CHECK.trackMemory) + degrees;
    this.#meanFactor += ((factor - this.#meanFactor) * degrees) / this.#turned;
    this.trackFactor = Math.abs(this.#meanFactor - 1) > WHEEL_CHECK.leastSkid ? this.#meanFactor : 1;
  }

  /** Metres. With a wheel left out, the other side's skid counts as travel until the factor has been learnt. */
  #unknownSkid({ turn }: Stretch): number {
    return this.#turned > 0 ? 0 : ((WHEEL_CHECK.widestTrack - 1) * Math.abs(turn) * this.layout.reach) / 2;
  }
}
