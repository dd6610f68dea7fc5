import { checkDialOptions } from "../controls/pot-dial.js";
import { checkNumber, checkSection, refuse, type Section } from "../core/checks.js";
import { checkLevel, Imu } from "../heading/imu.js";
import { FULL_TURNS } from "../heading/full-turns.js";
import type { Triple } from "../heading/vector.js";
import { checkWheelGeometry } from "../odometry/wheel-geometry.js";
import { checkList } from "./config/config-section.js";
import type { Job } from "../core/job.js";
import type { Tick } from "./tick.js";

const ROBOT_KEYS = Object.freeze(["fullTurnCcw", "fullTurnCw", "wheels", "dials", "level"]);
const WHEEL_KEYS = Object.freeze(["diameter", "offset", "reversed"]);
const DIAL_KEYS = Object.freeze(["base", "range"]);
export const SETTING_KEYS = Object.freeze([...ROBOT_KEYS, ...WHEEL_KEYS, ...DIAL_KEYS]);

export interface WheelSettings {
  readonly diameter: number;
  readonly offset: number;
  readonly reversed: boolean;
}

export interface DialSettings {
  readonly base: number;
  readonly range: number;
}

/** What calibration measures, and can change while the robot runs. */
export interface Settings {
  readonly fullTurnCcw: number;
  readonly fullTurnCw: number;
  readonly wheels: readonly WheelSettings[];
  readonly dials: readonly DialSettings[];
  /** Of an IMU that has been levelled: the vertical on a flat floor, in the chip's axes. */
  readonly level?: Triple;
}

/** What is left out stays as it is. Lists go by position: `[{}, { offset: 0.1 }]` changes the second wheel. */
export interface SettingsChange {
  readonly fullTurnCcw?: number;
  readonly fullTurnCw?: number;
  readonly wheels?: readonly Partial<WheelSettings>[];
  readonly dials?: readonly Partial<DialSettings>[];
  /** `null` goes back to the chip's own axes. */
  readonly level?: Triple | null;
}

export function wheelSettings(wheel: WheelSettings): WheelSettings {
  return { diameter: wheel.diameter, offset: wheel.offset, reversed: wheel.reversed };
}

export function readSettings(tick: Tick): Settings {
  const { ccw, cw } = tick.positioner.inertial.getFullTurns();
  const level = tick.gyro instanceof Imu ? tick.gyro.getLevel() : undefined;
  return {
    fullTurnCcw: ccw,
    fullTurnCw: cw,
    wheels: tick.positioner.wheels.map((wheel) => wheelSettings(wheel.getGeometry())),
    dials: tick.dials.map((dial) => dial.getEnds()),
    ...(level && { level }),
  };
}

/** Checks the whole change before it applies any of it. */
export function* changeSettings(tick: Tick, change: unknown): Job {
  const { gyro, positioner, dials } = tick;
  const turns = positioner.inertial.getFullTurns();
  const next = given("settings", change, ROBOT_KEYS);
  const ccw = checkNumber("fullTurnCcw", next.fullTurnCcw ?? turns.ccw, FULL_TURNS);
  const cw = checkNumber("fullTurnCw", next.fullTurnCw ?? turns.cw, FULL_TURNS);
  const level = checkLevelChange(tick, (change as Section).level);
  const wheels: WheelSettings[] = [];
  for (const wheel of checkList("wheels", next.wheels ?? [], positioner.wheels.length)) {
    yield;
    const path = `wheels[${wheels.length}]`;
    const geometry = positioner.wheels[wheels.length].getGeometry();
    wheels.push(checkWheelGeometry({ ...geometry, ...given(path, wheel, WHEEL_KEYS) }, `${path}.`));
  }
  const ends: DialSettings[] = [];
  for (const dial of checkList("dials", next.dials ?? [], dials.length)) {
    yield;
    const path = `dials[${ends.length}]`;
    const options = { count: dials[ends.length].count, ...dials[ends.length].getEnds() };
    ends.push(checkDialOptions({ ...options, ...given(path, dial, DIAL_KEYS) }, `${path}.`));
  }

  positioner.inertial.setFullTurns(ccw, cw);
  if (level !== undefined && gyro instanceof Imu) gyro.setLevel(level ?? undefined);
  for (let index = 0; index < wheels.length; index++) {
    yield;
    positioner.setWheelGeometry(index, wheels[index]);
  }
  yield;
  ends.forEach(({ base, range }, index) => dials[index].setEnds(base, range));
}

function checkLevelChange(tick: Tick, level: unknown): SettingsChange["level"] {
  if (level === undefined || level === null) return level;
  if (!(tick.gyro instanceof Imu)) refuse("level", "left out, because the gyro has only one axis", level);
  return checkLevel("level", level);
}

/** JSON turns NaN into null, which would otherwise stand for the default. */
function given(path: string, value: unknown, keys: readonly string[]): Record<string, unknown> {
  const entries = Object.entries(checkSection(path, value, keys)).filter((entry) => entry[1] !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, item ?? NaN]));
}
