import { REST } from "./tuning.js";
import { type Axes, Vector } from "./vector.js";

/** A block's rate shares readings with its neighbours', so it has the variance of a plain mean over this many blocks. */
export const BLOCKS_IN_A_RATE = 1.5;

/** About a quarter of a second of a gyro's readings. */
export interface Block {
  readonly seconds: number;
  /** Degrees about the gyro's axes, bias included. They are 0 if the block was not summed: see `close`. */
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
  /** Of the block under way: the seconds in it, and those that will fill it. */
  #seconds = 0;
  #length: number = REST.block;
  #isSummed = true;
  #readings = 0;
  #turn = new Vector();
  /** Each reading's turn times its time into the block. */
  #moment = new Vector();
  /** Of the last block: its seconds, and the turn from its mean angle to its end. */
  #lastSeconds = 0;
  #lastHalf: Vector | undefined;

  /** Returns whether the block is full. */
  add(rates: Axes, seconds: number): boolean {
    const elapsed = (this.#seconds += seconds);
    if (this.#isSummed) {
      this.#turn.addScaled(rates, seconds);
      this.#moment.addScaled(rates, seconds * (elapsed - seconds / 2));
      this.#readings++;
    }
    return elapsed >= this.#length;
  }

  /** Ends the block. There is no rest to find while a robot `rolls`, so the next is then longer, and is not summed. */
  close(rolls: boolean): Block {
    const seconds = this.#seconds;
    const turn = this.#turn;
    const lastHalf = this.#isSummed ? this.#moment.times(1 / seconds) : undefined;
    const meanToMean = lastHalf && this.#lastHalf?.plus(turn).plus(lastHalf, -1);
    const rate = meanToMean?.times(2 / (this.#lastSeconds + seconds));
    const block = { seconds, turn, rate, readings: this.#readings };
    this.restart();
    this.#isSummed = !rolls;
    if (rolls) this.#length = REST.blockWhileRolling;
    this.#lastSeconds = seconds;
    this.#lastHalf = lastHalf;
    return block;
  }

  /** The robot has stopped rolling. */
  hurry(): void {
    this.#length = REST.block;
  }

  restart(): void {
    this.#seconds = this.#readings = 0;
    this.#length = REST.block;
    this.#isSummed = true;
    this.#turn = new Vector();
    this.#moment = new Vector();
    this.#lastHalf = undefined;
  }
}
