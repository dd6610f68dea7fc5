import { checkFinite, checkNumber, checkSection } from "../core/checks.js";
import type { Pose } from "./pose.js";

export const MEASUREMENT_KEYS = Object.freeze(["x", "y", "heading", "age", "positionSd", "headingSd"]);

const SIZES = Object.freeze([0, 1e9] as const);
const PLACES = Object.freeze([-1e9, 1e9] as const);

/** A fix of any part of the pose, from a camera or a wall. */
export interface Measurement extends Partial<Pose> {
  /** Seconds since it was true. One that is over a second old is rejected. */
  readonly age: number;
  /** One standard deviation: metres, needed with x or y, and degrees, needed with a heading. */
  readonly positionSd?: number;
  readonly headingSd?: number;
}

export function checkMeasurement(value: unknown): Measurement {
  const { x, y, heading, age, positionSd, headingSd } = checkSection(
    "the measurement",
    value,
    MEASUREMENT_KEYS,
  );
  const hasPosition = x !== undefined || y !== undefined;
  if (!hasPosition && heading === undefined) throw new RangeError("the measurement needs x, y or heading");
  checkNumber("age", age, SIZES);
  if (x !== undefined) checkNumber("x", x, PLACES);
  if (y !== undefined) checkNumber("y", y, PLACES);
  if (hasPosition) checkNumber("positionSd", positionSd, SIZES);
  if (heading !== undefined) {
    checkFinite("heading", heading);
    checkNumber("headingSd", headingSd, SIZES);
  }
  return value as Measurement;
}
