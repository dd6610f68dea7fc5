import { type Axes, Vector } from "./vector.js";

/** About a quarter of a second of a gyro's readings. */
export interface Block {
  readonly seconds: number;
  /** Degrees about the gyro's axes, bias included. */
  readonly turn: Vector;
  /** Deg/s. It takes two blocks in a row that were summed. */
  readonly rate: Vector | undefined;
  readonly readings: number;
}

/**
 * Vibration makes the rate noisy, but adds up to no angle. So a block's `rate` is the change of the mean angle from
 * the block before. That weighs the readings of both with a triangle, and hardly shows vibration at all.
 */
export class BlockAverager {
  /** In the block under way. */
  seconds = 0;
  #isWanted = true;
  #readings = 0;
  #turn = new Vector();
  /** Each reading's turn times its time into the block. */
  #moment = new Vector();
  /** Of the last block: its seconds, and the turn from its mean angle to its end. */
  #lastSeconds = 0;
  #lastHalf: Vector | undefined;

  add(rates: Axes, seconds: number): void {
    this.seconds += seconds;
    if (!this.#isWanted) return;
    this.#turn.addScaled(rates, seconds);
    this.#moment.addScaled(rates, seconds * (this.seconds - seconds / 2));
    this.#readings++;
  }

  /** Once a bias is known, rates are of no use while the wheels roll. Then the next block need not be summed. */
  close(wantsNext: boolean): Block {
    const { seconds } = this;
    const turn = this.#turn;
    const lastHalf = this.#isWanted ? this.#moment.times(1 / seconds) : undefined;
    const meanToMean = lastHalf && this.#lastHalf?.plus(turn).plus(lastHalf, -1);
    const rate = meanToMean?.times(2 / (this.#lastSeconds + seconds));
    const block = { seconds, turn, rate, readings: this.#readings };
    this.restart();
    this.#isWanted = wantsNext;
    this.#lastSeconds = seconds;
    this.#lastHalf = lastHalf;
    return block;
  }

  restart(): void {
    this.#isWanted = true;
    this.seconds = this.#readings = 0;
    this.#turn = new Vector();
    this.#moment = new Vector();
    this.#lastHalf = undefined;
  }
}
