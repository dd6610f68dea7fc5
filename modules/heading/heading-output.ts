import { GYRO, OUTPUT } from "./tuning.js";

/** How much of a pending correction to apply in one step, so that the heading never jumps. */
export function ease(pending: number, seconds: number): number {
  const size = Math.abs(pending);
  const limit = Math.min(Math.max(OUTPUT.easing * size, OUTPUT.slowest), OUTPUT.fastest) * seconds;
  return size <= limit ? pending : Math.sign(pending) * limit;
}

/**
 * From the turn that was measured to the angle that is reported: it stands at rest, and corrections are eased in.
 * All angles are clockwise degrees.
 *
 * A rest is only known in hindsight, so what the gyro reads meanwhile is held back for two blocks before it is
 * dropped. If it proves to be the start of a turn, none of it is lost.
 */
export class HeadingOutput {
  angle = 0;
  /** Corrections: all that are in the angle, and those that are still to come. */
  corrected = 0;
  pending = 0;
  /** The angle, less all that was measured. */
  adjustment = 0;
  holding = true;

  #heldTurn = 0;
  #heldSeconds = 0;
  /** The part of those that is from before the last block ended. */
  #olderTurn = 0;
  #olderSeconds = 0;
  #countedSeconds = 0;

  /** `biasError` is the deg/s by which a robot at rest may seem to turn. */
  add(turn: number, seconds: number, biasError: number): void {
    if (this.holding) this.#hold(turn, seconds, biasError);
    else {
      this.angle += turn;
      this.#countedSeconds += seconds;
    }
    if (this.pending === 0) return;
    const correction = ease(this.pending, seconds);
    this.pending -= correction;
    this.corrected += correction;
    this.angle += correction;
    this.adjustment += correction;
  }

  /** The seconds since the last call whose readings have counted, and so have let the bias into the angle. */
  takeSeconds(): number {
    const seconds = this.#countedSeconds;
    this.#countedSeconds = 0;
    return seconds;
  }

  /** Takes back some of a turn that has just been added, to ease it in. */
  defer(turn: number): void {
    if (this.holding) return;
    this.angle -= turn;
    this.adjustment -= turn;
    this.pending += turn;
  }

  /** Another block was a rest, so the one before it cannot have been the start of a turn. */
  confirmRest(): void {
    this.#olderTurn = this.#heldTurn -= this.#olderTurn;
    this.#olderSeconds = this.#heldSeconds -= this.#olderSeconds;
  }

  /** What was held back was a turn after all. */
  release(): void {
    this.pending += this.#heldTurn;
    this.#countedSeconds += this.#heldSeconds;
    this.setHolding(false);
  }

  /** The filter has found these degrees to add, and has raised the vertical bias by these deg/s. */
  correct(degrees: number, biasChange: number): void {
    this.pending += degrees;
    this.#heldTurn += biasChange * this.#heldSeconds;
    this.#olderTurn += biasChange * this.#olderSeconds;
  }

  /** Nothing that was measured before now may change the angle. */
  forget(): void {
    this.pending = this.#countedSeconds = 0;
    this.setHolding(this.holding);
  }

  /** Drops what has been held back, and from now on holds or does not. */
  setHolding(holding: boolean): void {
    this.holding = holding;
    this.#heldTurn = this.#olderTurn = 0;
    this.#heldSeconds = this.#olderSeconds = 0;
  }

  #hold(turn: number, seconds: number, biasError: number): void {
    const limit = OUTPUT.holdLimit + GYRO.maxBiasSigmas * biasError * (this.#heldSeconds + seconds);
    if (Math.abs(this.#heldTurn + turn) > limit) {
      this.release();
      this.angle += turn;
      this.#countedSeconds += seconds;
    } else {
      this.#heldTurn += turn;
      this.#heldSeconds += seconds;
      this.adjustment -= turn;
    }
  }
}
