import { BLOCKS_IN_A_RATE } from "./block-averager.js";
import type { RestDetector } from "./rest-detector.js";
import { GYRO } from "./tuning.js";
import type { WheelMotion } from "./wheel-evidence.js";

/** The time since the Kalman filter last began a run, and what noise has done in it. */
export class FilterWindow {
  /** The variances that have been added to the yaw and to the bias. */
  yawNoise = 0;
  biasDrift = 0;
  /** Whether a rest has begun or ended, which is reason enough to run the filter. */
  restChanged = false;

  #seconds = 0;

  /** While the angle is held, the gyro's noise stays out of it. */
  addBlock(seconds: number, { resting, noise }: RestDetector, isHeld: boolean): void {
    this.#seconds += seconds;
    this.biasDrift += (resting ? GYRO.driftAtRest : GYRO.driftInMotion) ** 2 * seconds;
    if (!isHeld) this.yawNoise += noise * BLOCKS_IN_A_RATE * seconds ** 2;
  }

  addOutage(seconds: number): void {
    this.biasDrift += GYRO.driftInMotion ** 2 * seconds;
  }

  /** Once there is a bias, little changes on wheels or in a long rest, so the filter need not run so often then. */
  isFull({ resting, run }: RestDetector, wheels: WheelMotion, calibrating: boolean): boolean {
    const isStanding = wheels === "still" || (resting && run.seconds > GYRO.windowResting);
    if (calibrating) return this.#seconds >= GYRO.window;
    if (wheels === "moving") return this.#seconds >= GYRO.windowRolling;
    return this.#seconds >= (isStanding ? GYRO.windowResting : GYRO.window);
  }
}
