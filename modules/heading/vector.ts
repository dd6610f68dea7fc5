export type Triple = readonly [x: number, y: number, z: number];

export interface Axes {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** Three numbers. Methods that return a Vector make a new one; the others change this one, or only read it. */
export class Vector {
  // Without `declare`, each would be set twice, and a new Vector would cost half as much again.
  declare x: number;
  declare y: number;
  declare z: number;

  constructor(x = 0, y = 0, z = 0) {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  set(x: number, y: number, z: number): void {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  addScaled(other: Axes, factor: number): void {
    this.x += other.x * factor;
    this.y += other.y * factor;
    this.z += other.z * factor;
  }

  /** Goes `share` of the way to `other`. */
  approach(other: Axes, share: number): void {
    this.x += (other.x - this.x) * share;
    this.y += (other.y - this.y) * share;
    this.z += (other.z - this.z) * share;
  }

  plus(other: Axes, factor = 1): Vector {
    return new Vector(this.x + other.x * factor, this.y + other.y * factor, this.z + other.z * factor);
  }

  times(factor: number): Vector {
    return new Vector(this.x * factor, this.y * factor, this.z * factor);
  }

  cross({ x, y, z }: Axes): Vector {
    return new Vector(this.y * z - this.z * y, this.z * x - this.x * z, this.x * y - this.y * x);
  }

  /** Of length 1, unless this is 0. */
  direction(): Vector {
    return this.times(1 / (this.length() || 1));
  }

  dot(other: Axes): number {
    return this.x * other.x + this.y * other.y + this.z * other.z;
  }

  length(): number {
    return Math.sqrt(this.dot(this));
  }

  squaredDistanceTo(other: Axes): number {
    return (this.x - other.x) ** 2 + (this.y - other.y) ** 2 + (this.z - other.z) ** 2;
  }

  toTriple(): Triple {
    return [this.x, this.y, this.z];
  }
}

/** The size of the largest part. */
export function largestOf({ x, y, z }: Axes): number {
  return Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
}
