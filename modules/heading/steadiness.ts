import { REST } from "./tuning.js";
import { Vector } from "./vector.js";

/**
 * Tests whether a run of block rates is steady. Steady rates scatter about one level, by about the gyro's noise.
 * In motion each is a step from the last, whether rough or smooth. The odds are ratios of those likelihoods, with
 * the size of the scatter and of the steps each learnt from the run itself.
 */
export class Steadiness {
  /** The mean rate of the run. */
  readonly level = new Vector();
  blocks = 0;
  seconds = 0;
  /** The logs of the odds that the rate about the vertical is steady: against rough motion, and against smooth. */
  againstRough = 0;
  againstSmooth = 0;
  /** (Deg/s)²: the variance of one block's rate about the vertical. */
  variance = 0;

  /** The vertical when the run began. */
  readonly #up = new Vector();
  #last = 0;
  /** Sums of squares: from the level about the vertical, from the level about all axes, and from step to step. */
  #scatter = 0;
  #wholeScatter = 0;
  #steps = 0;

  /** Whether a run that has begun can go on with this rate. A hopeless one is given up, so as not to spoil the next. */
  admits(rate: Vector): boolean {
    if (Math.min(this.againstRough, this.againstSmooth) < -REST.hopeless) return false;
    const limit = REST.outlier ** 2 * (1 + 1 / this.blocks);
    const vertical = (rate.dot(this.#up) - this.level.dot(this.#up)) ** 2;
    const whole = 3 * this.variance + this.#wholeScatter / this.blocks;
    return vertical <= limit * this.variance && rate.squaredDistanceTo(this.level) <= limit * whole;
  }

  /** `noise` is the variance that a block's rate is expected to have at rest. */
  add(rate: Vector, seconds: number, up: Vector, noise: number): void {
    if (this.blocks === 0) this.#up.set(up.x, up.y, up.z);
    const vertical = rate.dot(this.#up);
    const kept = this.blocks < REST.memory ? 1 : 1 - 1 / REST.memory;
    const blocks = Math.min(this.blocks + 1, REST.memory);
    const share = 1 - 1 / blocks;
    this.#scatter = kept * this.#scatter + share * (vertical - this.level.dot(this.#up)) ** 2;
    this.#wholeScatter = kept * this.#wholeScatter + share * rate.squaredDistanceTo(this.level);
    this.#steps = blocks === 1 ? 0 : kept * this.#steps + (vertical - this.#last) ** 2;
    this.level.approach(rate, 1 / blocks);
    this.#last = vertical;
    this.blocks = blocks;
    this.seconds += seconds;

    const { priorBlocks, roughness } = REST;
    const freedom = priorBlocks + blocks - 1;
    const prior = priorBlocks * noise;
    const steady = prior + this.#scatter;
    const rough = prior * roughness ** 2 + this.#steps;
    this.variance = steady / freedom;
    this.againstRough = (freedom / 2) * Math.log(rough / steady) - priorBlocks * Math.log(roughness);
    this.againstSmooth = (freedom / 2) * Math.log((prior + this.#steps) / steady);
  }

  restart(): void {
    this.blocks = this.seconds = 0;
    this.#scatter = this.#wholeScatter = 0;
  }
}
