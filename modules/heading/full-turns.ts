import { checkNumber } from "../core/checks.js";
import { OUTPUT } from "./tuning.js";

/** A sensor that is more than a quarter out is broken, or its reading was entered in the wrong unit. */
export const FULL_TURNS = Object.freeze([270, 450] as const);

/** Corrects a source's scale error, by what it reads after one true turn in each direction. */
export class FullTurns {
  ccw = 360;
  cw = 360;

  /** 1 for clockwise, -1 for counter-clockwise. */
  #direction = 1;
  #scale = 1;
  /** How far the source has come back from the furthest that it went in that direction. */
  #retreat = 0;

  set(counterClockwise: number, clockwise: number): void {
    checkNumber("fullTurnCcw", counterClockwise, FULL_TURNS);
    this.cw = checkNumber("fullTurnCw", clockwise, FULL_TURNS);
    this.ccw = counterClockwise;
    this.#scale = this.scaleFor(this.#direction);
  }

  scaleFor(turn: number): number {
    return 360 / (turn < 0 ? this.ccw : this.cw);
  }

  /** The true turn, given the source's. A small retreat is taken for noise, and scaled as the advance was. */
  correct(change: number): number {
    const turn = change * this.#scale;
    if (this.cw === this.ccw) return turn;
    const retreat = this.#retreat - change * this.#direction;
    this.#retreat = retreat > 0 ? retreat : 0;
    return retreat < OUTPUT.reversal ? turn : turn + this.#reverse();
  }

  forgetRetreat(): void {
    this.#retreat = 0;
  }

  /** The retreat has proved to be a turn the other way. Returns what scaling it wrongly has cost. */
  #reverse(): number {
    const wrongScale = this.#scale;
    const retreat = this.#retreat;
    this.#direction = -this.#direction;
    this.#scale = this.scaleFor(this.#direction);
    this.#retreat = 0;
    return this.#direction * retreat * (this.#scale - wrongScale);
  }
}
