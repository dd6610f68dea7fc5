import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE } from "../sensors/angles.js";

/** The parts of a pose, as indices. */
export const X = 0;
export const Y = 1;
export const HEADING = 2;
export const PARTS = Object.freeze([X, Y, HEADING]);

/** One standard deviation: of the heading in degrees, and of the position in metres where that is greatest. */
export interface Uncertainty {
  readonly heading: number;
  readonly position: number;
}

/** One standard deviation along each axis, in metres, and the major axis's direction: degrees clockwise from +y. */
export interface ErrorEllipse {
  readonly major: number;
  readonly minor: number;
  readonly direction: number;
}

/** P: the covariance of the errors of x, y and the heading, in metres and degrees. See docs/filter.md. */
export class PoseCovariance {
  rows = PARTS.map(() => [0, 0, 0]);

  varianceOf(part: number): number {
    return this.rows[part][part];
  }

  /** How much of one part's error goes with each unit of the heading's. */
  perDegree(part: number): number {
    return this.rows[part][HEADING] / (this.rows[HEADING][HEADING] || 1);
  }

  /** The robot has moved by this much, so an error of the heading has swung it sideways: P ← F P Fᵀ. */
  drive(x: number, y: number): void {
    const P = this.rows;
    const a = y * RADIANS_PER_DEGREE;
    const b = -x * RADIANS_PER_DEGREE;
    const xh = P[X][HEADING];
    const yh = P[Y][HEADING];
    const hh = P[HEADING][HEADING];
    this.addToPosition(a * (2 * xh + a * hh), a * yh + b * xh + a * b * hh, b * (2 * yh + b * hh));
    P[X][HEADING] = P[HEADING][X] = xh + a * hh;
    P[Y][HEADING] = P[HEADING][Y] = yh + b * hh;
  }

  addToPosition(xx: number, xy: number, yy: number): void {
    const P = this.rows;
    P[X][X] += xx;
    P[X][Y] = P[Y][X] += xy;
    P[Y][Y] += yy;
  }

  /** Adds an error of its own to one part, if that is needed to give it this variance. Returns what it then has. */
  raise(part: number, variance: number): number {
    const row = this.rows[part];
    return variance > row[part] ? (row[part] = variance) : row[part];
  }

  /** One part has been measured, with this variance. Returns the gain K, and takes K Cᵀ from P, where C = P Hᵀ. */
  observe(part: number, noise: number): readonly number[] {
    const P = this.rows;
    const x = P[X][part];
    const y = P[Y][part];
    const h = P[HEADING][part];
    const total = P[part][part] + noise;
    this.addToPosition((-x * x) / total, (-x * y) / total, (-y * y) / total);
    P[X][HEADING] = P[HEADING][X] -= (x * h) / total;
    P[Y][HEADING] = P[HEADING][Y] -= (y * h) / total;
    P[HEADING][HEADING] -= (h * h) / total;
    return [x / total, y / total, h / total];
  }

  /** The gyro has found out some of the heading's error, and leaves this variance. That is as good as a measurement. */
  narrowHeading(variance: number): void {
    const before = this.varianceOf(HEADING);
    if (variance < before) this.observe(HEADING, (variance * before) / (before - variance));
  }

  /** One part has been set exactly, which says nothing of the others. */
  forget(part: number): void {
    for (const other of PARTS) this.rows[part][other] = this.rows[other][part] = 0;
  }

  getEllipse(): ErrorEllipse {
    const P = this.rows;
    const mean = (P[X][X] + P[Y][Y]) / 2;
    const excessOfY = P[Y][Y] - mean;
    const spread = Math.hypot(excessOfY, P[X][Y]);
    return {
      major: Math.sqrt(Math.max(mean + spread, 0)),
      minor: Math.sqrt(Math.max(mean - spread, 0)),
      direction: (DEGREES_PER_RADIAN * Math.atan2(P[X][Y], excessOfY)) / 2,
    };
  }

  save(): number[][] {
    return this.rows.map((row) => row.slice());
  }

  load(rows: readonly (readonly number[])[]): void {
    this.rows = PARTS.map((part) => rows[part]?.slice() ?? [0, 0, 0]);
  }
}
