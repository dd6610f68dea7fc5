import type { GyroSample } from "../sensors/gyro-sample.js";

/** Readings in a row, about 0.2 s of them, that must each be within this share of the same gravity. */
const STEADY_READINGS = 10;
const TOLERANCE = 0.2;

/** Tells a chip from a twin that has its ID and wider accelerometer ranges, by what gravity first reads. */
export class TwinCheck {
  readonly #twinFactor: number;
  #factor = 1;
  #readings = 0;

  /** The twin's ranges are `twinFactor` times as wide. */
  constructor(twinFactor: number) {
    this.#twinFactor = twinFactor;
  }

  /** The factor that the readings need, once that is known. */
  add({ accelX, accelY, accelZ }: GyroSample): number | undefined {
    const gravity = Math.hypot(accelX, accelY, accelZ);
    if (Math.abs(gravity * this.#factor - 1) < TOLERANCE) this.#readings++;
    else {
      this.#factor = this.#factor === 1 ? this.#twinFactor : 1;
      this.#readings = 0;
    }
    return this.#readings >= STEADY_READINGS ? this.#factor : undefined;
  }
}
