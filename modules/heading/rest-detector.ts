import { RADIANS_PER_DEGREE } from "../sensors/angles.js";
import type { Block } from "./block-averager.js";
import { Steadiness } from "./steadiness.js";
import { GYRO, REST } from "./tuning.js";
import { largestOf, Vector } from "./vector.js";
import type { WheelMotion } from "./wheel-evidence.js";

/** What a steady level is judged against. */
export interface Belief {
  /** Deg/s about the gyro's axes, and one standard deviation about the vertical. */
  readonly bias: Vector;
  readonly biasError: number;
  /** The true vertical, in the gyro's axes. */
  readonly up: Vector;
}

/** What else is known of a block. */
export interface Circumstances {
  readonly wheels: WheelMotion;
  /** The direction of the mean acceleration. */
  readonly gravity: Vector;
  readonly swaying: boolean;
  /** The variance that the block's rate would have, if the noise of single readings were white. */
  readonly whiteNoise: number;
}

/** A steady level that has been taken for a turn. */
interface Rival {
  readonly level: Vector;
  /** Of the bias, when the level was first seen. The level does not grow likelier merely because the bias ages. */
  readonly biasError: number;
  /** What it has added to its odds by lasting, and by coming back. */
  readonly support: number;
  /** The detector's age when it was last seen. */
  readonly seenAt: number;
}

/**
 * Finds rests. It weighs three accounts of a run of blocks: the robot is moving, it is turning steadily, or it
 * is at rest and the run's level is the bias.
 */
export class RestDetector {
  resting = false;
  /** Set when a rest has just shown that all the earlier ones were steady turns. */
  overturned = false;
  /** Whether any rest has been too long to be a part of a sway. */
  isCertain = false;
  /** Behind the present bias. */
  restedSeconds = 0;
  /** (Deg/s)²: the variance of a block's rate at rest. */
  noise = REST.noise ** 2;
  readonly run = new Steadiness();

  readonly #maxBias: number;
  /** When the run began. */
  #gravity = new Vector();
  #age = 0;
  #unbroken = true;
  #rival: Rival | undefined;

  constructor(maxBias: number) {
    this.#maxBias = maxBias;
  }

  /** Whether a robot that has just been switched on has shown no sign of motion yet. */
  get presumesRest(): boolean {
    return this.#unbroken && this.#isPoweringUp;
  }

  /** Whether all the rest behind the bias is so short that it may have been the middle of one slow swing. */
  get isDoubtful(): boolean {
    return this.restedSeconds > 0 && this.restedSeconds < REST.oneSwing;
  }

  update({ rate, turn, seconds }: Block, facts: Circumstances, belief: Belief): void {
    const { run } = this;
    const { wheels, gravity } = facts;
    this.#age += seconds;
    this.overturned = false;
    const fastest = rate ? largestOf(rate) : largestOf(turn) / seconds;
    if (wheels === "moving" || fastest > this.#maxBias) return this.interrupt();
    const tipped = gravity.squaredDistanceTo(this.#gravity) > (REST.tilt * RADIANS_PER_DEGREE) ** 2;
    if (!rate || tipped) this.#gravity = gravity;
    if (!rate) return;
    if (run.blocks > 0 && (tipped || !run.admits(rate))) this.interrupt();

    const isLikely = this.#isPoweringUp || wheels === "still";
    run.add(rate, seconds, belief.up, this.#expectedNoise(isLikely ? facts.whiteNoise : 0));
    this.resting ||= this.#isSteady(isLikely, facts.swaying) && this.#isBias(seconds, wheels, belief);
    if (!this.resting) return;
    if (this.overturned) this.restedSeconds = 0;
    this.restedSeconds = Math.max(this.restedSeconds + seconds, run.seconds);
    this.isCertain ||= this.#outlastsSway();
    this.noise = run.variance;
    this.#rival = undefined;
  }

  /** The robot has moved, or may have. */
  interrupt(): void {
    this.resting = this.#unbroken = false;
    this.run.restart();
  }

  /** Starts again as at power-up, or from a rest of some seconds. */
  restart(restedSeconds: number): void {
    this.interrupt();
    this.restedSeconds = restedSeconds;
    this.isCertain = restedSeconds >= REST.certain;
    this.#unbroken = true;
    this.#age = 0;
    this.#rival = undefined;
  }

  get #isPoweringUp(): boolean {
    return this.restedSeconds === 0 && this.#age < REST.powerUp;
  }

  /** Single readings show whether this is a noisy gyro, unless they are so noisy as to be vibration. */
  #expectedNoise(whiteNoise: number): number {
    return Math.max(this.noise, REST.leastNoise ** 2, whiteNoise < REST.mostNoise ** 2 ? whiteNoise : 0);
  }

  #isSteady(isLikely: boolean, swaying: boolean): boolean {
    const { run } = this;
    const isLongEnough = swaying ? this.#outlastsSway() : run.seconds >= REST.shortest;
    return isLongEnough && run.againstRough > (isLikely ? 0 : REST.againstSteady) && run.againstSmooth > -1;
  }

  #outlastsSway(): boolean {
    return this.run.seconds >= REST.certain && this.run.againstSmooth > 0;
  }

  /** Whether a steady level is more likely the bias than a turn. Odds are natural logs, so above 0 means likely. */
  #isBias(seconds: number, wheels: WheelMotion, belief: Belief): boolean {
    const { run } = this;
    const levelVariance = (run.variance * seconds) / run.seconds;
    const rival = (this.#rival = this.#followRival(seconds, levelVariance, belief));

    // The bias may have drifted to here. Student's t allows for the rare chip that drifts far.
    const sigmasSquared = this.#squaredGap(belief) / (rival.biasError ** 2 + levelVariance);
    const oddsFromWheels = wheels === "still" ? REST.stillWheels : 0;
    const oddsOfDrift = REST.againstTurn + oddsFromWheels - 2 * Math.log(1 + sigmasSquared / 3);
    if (oddsOfDrift > 0) return true;
    if (run.seconds <= REST.powerUp) return false;
    this.overturned = this.restedSeconds > 0 && this.#oddsOfFalseRests(belief) + rival.support > 0;
    return this.overturned || oddsOfDrift + rival.support > 0;
  }

  /** The rests so far may have been steady turns: the more likely if they were short, and if this level is nearer to 0. */
  #oddsOfFalseRests({ bias }: Belief): number {
    const { level } = this.run;
    const priorVariance = (this.#maxBias / GYRO.maxBiasSigmas) ** 2;
    const oddsFromSize = (bias.dot(bias) - level.dot(level)) / (2 * priorVariance);
    if (this.isDoubtful) return oddsFromSize + REST.againstTurn / 2;
    return oddsFromSize - REST.againstTurn - this.restedSeconds / REST.powerUp;
  }

  /** The longer a level lasts, and the more often the robot comes back to it, the less likely it is a turn. */
  #followRival(seconds: number, levelVariance: number, { biasError }: Belief): Rival {
    const { run } = this;
    const rival = this.#rival;
    const lasted = seconds / (this.restedSeconds > 0 ? REST.steadyTurn : REST.powerUp);
    const fresh = { level: run.level.times(1), biasError, support: lasted, seenAt: this.#age };
    const tolerance = GYRO.surprise ** 2 * (levelVariance + run.variance);
    if (!rival || run.level.squaredDistanceTo(rival.level) > tolerance) return fresh;
    const hasReturned = this.#age - run.seconds - rival.seenAt > REST.powerUp;
    const support = rival.support + lasted + (hasReturned ? REST.eachReturn : 0);
    return { ...fresh, biasError: rival.biasError, support };
  }

  /** From the bias to the level. A turn about a level axis cannot be the cause once it would have tipped gravity. */
  #squaredGap({ bias, up }: Belief): number {
    const gap = this.run.level.plus(bias, -1);
    const vertical = gap.dot(up) ** 2;
    const level = gap.dot(gap) - vertical;
    return level * this.run.seconds ** 2 > (2 * REST.tilt) ** 2 ? vertical : vertical + level;
  }
}
