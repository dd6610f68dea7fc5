import { FIXES } from "../heading/tuning.js";
import { turned } from "./pose.js";

/** Seconds that the history covers. */
export const HISTORY_SECONDS = 1;

/** Where each number is in a point of the path. */
const TIME = 0;
const X = 1;
const Y = 2;
const TURN = 3;
const POINT = 4;
const LENGTH = POINT * Math.ceil(HISTORY_SECONDS / FIXES.spacing + 2);

/** Metres along the field's axes, and clockwise degrees. */
export interface Displacement {
  readonly x: number;
  readonly y: number;
  readonly turn: number;
}

/**
 * How the robot has moved in the last second. It adds up only true motion, and no fix or `setPose`, so a late fix
 * can be brought to the present.
 */
export class PoseHistory {
  /** The sums of all the steps. */
  time = 0;
  x = 0;
  y = 0;
  turn = 0;
  /** Between the last two points: (m/s)² and (deg/s)². */
  speedSquared = 0;
  rateSquared = 0;

  /** A ring of earlier sums. */
  readonly #points = new Array<number>(LENGTH).fill(0);
  #newest = 0;
  #nextPointAt: number = FIXES.spacing;

  add(x: number, y: number, turn: number, seconds: number): void {
    this.x += x;
    this.y += y;
    this.turn += turn;
    if ((this.time += seconds) >= this.#nextPointAt) this.#addPoint();
  }

  /** The motion in the last `age` seconds, up to `HISTORY_SECONDS`, along straight lines between the points. */
  since(age: number): Displacement {
    const points = this.#points;
    const then = this.time > age ? this.time - age : 0;
    let { time, x, y, turn } = this;
    let at = this.#newest;
    for (; points[at + TIME] > then; at = (at || LENGTH) - POINT) {
      time = points[at + TIME];
      x = points[at + X];
      y = points[at + Y];
      turn = points[at + TURN];
    }
    const share = (time - then) / (time - points[at + TIME]) || 0;
    return {
      x: this.x - x + (x - points[at + X]) * share,
      y: this.y - y + (y - points[at + Y]) * share,
      turn: this.turn - turn + (turn - points[at + TURN]) * share,
    };
  }

  /** The heading was wrong by these clockwise degrees, and so was the direction of the path. */
  rotate(degrees: number): void {
    const points = this.#points;
    const { x: sin, y: cos } = turned(0, 1, degrees);
    for (let at = 0; at < LENGTH; at += POINT) {
      const x = points[at + X] - this.x;
      const y = points[at + Y] - this.y;
      points[at + X] = this.x + x * cos + y * sin;
      points[at + Y] = this.y + y * cos - x * sin;
    }
  }

  #addPoint(): void {
    const points = this.#points;
    const { time, x, y, turn } = this;
    const last = this.#newest;
    const secondsSquared = (time - points[last + TIME]) ** 2;
    this.speedSquared = ((x - points[last + X]) ** 2 + (y - points[last + Y]) ** 2) / secondsSquared;
    this.rateSquared = (turn - points[last + TURN]) ** 2 / secondsSquared;

    const at = (this.#newest = (last + POINT) % LENGTH);
    points[at + TIME] = time;
    points[at + X] = x;
    points[at + Y] = y;
    points[at + TURN] = turn;
    this.#nextPointAt = time + FIXES.spacing;
  }
}
