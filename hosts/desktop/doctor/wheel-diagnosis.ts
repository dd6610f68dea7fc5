/**
 * Works out which wheel each encoder is really on, and whether it counts rightly.
 *
 * The pushes show the way an encoder's wheel rolls, and the turn shows how far it is from the centre. Neither needs
 * the gyro or the wheel's size, so a fault in one of those blames no other part.
 */
import { metresPerCountOf } from "../../../modules/odometry/wheel-geometry.js";
import { RADIANS_PER_DEGREE, toHeading } from "../../../modules/sensors/angles.js";
import type { Wheel } from "../calibration/measurements.js";
import { type Moves, PUSH_DISTANCE } from "./examination.js";
import { fault, type Finding, findingsOf, note, type Verdict } from "./finding.js";

/** Metres. An encoder with one wire off still flickers by a count. */
const DEAD_TRAVEL = 0.015;
/** Of the push. A wheel that rolls less may only be catching a sideways slip, whose sign says nothing. */
const MIN_SHARE = 0.15;
/** The push is only judged by eye. A count of lines in place of edges is out by 4. */
const MAX_SIZE_FACTOR = 2.5;
/** The cosine of 40°, by which a wheel may seem to roll off its line when the two pushes differ in length. */
const MIN_ALIGNMENT = 0.77;
/** Metres. Wheels whose offsets are closer than this cannot be told apart. */
const OFFSET_NOISE = 0.02;
/** Of the gap between two wheels, squared. A turn about one of them puts it at the centre, which proves no swap. */
const SWAP_MARGIN = 1 / 8;

/** What one pair of pins read. */
interface Encoder {
  readonly pushCounts: number;
  readonly turnCounts: number;
  /** Radians clockwise from forward, in which the count rises. */
  readonly direction: number;
  /** Metres to the right, as it faces that way. */
  readonly offset: number;
}

function encoderAt(index: number, { ahead, right, spin }: Moves): Encoder {
  const forward = ahead?.counts[index] ?? 0;
  const sideways = right?.counts[index] ?? 0;
  const pushCounts = Math.hypot(forward, sideways);
  const turnCounts = spin.counts[index];
  const offset = (-turnCounts / (2 * Math.PI)) * (PUSH_DISTANCE / pushCounts);
  return { pushCounts, turnCounts, direction: Math.atan2(sideways, forward), offset };
}

function metresOf(counts: number, wheel: Wheel): number {
  return Math.abs(counts * metresPerCountOf(wheel));
}

/** 1 if the count rises the way the wheel faces, -1 if it falls, and 0 if it counts across the wheel. */
function alignment(direction: number, wheel: Wheel): number {
  return Math.cos(direction - wheel.direction * RADIANS_PER_DEGREE);
}

/** How badly a direction and an offset fit a wheel, either way round, in m². A right angle weighs as much as a metre. */
function misfit(direction: number, offset: number, wheel: Wheel): number {
  const cosine = alignment(direction, wheel);
  return 1 - cosine ** 2 + (Math.sign(cosine) * offset - wheel.offset) ** 2;
}

function gapBetween(one: Wheel, other: Wheel): number {
  return misfit(one.direction * RADIANS_PER_DEGREE, one.offset, other);
}

function permutations(items: readonly number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item) =>
    permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
  );
}

/** For each wheel, the index of the pins that its encoder is on. Without good evidence, they are its own. */
function matchEncoders(wheels: readonly Wheel[], encoders: readonly Encoder[]): number[] {
  const hasRolled = ({ pushCounts }: Encoder): boolean =>
    wheels.some((wheel) => metresOf(pushCounts, wheel) > MIN_SHARE * PUSH_DISTANCE);
  const costOf = (pins: number, index: number): number => {
    const encoder = encoders[pins];
    const fit = hasRolled(encoder) ? misfit(encoder.direction, encoder.offset, wheels[index]) : 0;
    if (pins === index) return fit;
    return fit + OFFSET_NOISE ** 2 + SWAP_MARGIN * gapBetween(wheels[pins], wheels[index]);
  };
  const totalOf = (match: number[]): number =>
    match.reduce((sum, pins, index) => sum + costOf(pins, index), 0);
  return permutations([...wheels.keys()]).sort((one, other) => totalOf(one) - totalOf(other))[0];
}

function checkCounting(wheel: Wheel, { pushCounts, turnCounts, direction }: Encoder): Verdict[] {
  const travel = metresOf(pushCounts, wheel);
  if (Math.max(travel, metresOf(turnCounts, wheel)) < DEAD_TRAVEL || pushCounts + Math.abs(turnCounts) <= 3) {
    const remedy =
      "Check its encoder's power, both signal wires and their pull-ups, and that it is on the floor.";
    return [fault("is dead: it did not count", remedy)];
  }
  const verdicts: Verdict[] = [];
  const share = travel / PUSH_DISTANCE;
  if (share > MAX_SIZE_FACTOR || share < 1 / MAX_SIZE_FACTOR) {
    const text = `counted ${travel.toFixed(2)} m in a push of about ${PUSH_DISTANCE} m`;
    const remedy =
      "Check its diameter, gearing, direction and countsPerTurn (4 for each line), and that it grips.";
    verdicts.push(fault(text, remedy));
  }
  if (share < MIN_SHARE) return verdicts;
  const cosine = alignment(direction, wheel);
  if (Math.abs(cosine) < MIN_ALIGNMENT) {
    const degrees = Math.round(toHeading(direction / RADIANS_PER_DEGREE)) % 180;
    const text = `rolls at about ${degrees}° from forward, and the config says ${wheel.direction}°`;
    verdicts.push(fault(text, "Correct its direction in the config."));
  } else if (cosine < 0 !== wheel.reversed) {
    const remedy = "Swap its A and B wires, or run reckon calibrate, which corrects it.";
    verdicts.push(fault("is reversed: it counts backwards", remedy));
  }
  return verdicts;
}

function nameOf({ direction, offset }: Wheel, index: number): string {
  const number = `wheel ${index + 1}`;
  if (Math.abs(direction) % 180 === 90) return `${number} (sideways)`;
  return direction !== 0 || offset === 0 ? number : `${number} (${offset < 0 ? "left" : "right"})`;
}

export function diagnoseWheels(wheels: readonly Wheel[], moves: Moves): Finding[] {
  const encoders = wheels.map((_, index) => encoderAt(index, moves));
  return matchEncoders(wheels, encoders).flatMap((pins, index) => {
    const wheel = wheels[index];
    const verdicts = checkCounting(wheel, encoders[pins]);
    if (pins !== index) {
      const text = `is swapped: its encoder is on the pins of ${nameOf(wheels[pins], pins)}`;
      verdicts.unshift(fault(text, "Move its plug, or give it those pins in the config."));
    }
    const twin = wheels.findIndex((other) => gapBetween(wheel, other) < OFFSET_NOISE ** 2);
    if (twin < index)
      verdicts.push(note(`has the offset of wheel ${twin + 1}, so a swap of the two cannot be seen`));
    return findingsOf(nameOf(wheel, index), verdicts, "counts the right way, on its own pins");
  });
}
