import {
  asSection,
  checkBoolean,
  checkChoice,
  checkFinite,
  checkNumber,
  type Range,
  type Section,
} from "../../../modules/core/checks.js";
import { checkList } from "../../../modules/robot/config/config-section.js";
import { MAX_WHEELS } from "../../../modules/robot/config/config.js";
import { AXES } from "../../../modules/heading/orientation/mounting.js";
import { WHEEL_STATES } from "../../../modules/odometry/wheel-finding.js";
import { TICK_STATE_VERSION, type TickState } from "../../../modules/robot/tick-state.js";

const MODEST: Range = [-1e6, 1e6];
const SIZES: Range = [0, 1e18];
const UNIT: Range = [-1.01, 1.01];

function checkNumbers(name: string, value: unknown, length: number, range: Range = MODEST): void {
  const list = checkList(name, value, length);
  for (let index = 0; index < length; index++) checkNumber(`${name}[${index}]`, list[index], range);
}

function checkOdometry({ wheels, variances, trackFactor, covariance, unfixed, confirmed }: Section): void {
  for (const wheel of checkList("wheels", wheels, MAX_WHEELS)) {
    const { count, speed = 0, state = "ok" } = asSection("a wheel", wheel);
    checkFinite("count", count);
    checkNumber("speed", speed, MODEST);
    checkChoice("a wheel's state", state, WHEEL_STATES);
  }
  if (variances !== undefined) checkNumbers("variances", variances, 3, SIZES);
  if (trackFactor !== undefined) checkNumber("trackFactor", trackFactor, [0.1, 10]);
  if (unfixed !== undefined) checkNumbers("unfixed", unfixed, 2);
  for (const row of checkList("covariance", covariance ?? [], 3))
    checkNumbers("covariance", row, 3, [-1e18, 1e18]);
  for (const part of checkList("confirmed", confirmed ?? [], 3)) checkBoolean("confirmed", part);
}

/** Checks what the constructors that take a state do not. */
export function checkDeviceState(value: unknown): TickState {
  const state = asSection("the state", value);
  if (state.version !== TICK_STATE_VERSION) {
    throw new Error(
      `it has format ${JSON.stringify(state.version)}, and this version of reckon reads ${TICK_STATE_VERSION}`,
    );
  }
  for (const key of ["x", "y", "angle"]) checkFinite(key, state[key]);
  if (state.timesSet !== undefined) checkNumbers("timesSet", state.timesSet, 3, SIZES);
  if (state.sensors === undefined) return value as TickState;

  const sensors = asSection("sensors", state.sensors);
  const bias = asSection("bias", sensors.bias);
  for (const key of ["bias", "slope", "covariance"]) checkNumbers(key, bias[key], 3);
  checkNumber("the bias's variance", (bias.covariance as number[])[0], [0, 1e6]);
  checkNumber("noise", bias.noise, [0, 1e6]);
  checkChoice("trust", bias.trust, ["none", "saved", "first", "confirmed"]);
  for (const key of ["restNoise", "restedSeconds"])
    if (bias[key] !== undefined) checkNumber(key, bias[key], SIZES);
  checkOdometry(sensors);
  const imu = sensors.imu === undefined ? undefined : asSection("imu", sensors.imu).state;
  if (imu !== undefined) {
    const { quaternion, up, errors, level, flat } = asSection("imu.state", imu);
    const { w, x, y, z } = asSection("quaternion", quaternion);
    checkNumber("the quaternion's length", Math.hypot(...[w, x, y, z].map(Number)), [0.99, 1.01]);
    checkChoice("up", up, AXES);
    checkNumbers("errors", errors, 6);
    if (level !== undefined) checkNumbers("level", level, 3, UNIT);
    if (flat !== undefined) checkNumbers("flat", flat, 3, UNIT);
  }
  return value as TickState;
}
