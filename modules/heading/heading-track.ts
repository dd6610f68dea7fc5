import { TICK_SECONDS } from "../core/clock.js";
import { FullTurns } from "./full-turns.js";
import type { Certainty, HeadingFeed } from "./heading-feed.js";
import type { FloorShares } from "./orientation/mounting.js";
import { GYRO } from "./tuning.js";
import type { WheelEvidence } from "./wheel-evidence.js";
import { WheelFallback } from "./wheel-fallback.js";

export type HeadingSource = "gyro" | "wheels" | "none";

/** The robot's angle: its source's turns, scaled, with the wheels' in an outage and with what is set or fixed. */
export class HeadingTrack {
  angle = 0;
  /** The change of the angle in the last update. */
  turn = 0;
  /** Of the last `advance`: the degrees of late correction, and whether the source measured the turn, and on time. */
  correction = 0;
  isSure = false;
  /** Degrees by which the wheels say that the angle is behind, while the source is not sure. */
  lag = 0;
  timesSet = 0;

  readonly #feed: HeadingFeed;
  readonly #fullTurns = new FullTurns();
  readonly #fallback = new WheelFallback();
  /** Degrees squared that the source knows nothing of: its outages, and what fixes have left. */
  #ownVariance = 0;
  #seconds = TICK_SECONDS;

  constructor(feed: HeadingFeed) {
    this.#feed = feed;
  }

  get floor(): FloorShares {
    return this.#feed.floor;
  }

  /** Reads the source, and returns the turn. */
  update(): number {
    const turn = this.#fullTurns.correct(this.#feed.read());
    this.angle += turn;
    return (this.turn = turn);
  }

  /**
   * The same, with wheels to stand in for the source when it cannot be believed. Returns the clockwise degrees that
   * the robot has moved through, which leaves out corrections.
   */
  advance(wheels: WheelEvidence, seconds: number): number {
    const feed = this.#feed;
    const turn = this.update() - (this.correction = feed.correction);
    this.#seconds = seconds;
    this.isSure = feed.isSure;
    return this.isSure && this.#fallback.isIdle ? turn : this.#fallBack(turn, wheels, seconds);
  }

  getCertainty(): Certainty {
    return this.#feed.getCertainty(this.#ownVariance);
  }

  /** Clockwise deg/s. It is the source's own rate where there is one, so that corrections do not show in it. */
  getRate(): number {
    const rate = this.#feed.getRate();
    return rate === undefined
      ? this.turn / (this.#seconds || TICK_SECONDS) + 0
      : rate * this.#fullTurns.scaleFor(rate);
  }

  getSource(hasWheels: boolean): HeadingSource {
    if (this.#feed.state === "lost") return hasWheels ? "wheels" : "none";
    return this.#fallback.standsIn ? "wheels" : "gyro";
  }

  /** A fix moves the angle at once. It leaves this share of the old error, and this variance in all. */
  correct(degrees: number, kept: number, variance: number): void {
    this.angle += degrees;
    this.#feed.discount(kept);
    this.#ownVariance = Math.max(variance - this.#feed.getCertainty(0).variance, 0);
  }

  /** For a gyro that updates itself: the evidence for its next readings. */
  passOn(wheels: WheelEvidence): void {
    this.#feed.addWheels?.(wheels);
  }

  /** Tells whoever is recording the gyro that something was set. */
  announce(what: "pose" | "calibration"): void {
    this.#feed.announce?.(what);
  }

  setFullTurns(counterClockwise: number, clockwise: number): void {
    const isMeasured = counterClockwise !== 360 || clockwise !== 360;
    this.#fullTurns.set(counterClockwise, clockwise);
    this.#feed.setScaleError?.(isMeasured ? GYRO.measuredScaleError : GYRO.scaleError);
    this.announce("calibration");
  }

  getFullTurns(): { ccw: number; cw: number } {
    return { ccw: this.#fullTurns.ccw, cw: this.#fullTurns.cw };
  }

  set(angle: number): void {
    this.resume(angle, 0);
    this.timesSet++;
    this.announce("pose");
  }

  /** Goes on from this angle. Nothing from before now may change it. */
  resume(angle: number, variance: number): void {
    this.update();
    this.#feed.discount(0);
    this.#fallback.cancel();
    this.#fullTurns.forgetRetreat();
    this.angle = angle;
    this.turn = this.lag = 0;
    this.#ownVariance = variance;
  }

  #fallBack(turn: number, wheels: WheelEvidence, seconds: number): number {
    const added = this.#fallback.update(this.#feed.state, this.isSure, turn, wheels, seconds);
    this.turn += added.turn;
    this.angle += added.turn;
    this.lag = this.#fallback.doubt;
    this.#ownVariance += added.variance;
    // Whatever becomes of the gyro's guess, the wheels know best which way their own travel went.
    return wheels.measuresTurn && !this.isSure ? wheels.turn : turn;
  }
}
