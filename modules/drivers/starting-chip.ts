import type { DeviceError } from "../sensors/device-error.js";

/** Both the ADXRS450 and the MPU-6050 need this many seconds after power comes on. */
const POWER_UP = 0.1;
/** Seconds before another try: soon at first, for a glitch, and then seldom enough to cost the tick nothing. */
const RETRY_DELAYS = Object.freeze([0.1, 0.25, 0.5, 1]);
const MAX_FAILED_READS = 25;

/** Does one thing to a chip, and returns the seconds to wait before the next, or why the start has failed. */
export type StartUpStep = () => number | DeviceError;

/** A chip whose start-up is steps that the tick advances, tried again whenever the chip stops answering. */
export abstract class StartingChip {
  offline = true;
  /** Why the chip is offline, once there is a reason. */
  error: DeviceError | undefined;

  protected abstract readonly steps: readonly StartUpStep[];
  /** In a row. */
  protected failedReads = 0;
  #next = 0;
  #wait = POWER_UP;
  #tries = 0;

  restart(error?: DeviceError): void {
    this.offline = true;
    this.error = error;
    this.#next = 0;
    this.#wait = RETRY_DELAYS[Math.min(this.#tries++, RETRY_DELAYS.length - 1)];
  }

  /** Takes the next step if it is due, one in a call at most. True once the last step's wait is over. */
  protected isReady(seconds: number): boolean {
    if ((this.#wait -= seconds) > 1e-9) return false;
    if (this.#next === this.steps.length) {
      this.offline = false;
      this.error = undefined;
      this.#tries = this.failedReads = 0;
      return true;
    }
    const outcome = this.steps[this.#next++]();
    if (typeof outcome === "number") this.#wait = outcome;
    else this.restart(outcome);
    return false;
  }

  /** Notes a failed read. */
  protected fail(error: DeviceError): false {
    if (++this.failedReads >= MAX_FAILED_READS) this.restart(error);
    return false;
  }
}
