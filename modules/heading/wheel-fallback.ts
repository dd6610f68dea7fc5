import { ease } from "./heading-output.js";
import type { GyroState } from "./reading-filter.js";
import { CLIPPING, OUTAGE } from "./tuning.js";
import type { WheelEvidence } from "./wheel-evidence.js";

/** Degrees: the standard deviation of a heading that could be anything. */
const UNKNOWN_HEADING = 104;

/** Takes the turn from the wheels while the gyro cannot be believed, and keeps count of what that may have cost. */
export class WheelFallback {
  /** Whether there is nothing left to do while the gyro measures on time. */
  isIdle = false;
  /** Whether the last turn came from the wheels. */
  standsIn = false;
  /** The wheels' turn less the gyro's, since the gyro was last sure and on time. */
  doubt = 0;

  /** All that the wheels turned meanwhile, and whether the tick stalled. */
  #turned = 0;
  #stalled = false;
  #pending = 0;
  /** Of the outage under way. Its errors are all of one kind, so they add up as they are, not as squares. */
  #seconds = 0;
  #error = 0;
  /** A gyro that is still starting has lost nothing. */
  #hasMeasured = false;

  /** Returns the degrees to add to the gyro's turn, and the degrees squared to add to the heading's variance. */
  update(
    state: GyroState,
    isSure: boolean,
    gyroTurn: number,
    wheels: WheelEvidence,
    seconds: number,
  ): { turn: number; variance: number } {
    const hasWheels = wheels.measuresTurn;
    const errorBefore = this.#error;
    // A clipped reading is a lower bound, so wheels that say less are slipping or in the air.
    const ofGyro = wheels.turn / gyroTurn;
    this.standsIn =
      hasWheels && (state === "lost" || (state === "clipped" && ofGyro > 1 - OUTAGE.scrubShare));
    this.#seconds += seconds;
    if (hasWheels && !isSure && !this.standsIn) this.#noteDoubt(gyroTurn, wheels.turn, state === "stalled");
    else this.#settleDoubt(state === "lost");
    this.#error = Math.min(this.#error + this.#errorOf(state, gyroTurn, wheels, seconds), UNKNOWN_HEADING);
    const variance = this.#error ** 2 - errorBefore ** 2;
    if (isSure) this.#endOutage();

    const correction = ease(this.#pending, seconds);
    this.#pending -= correction;
    this.isIdle = isSure && this.#pending === 0;
    const replacesGyro = this.standsIn && (state === "lost" || ofGyro >= 1);
    return { turn: correction + (replacesGyro ? wheels.turn - gyroTurn : 0), variance };
  }

  /** The heading has been set, so nothing from before may change it. */
  cancel(): void {
    this.doubt = this.#turned = this.#pending = this.#error = 0;
  }

  /** Degrees by which one step may be wrong. */
  #errorOf(state: GyroState, gyroTurn: number, wheels: WheelEvidence, seconds: number): number {
    const { wheelTurnError, wheelSizeError, unseenRate, unseenAcceleration } = OUTAGE;
    if (this.standsIn)
      return wheelTurnError * Math.abs(wheels.turn) + wheelSizeError * Math.abs(wheels.turnPerMismatch);
    if (state === "lost") return this.#hasMeasured ? unseenRate * seconds : 0;
    if (state === "clipped") return CLIPPING.lostTurn * Math.abs(gyroTurn);
    const isBlindGuess = state !== "measured" && !wheels.measuresTurn;
    return isBlindGuess ? unseenAcceleration * this.#seconds * seconds : 0;
  }

  #noteDoubt(gyroTurn: number, wheelTurn: number, stalled: boolean): void {
    this.doubt += wheelTurn - gyroTurn;
    this.#turned += Math.abs(wheelTurn);
    this.#stalled ||= stalled;
  }

  /** The gyro is back, or `lost` for good. Then its last readings were wrong too: a loose wire reads as clipped. */
  #settleDoubt(lost: boolean): void {
    const scrub = OUTAGE.scrubShare * this.#turned + OUTAGE.scrubDegrees;
    const isOverruled = lost || (this.#stalled && Math.abs(this.doubt) > scrub);
    if (isOverruled) this.#pending += this.doubt;
    this.#error += isOverruled ? OUTAGE.wheelTurnError * this.#turned : Math.abs(this.doubt);
    this.doubt = this.#turned = 0;
    this.#stalled = false;
  }

  #endOutage(): void {
    this.#error = this.#seconds = 0;
    this.#hasMeasured = true;
  }
}
