import type { Clock } from "../core/clock.js";

/** A chip that does not answer fails in 0.1 ms. A failure that takes this many seconds was a wait for the bus. */
const BLOCKED_SECONDS = 0.004;
/** The bus is then left alone for so many times as long, which gives a stuck one a twentieth of the processor. */
const REST_FACTOR = 20;
const LONGEST_REST = 1;

/**
 * Keeps a stuck I2C bus from holding up every tick: the ESP-IDF tries to clear it for up to 50 ms before each transfer.
 * Only the transfers after a failure are timed, so that a sound bus costs nothing.
 */
export class I2cBackOff {
  /** From a failed transfer until a good one. */
  failing = false;

  readonly #clock: Clock;
  #triedAt = 0;
  #restUntil = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Ask before each transfer while the bus is failing. */
  allowsTry(): boolean {
    this.#triedAt = this.#clock.now();
    return this.#triedAt >= this.#restUntil;
  }

  noteFailure(): void {
    const now = this.#clock.now();
    const blocked = this.failing ? now - this.#triedAt : 0;
    this.#restUntil = blocked < BLOCKED_SECONDS ? now : now + Math.min(REST_FACTOR * blocked, LONGEST_REST);
    this.failing = true;
  }
}
