import { checkBoolean, checkNumber } from "../core/checks.js";

const DIAMETERS = Object.freeze([0.005, 2] as const);
const COUNTS = Object.freeze([1, 1_000_000] as const);
const GEARINGS = Object.freeze([0.001, 1000] as const);
const DIRECTIONS = Object.freeze([-360, 360] as const);
const OFFSETS = Object.freeze([-5, 5] as const);

export const GEOMETRY_KEYS = Object.freeze([
  "diameter",
  "countsPerTurn",
  "gearing",
  "direction",
  "offset",
  "reversed",
]);

export interface WheelGeometry {
  /** Metres. */
  diameter: number;
  /** Counts for one turn of the encoder's shaft: four for each line of a quadrature encoder. */
  countsPerTurn: number;
  /** Turns of the wheel for one turn of the encoder's shaft. 1 unless given. */
  gearing?: number;
  /** The way the wheel rolls, in degrees clockwise from forward: 0 unless given, and 90 for a sideways wheel. */
  direction?: number;
  /** Metres from the robot's centre to the wheel, to the right as the wheel faces. For direction 90, behind. */
  offset?: number;
  /** Set if the count falls when the wheel rolls the way it faces. */
  reversed?: boolean;
}

export function checkWheelGeometry(geometry: Partial<WheelGeometry>, prefix = ""): Required<WheelGeometry> {
  return {
    diameter: checkNumber(`${prefix}diameter`, geometry.diameter, DIAMETERS),
    countsPerTurn: checkNumber(`${prefix}countsPerTurn`, geometry.countsPerTurn, COUNTS),
    gearing: checkNumber(`${prefix}gearing`, geometry.gearing ?? 1, GEARINGS),
    direction: checkNumber(`${prefix}direction`, geometry.direction ?? 0, DIRECTIONS),
    offset: checkNumber(`${prefix}offset`, geometry.offset ?? 0, OFFSETS),
    reversed: checkBoolean(`${prefix}reversed`, geometry.reversed ?? false),
  };
}

/** Negative for a reversed wheel. */
export function metresPerCountOf(geometry: Required<WheelGeometry>): number {
  const size = (Math.PI * geometry.diameter * geometry.gearing) / geometry.countsPerTurn;
  return geometry.reversed ? -size : size;
}
