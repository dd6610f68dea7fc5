import type { GyroSample } from "../sensors/gyro-sample.js";
import type { BiasTracker } from "./bias-tracker.js";

/** Deg/s. A chip that is quieter than this at rest may repeat itself honestly. */
const LIVELY_NOISE = 0.03;
const SUSPECT_REPEATS = 3;
/** Chance gives so many repeats, for so many seconds, about once in a million runs. Some chips round a rest to 0. */
const STUCK_REPEATS = 15;
const STUCK_SECONDS = 0.4;
const STUCK_AT_REST_SECONDS = 1.5;
const RESTART_SECONDS = 2;

/** Tells a stuck gyro from a steady one, by the noise that a live chip never stops having. */
export class RepeatWatch {
  /** In a row. The gyro clears it at a reading that differs, which saves a call in most ticks. */
  repeats = 0;
  #seconds = 0;
  #restartAt = 0;

  /** Takes a reading that is the same as the last. `restart` means stuck, and time to set the chip up again. */
  judge(sample: GyroSample, tracker: BiasTracker, seconds: number): "live" | "suspect" | "stuck" | "restart" {
    if (sample.quality === "clipped" || tracker.noise <= LIVELY_NOISE) return "live";
    if (this.repeats++ === 0) this.#seconds = this.#restartAt = 0;
    this.#seconds += seconds;
    const atRest = Math.abs(sample.z - tracker.bias.z) < tracker.startleRate;
    if (this.repeats < STUCK_REPEATS || this.#seconds < (atRest ? STUCK_AT_REST_SECONDS : STUCK_SECONDS)) {
      return this.repeats < SUSPECT_REPEATS ? "live" : "suspect";
    }
    if (this.#seconds < this.#restartAt) return "stuck";
    this.#restartAt = this.#seconds + RESTART_SECONDS;
    return "restart";
  }
}
