import { DEGREES_PER_RADIAN, HALF_RADIAN } from "../../sensors/angles.js";
import { type Axes, Vector } from "../vector.js";

export interface Quaternion {
  readonly w: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** A rotation from body axes to a z-up world: a quaternion, and the world's axes as the body sees them. */
export class Attitude implements Quaternion {
  w = 1;
  x = 0;
  y = 0;
  z = 0;
  readonly worldX = new Vector(1, 0, 0);
  readonly worldY = new Vector(0, 1, 0);
  readonly up = new Vector(0, 0, 1);

  /** Takes a quaternion of any length. */
  set({ w, x, y, z }: Quaternion): void {
    const length = Math.hypot(w, x, y, z);
    this.#project(w / length, x / length, y / length, z / length);
  }

  /** Turns by a rotation vector in the body's axes, in degrees. */
  turnBody({ x: a, y: b, z: c }: Axes): void {
    const { w, x, y, z } = this;
    const degrees = Math.sqrt(a * a + b * b + c * c);
    const cos = Math.cos(degrees * HALF_RADIAN);
    const sin = Math.sin(degrees * HALF_RADIAN) / (degrees || 1);
    this.#project(
      cos * w - sin * (x * a + y * b + z * c),
      cos * x + sin * (w * a + y * c - z * b),
      cos * y + sin * (w * b + z * a - x * c),
      cos * z + sin * (w * c + x * b - y * a),
    );
  }

  /** The same in the world's axes. It also takes out the rounding that has built up. */
  turnWorld({ x, y, z }: Axes): void {
    const turn = this.worldX.times(x);
    turn.addScaled(this.worldY, y);
    turn.addScaled(this.up, z);
    this.turnBody(turn);
    this.set(this);
  }

  /** Turns the shortest way that makes a direction in the world point straight up. */
  level({ x, y, z }: Axes): void {
    const across = Math.hypot(x, y);
    const degrees = DEGREES_PER_RADIAN * Math.atan2(across, z);
    this.turnWorld(across > 0 ? new Vector(y, -x, 0).times(degrees / across) : new Vector(degrees, 0, 0));
  }

  toWorld(direction: Vector): Vector {
    return new Vector(this.worldX.dot(direction), this.worldY.dot(direction), this.up.dot(direction));
  }

  /** Degrees clockwise from the world's x axis to a direction in the body, seen from above. */
  azimuthOf(direction: Vector): number {
    return -DEGREES_PER_RADIAN * Math.atan2(this.worldY.dot(direction), this.worldX.dot(direction));
  }

  #project(w: number, x: number, y: number, z: number): void {
    this.w = w;
    this.x = x;
    this.y = y;
    this.z = z;
    this.worldX.set(1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y));
    this.worldY.set(2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x));
    this.up.set(2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y));
  }
}
