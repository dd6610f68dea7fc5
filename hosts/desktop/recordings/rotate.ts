import { RADIANS_PER_DEGREE } from "../../../modules/sensors/angles.js";

/** A point turned about the origin, from +x towards +y. */
export function rotate(x: number, y: number, degrees: number): { x: number; y: number } {
  const sin = Math.sin(degrees * RADIANS_PER_DEGREE);
  const cos = Math.cos(degrees * RADIANS_PER_DEGREE);
  return { x: x * cos - y * sin, y: x * sin + y * cos };
}
