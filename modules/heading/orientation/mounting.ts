import { checkChoice, refuse } from "../../core/checks.js";
import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE } from "../../sensors/angles.js";
import { TILT } from "../tuning.js";
import { type Triple, Vector } from "../vector.js";

export const AXES = Object.freeze(["+x", "+y", "+z", "-x", "-y", "-z"] as const);
export type Axis = (typeof AXES)[number];

export interface MountingOptions {
  /** The chip's axis that points up when the robot is level. Without it, the one nearest to up at the start. */
  up?: Axis;
  /** The chip's axis that points forward: +x unless that is vertical, and then +y. */
  forward?: Axis;
}

export function checkMounting(options: MountingOptions, prefix = ""): void {
  const { up, forward } = options;
  if (up !== undefined) checkChoice(`${prefix}up`, up, AXES);
  if (forward !== undefined) checkChoice(`${prefix}forward`, forward, AXES);
  if (up && forward && up[1] === forward[1])
    refuse(`${prefix}forward`, `at right angles to up (${up})`, forward);
}

/** The floor that is covered by a metre of travel forward, and to the right. Under 1 on a slope. */
export interface FloorShares {
  readonly forward: number;
  readonly right: number;
}

export const LEVEL_FLOOR: FloorShares = Object.freeze({ forward: 1, right: 1 });

/** The robot's axes in the chip's. */
export class Mounting {
  forward = new Vector(1, 0, 0);
  left = new Vector(0, 1, 0);
  up = new Vector(0, 0, 1);
  upAxis: Axis | undefined;
  readonly forwardAxis: Axis | undefined;
  /** The vertical on the flat, if the IMU has been levelled. Up is then this, and not one of the chip's axes. */
  level: Triple | undefined;
  /** Whether the robot has been seen standing as it drives. */
  isSettled = false;

  readonly #givenUp: Axis | undefined;
  readonly #steepest = Math.cos(TILT.steepest * RADIANS_PER_DEGREE);
  /** Up, for judging slopes. Where nothing was said of the mounting, it is the vertical at the first rest. */
  #flat = this.up;

  constructor(options: MountingOptions) {
    checkMounting(options);
    this.upAxis = this.#givenUp = options.up;
    this.forwardAxis = options.forward;
  }

  /** 0, 1 or 2: the chip's axis that is nearest to up. */
  get verticalAxis(): number {
    return AXES.indexOf(this.upAxis ?? "+z") % 3;
  }

  get flat(): Triple | undefined {
    return this.isSettled ? this.#flat.toTriple() : undefined;
  }

  /** Works out the axes. `vertical` chooses the one that points up, unless that is known. */
  resolve(vertical: Vector): void {
    const upAxis = (this.upAxis ??= nearestAxis(vertical, this.forwardAxis));
    const forward = directionOf(this.forwardAxis ?? (upAxis[1] === "x" ? "+y" : "+x"));
    this.up = this.#flat = this.level ? new Vector(...this.level).direction() : directionOf(upAxis);
    this.left = this.up.cross(forward).direction();
    this.forward = this.left.cross(this.up);
  }

  /** The robot is standing as it drives. */
  settle(vertical: Vector): void {
    this.isSettled = true;
    if (this.#givenUp || this.level) return;
    if (!this.isUpright(vertical)) this.upAxis = undefined;
    this.resolve(vertical);
    this.#flat = vertical.times(1);
  }

  setLevel(level: Triple | undefined): void {
    this.level = level;
    if (level) this.upAxis = this.#givenUp;
    if (level || this.upAxis) this.resolve(level ? new Vector(...level) : this.#flat);
  }

  restore(upAxis: Axis, level: Triple | undefined, flat: Triple | undefined): void {
    this.upAxis = upAxis;
    this.level = level;
    this.resolve(this.up);
    this.isSettled = flat !== undefined;
    if (flat) this.#flat = new Vector(...flat);
  }

  isUpright(vertical: Vector): boolean {
    return vertical.dot(this.up) >= this.#steepest;
  }

  floorShares(vertical: Vector): FloorShares {
    if (!this.isUpright(vertical)) return LEVEL_FLOOR;
    return {
      forward: this.#floorShare(this.forward, vertical),
      right: this.#floorShare(this.left, vertical),
    };
  }

  /** Degrees nose up, given the true vertical in the chip's axes. */
  pitchOf(vertical: Vector): number {
    const level = Math.hypot(vertical.dot(this.left), vertical.dot(this.up));
    return DEGREES_PER_RADIAN * Math.atan2(vertical.dot(this.forward), level);
  }

  /** Degrees right side down, given the same. */
  rollOf(vertical: Vector): number {
    return DEGREES_PER_RADIAN * Math.atan2(vertical.dot(this.left), vertical.dot(this.up));
  }

  /** The cosine of the difference between an axis's slope now and on the flat. */
  #floorShare(axis: Vector, vertical: Vector): number {
    const sin = axis.dot(vertical);
    const sinOnFlat = axis.dot(this.#flat);
    return Math.sqrt((1 - sin ** 2) * (1 - sinOnFlat ** 2)) + sin * sinOnFlat;
  }
}

function directionOf(axis: Axis): Vector {
  const along = (name: string): number => (axis[1] !== name ? 0 : axis[0] === "+" ? 1 : -1);
  return new Vector(along("x"), along("y"), along("z"));
}

/** The axis nearest to a direction, other than the two along `excluded`. */
function nearestAxis(direction: Vector, excluded: Axis | undefined): Axis {
  const x = excluded?.[1] === "x" ? -1 : Math.abs(direction.x);
  const y = excluded?.[1] === "y" ? -1 : Math.abs(direction.y);
  const z = excluded?.[1] === "z" ? -1 : Math.abs(direction.z);
  if (z >= x && z >= y) return direction.z < 0 ? "-z" : "+z";
  if (y >= x) return direction.y < 0 ? "-y" : "+y";
  return direction.x < 0 ? "-x" : "+x";
}
