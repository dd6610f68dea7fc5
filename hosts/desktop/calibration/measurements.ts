/** From what changed during a calibration move to settings. Each throws if its result cannot be right. */
import { DEFAULT_RANGE } from "../../../modules/controls/pot-dial.js";
import { metresPerCountOf, type WheelGeometry } from "../../../modules/odometry/wheel-geometry.js";
import type { Info, Reading } from "../../../modules/robot/link/commands.js";
import type { DialSettings, Settings } from "../../../modules/robot/settings.js";
import { RADIANS_PER_DEGREE } from "../../../modules/sensors/angles.js";

/** The worst sensors are about 3% out, and differ by a few tenths of a percent between the two directions. */
const MAX_SCALE_ERROR = 0.1;
const MAX_ASYMMETRY_DEGREES = 7.2;
const MAX_DIAMETER_ERROR = 0.25;
const MAX_OFFSET = 1.5;
/** Metres by which a wheel's offset may differ between the two directions, as a robot turned by hand wanders. */
const MAX_OFFSET_SPREAD = 0.04;
const MAX_PUSH_TURN = 5;
/** Degrees. */
export const MIN_DIAL_RANGE = 20;
/** Degrees: the top of the ADC's range, less its noise. */
const DIAL_CEILING = DEFAULT_RANGE - 0.5;

export class Implausible extends Error {}

export type Wheel = Readonly<Required<WheelGeometry>>;

/** What the gyro, in degrees, and each wheel, in counts, read over one move. */
export interface Move {
  readonly turn: number;
  readonly counts: readonly number[];
}

/** The geometry that the robot is using. */
export function wheelsOf(info: Info, settings: Settings): Wheel[] {
  return settings.wheels.map((wheel, index) => ({ ...info.wheels[index], ...wheel }));
}

export function moveBetween(before: Reading, after: Reading): Move {
  return {
    turn: after.gyroAngle - before.gyroAngle,
    counts: after.wheelCounts.map((count, index) => (count - before.wheelCounts[index]) | 0),
  };
}

export function fullTurnFrom(reading: number, turns: number): number {
  const fullTurn = reading / turns;
  if (Math.round(reading / 360) === turns && Math.abs(fullTurn / 360 - 1) <= MAX_SCALE_ERROR) return fullTurn;
  if (reading < -180)
    throw new Implausible("the gyro turned the other way; if the robot did not, the gyro is upside down");
  throw new Implausible(
    `a reading of ${reading.toFixed(1)}° is ${(reading / 360).toFixed(2)} turns, not ${turns}`,
  );
}

export function checkSymmetry(counterClockwise: number, clockwise: number): void {
  if (Math.abs(counterClockwise - clockwise) <= MAX_ASYMMETRY_DEGREES) return;
  const readings = `${counterClockwise.toFixed(1)}° one way and ${clockwise.toFixed(1)}° the other`;
  throw new Implausible(`a turn reads ${readings}; was the robot square to the wall each time?`);
}

function travel(wheel: Wheel, counts: number): number {
  return counts * metresPerCountOf(wheel);
}

/** A wheel to the right of the centre rolls backwards in a clockwise turn. */
export function offsetFrom(
  wheel: Wheel,
  index: number,
  clockwise: Move,
  counterClockwise: Move,
  turns: number,
): number {
  const radians = 2 * Math.PI * turns;
  const oneWay = -travel(wheel, clockwise.counts[index]) / radians;
  const otherWay = travel(wheel, counterClockwise.counts[index]) / radians;
  const offset = (oneWay + otherWay) / 2;
  if (clockwise.counts[index] === 0 && Math.abs(wheel.offset) > MAX_OFFSET_SPREAD) {
    throw new Implausible(`wheel ${index + 1} did not count; check that it is wired and on the floor`);
  }
  if (Math.abs(oneWay - otherWay) <= MAX_OFFSET_SPREAD && Math.abs(offset) <= MAX_OFFSET) return offset;
  const offsets = `${oneWay.toFixed(3)} m one way and ${otherWay.toFixed(3)} m the other`;
  throw new Implausible(
    `wheel ${index + 1} seems to be off centre by ${offsets}; turn the robot on the spot`,
  );
}

/** How much of a push towards `direction` the wheel rolls. A wheel is sized by the push that it rolls most of. */
export function shareOfPush(wheel: Wheel, direction: 0 | 90): number {
  const share = Math.cos((wheel.direction - direction) * RADIANS_PER_DEGREE);
  return Math.abs(share) > (direction === 0 ? 0.7 : 0.72) ? share : 0;
}

export function sizeFrom(
  wheel: Wheel,
  index: number,
  push: Move,
  distance: number,
): Pick<Wheel, "diameter" | "reversed"> {
  if (Math.abs(push.turn) > MAX_PUSH_TURN)
    throw new Implausible(`the robot turned ${push.turn.toFixed(0)}°; push it straight`);
  const measured = travel(wheel, push.counts[index]);
  const factor = (distance - wheel.offset * push.turn * RADIANS_PER_DEGREE) / measured;
  if (Math.abs(Math.abs(factor) - 1) <= MAX_DIAMETER_ERROR) {
    return { diameter: wheel.diameter * Math.abs(factor), reversed: wheel.reversed !== factor < 0 };
  }
  const rolled = `${Math.abs(measured).toFixed(3)} m, not ${Math.abs(distance).toFixed(3)} m`;
  throw new Implausible(`wheel ${index + 1} rolled ${rolled}; check its wiring, countsPerTurn and gearing`);
}

export function endsFrom(first: number, last: number): DialSettings {
  if (Math.abs(last - first) >= MIN_DIAL_RANGE) return { base: first, range: last - first };
  throw new Implausible(`the dial moved only ${Math.abs(last - first).toFixed(1)}°; check its wiring`);
}

export function isClipped(first: number, last: number): boolean {
  return Math.max(first, last) > DIAL_CEILING;
}
