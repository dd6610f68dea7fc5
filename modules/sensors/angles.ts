export const RADIANS_PER_DEGREE = Math.PI / 180;
/** Degrees times this are the radians of half the angle. */
export const HALF_RADIAN = RADIANS_PER_DEGREE / 2;
export const DEGREES_PER_RADIAN = 180 / Math.PI;

/** The heading, in [0, 360), that a continuous angle points to. */
export function toHeading(angle: number): number {
  const remainder = angle % 360;
  if (remainder >= 0) return remainder + 0; // turns -0 into 0
  // A tiny negative remainder plus 360 rounds to 360 itself.
  return remainder + 360 === 360 ? 0 : remainder + 360;
}

/** The shortest turn from one heading to another, in (-180, 180]. Clockwise is positive. */
export function shortestTurn(from: number, to: number): number {
  const turn = toHeading(to - from);
  return turn > 180 ? turn - 360 : turn;
}

/** How far `target` is from `current`, or 0 if that is within the tolerance. It does not wrap at 360. */
export function changeTo(current: number, target: number, tolerance = 0): number {
  const change = target - current;
  return Math.abs(change) <= Math.abs(tolerance) ? 0 : change;
}
