import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE } from "../../sensors/angles.js";
import { Vector } from "../vector.js";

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
  set(given: Quaternion): void {
    const length = Math.hypot(given.w, given.x, given.y, given.z);
    const w = (this.w = given.w / length);
    const x = (this.x = given.x / length);
    const y = (this.y = given.y / length);
    const z = (this.z = given.z / length);
    this.worldX.set(1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y));
    this.worldY.set(2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x));
    this.up.set(2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y));
  }

  /** Turns by a rotation vector in the body's axes, in degrees. */
  turnBody(turn: Vector): void {
    this.set(product(this, rotationBy(turn)));
  }

  /** The same in the world's axes. */
  turnWorld(turn: Vector): void {
    this.set(product(rotationBy(turn), this));
  }

  /** Turns the shortest way that makes a direction in the world point straight up. */
  level(direction: Vector): void {
    const { x, y, z } = direction;
    const w = z + direction.length();
    if (w > 1e-9) this.set(product({ w, x: y, y: -x, z: 0 }, this));
    else if (z < 0) this.turnWorld(new Vector(180, 0, 0));
  }

  toWorld(direction: Vector): Vector {
    return new Vector(this.worldX.dot(direction), this.worldY.dot(direction), this.up.dot(direction));
  }

  /** Degrees clockwise from the world's x axis to a direction in the body, seen from above. */
  azimuthOf(direction: Vector): number {
    return -DEGREES_PER_RADIAN * Math.atan2(this.worldY.dot(direction), this.worldX.dot(direction));
  }
}

function rotationBy(turn: Vector): Quaternion {
  const degrees = turn.length();
  const half = (degrees * RADIANS_PER_DEGREE) / 2;
  const factor = Math.sin(half) / (degrees || 1);
  return { w: Math.cos(half), x: turn.x * factor, y: turn.y * factor, z: turn.z * factor };
}

function product({ w: a, x: b, y: c, z: d }: Quaternion, { w, x, y, z }: Quaternion): Quaternion {
  return {
    w: a * w - b * x - c * y - d * z,
    x: a * x + b * w + c * z - d * y,
    y: a * y + c * w + d * x - b * z,
    z: a * z + d * w + b * y - c * x,
  };
}
