import { Vector } from "./vector.js";

/** What an IMU measured over a short time, in its own axes. */
export class MotionStep {
  /** Half of the radians turned. */
  readonly halfTurn = new Vector();
  /** In g s. */
  readonly impulse = new Vector();
  seconds = 0;

  clear(): void {
    this.halfTurn.set(0, 0, 0);
    this.impulse.set(0, 0, 0);
    this.seconds = 0;
  }
}
