// What is measured. Each scenario's `play` drives a robot on Node, and marks its rows with `measure`.
import assert from "node:assert/strict";
import { FIX, LOG, RAW, STATE } from "../modules/robot/link/client.js";
import { largestConfig } from "../modules/robot/link/largest.js";
import { defaultConfig } from "../support/files.js";
import {
  ANY_GYRO,
  BUSY,
  COMMAND,
  missing,
  oneWait,
  START,
  STEERING,
  streaming,
  withCamera,
} from "./budgets.js";
import { commands, noise, remoteControl, strangers } from "./link-scenarios.js";

/** The rest, and then three rounds of weaving and stopping, or one. */
const [LONG, SHORT] = [30, 12];
const GYROS = {
  adxrs450: { type: "adxrs450" },
  analog: { type: "analog", pin: 36 },
  mpu6050: { type: "mpu6050" },
  lsm6dso: { type: "lsm6dso" },
  icm42688: { type: "icm42688" },
};
const MOTORS = [
  { name: "left", type: "two-input", pinA: 13, pinB: 27 },
  { name: "right", type: "two-input", pinA: 4, pinB: 14 },
];
const RAW_STREAM = { stream: "raw", rate: 100 };
const FAST_STATE = { stream: "state", rate: 100 };
const DASHBOARD = { stream: "state", rate: 20 };

const usual = (gyro) => ({ ...defaultConfig(), gyro: GYROS[gyro] });
const IMU = usual("mpu6050");
const DRIVEN = { ...IMU, motors: MOTORS };
/** A client of this robot comes over TCP. */
const CORDLESS = { ...DRIVEN, wifi: { name: "rover", password: "for the benchmark" } };

/** One row: the robot runs for some seconds, with a stream if one is given, whose start is left out. */
function scenario(name, config, budget, { seconds = LONG, stream, check, ...more } = {}) {
  const play = async (scene) => {
    const { virtual, client, measure } = scene;
    const type = stream?.stream === "raw" ? RAW : STATE;
    if (stream) {
      client.ask("stream", stream);
      virtual.advance(0.3);
      client.take(type);
    }
    await measure({ budget }, () => virtual[more.runsPromises ? "advanceAsync" : "advance"](seconds));
    if (stream) assert.ok(client.take(type).length >= (seconds - 0.1) * stream.rate, "frames were dropped");
    check?.(scene);
  };
  return { name, config, play, than: budget.than, ...more };
}

function sawFlood({ robot, client }) {
  const { lines, values } = robot.getHealth().dropped;
  assert.ok(lines > 1000 && values > 1000 && client.take(LOG).length > 50, "the flood was not seen");
}

const drove = ({ virtual }) => assert.ok(virtual.truth.y > 2, "the robot did not drive");
const sentFixes = ({ client }) => assert.ok(client.take(FIX).length > 29 * SHORT, "fixes were lost");

const steers = { program: "steers", check: drove };
const publishes = { seconds: SHORT, program: "publish" };
const floods = { seconds: SHORT, program: "flood", check: sawFlood };

export const SCENARIOS = [
  ...Object.keys(GYROS).map((gyro) => scenario(gyro, usual(gyro), ANY_GYRO)),
  ...["lsm6dso", "icm42688"].map((type) =>
    scenario(
      `${type} over SPI`,
      { ...IMU, gyro: { type, interface: "spi" } },
      missing(ANY_GYRO, { mean: 258_000 }),
    ),
  ),
  scenario("adxrs450, streaming state", usual("adxrs450"), streaming("adxrs450"), { stream: FAST_STATE }),
  scenario("mpu6050, streaming state", IMU, streaming("mpu6050"), { stream: FAST_STATE }),
  scenario("mpu6050, streaming raw", IMU, streaming("mpu6050"), { stream: RAW_STREAM }),

  scenario("steering", DRIVEN, STEERING, steers),
  scenario("steering, streaming raw", DRIVEN, streaming("steering"), { ...steers, stream: RAW_STREAM }),
  scenario("steering, raw over TCP", CORDLESS, streaming("steering"), { ...steers, stream: RAW_STREAM }),
  scenario("steering, state over TCP", CORDLESS, streaming("steering"), { ...steers, stream: FAST_STATE }),
  { name: "steering, with a joystick over TCP", config: CORDLESS, program: "steers", play: remoteControl },
  scenario("steering in a routine", DRIVEN, missing(STEERING, { mean: 295_000, longest: 600_000 }), {
    program: "steersInRoutine",
    runsPromises: true,
    countsGarbage: true,
    check: drove,
  }),
  scenario("steering by a camera", DRIVEN, missing(withCamera("steering"), { longest: 780_000 }), {
    program: "steersByCamera",
    check: drove,
  }),
  scenario("steering by a camera, streaming raw", DRIVEN, missing(COMMAND, { longest: 920_000 }), {
    seconds: SHORT,
    program: "steersByCamera",
    stream: RAW_STREAM,
    check: sentFixes,
  }),

  scenario("an idle listener", usual("analog"), ANY_GYRO, { seconds: 3, program: "listens" }),
  scenario("an idle routine", usual("analog"), oneWait("an idle listener"), {
    seconds: 3,
    program: "waits",
    runsPromises: true,
  }),

  scenario("four published numbers, on the dashboard", IMU, BUSY, { ...publishes, stream: DASHBOARD }),
  scenario("four published numbers, streaming raw", IMU, COMMAND, { ...publishes, stream: RAW_STREAM }),
  scenario("a flood of numbers and lines, on the dashboard", IMU, BUSY, { ...floods, stream: DASHBOARD }),
  scenario("a flood of numbers and lines, streaming raw", IMU, COMMAND, { ...floods, stream: RAW_STREAM }),
  scenario("a listener that throws, on the dashboard", IMU, BUSY, {
    seconds: SHORT,
    program: "throws",
    stream: DASHBOARD,
  }),

  scenario("largest", largestConfig(), missing(ANY_GYRO, { mean: 280_000, longest: 600_000 }), {
    seconds: SHORT,
  }),
  scenario("largest, streaming raw", largestConfig(), missing(BUSY, { mean: 385_000 }), {
    seconds: SHORT,
    stream: RAW_STREAM,
  }),
  {
    name: "command",
    config: largestConfig(),
    program: "tunes",
    play: commands,
    setsPose: true,
    startBudget: START,
  },
  // With motors and no code it stands still, so that the rows differ only in their noise.
  { name: "noise", config: DRIVEN, play: noise, setsPose: true },
  { name: "strangers over TCP", config: CORDLESS, play: strangers },
];
