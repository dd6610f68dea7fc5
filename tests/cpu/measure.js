// Runs a scenario on Node, replays it on XS, checks that both did the same work, and sums up the cost.
import "./math.js";
import assert from "node:assert/strict";
import { VirtualRobot } from "#dist/hosts/desktop/testing.js";
import { Robot } from "#dist/modules/index.js";
import { dial, listenTo } from "../modules/robot/link/client.js";
import { near, nearAll } from "../support/assert.js";
import { cameraClass } from "./camera.js";
import { Recorder } from "./recorder.js";
import { replay } from "./replay.js";
import { PROGRAMS } from "./target/programs.js";

const REST_SECONDS = 3;
/** Metres and degrees. The `**` operator is not on the tape, and may round differently. */
const POSE_TOLERANCE = 1e-6;

/** Rests, then weaves for six seconds in every nine. */
function drive(virtual) {
  const { clock } = virtual.host;
  clock.repeat(() => {
    const seconds = clock.now() - REST_SECONDS;
    const moving = seconds >= 0 && seconds % 9 < 6;
    virtual.drive(
      moving ? { forward: 1 + 0.5 * Math.sin(seconds), turn: 120 * Math.sin(1.3 * seconds) } : {},
    );
  }, 100);
}

/** With both slots full, which is the most that a start has to check. */
function savedFlash({ config, program }) {
  const { board, host } = new VirtualRobot({ config });
  const robot = new Robot({ host, config });
  PROGRAMS[program]?.(robot, host);
  for (const { name } of robot.internals.tunables.list()) robot.internals.tunables.set(name, Math.PI);
  robot.save();
  robot.save();
  return board.flash;
}

/** Only one recording can be made at a time. */
export async function record(scenario) {
  const { config, program, play, runsPromises = false, setsPose = false, startBudget } = scenario;
  // A release build of XS names no files in an error's stack, so Node must not, or their log lines would differ.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  const virtual = new VirtualRobot({ config, flash: startBudget && savedFlash(scenario) });
  let client = listenTo(virtual.board);
  const recorder = new Recorder(virtual.host, { Camera: cameraClass(virtual) });
  const { tape, host } = recorder;
  tape.addCallback(0, []);
  const robot = recorder.enter(() => new Robot({ host, config }).start());
  recorder.enter(() => PROGRAMS[program]?.(robot, host));
  const windows = startBudget
    ? [{ name: "start", budget: startBudget, times: 1, first: 0, end: 1, seconds: 1 }]
    : [];
  const measure = (row, action) => {
    const [first, start] = [tape.callbacks.length, virtual.board.seconds];
    const close = () =>
      windows.push({ ...row, first, end: tape.callbacks.length, seconds: virtual.board.seconds - start });
    const running = action();
    return running instanceof Promise ? running.then(close) : close();
  };
  if (!config.motors) drive(virtual);
  if (config.wifi) {
    virtual.advance(0.2);
    client = dial(virtual.board);
  }
  recorder.runsPromises = runsPromises;
  await play({ virtual, robot, client, measure });
  recorder.runsPromises = false;
  Error.stackTraceLimit = stackTraceLimit;

  // A robot that has lost its gyro, or throws in its tick, would look cheap.
  const [pose, health] = recorder.enter(() => [robot.getPose(), robot.getHealth()]);
  const { exceptions } = health.faults;
  assert.deepEqual(
    [health.source, exceptions > 0],
    ["gyro", program === "throws"],
    virtual.board.messages.join("; "),
  );
  if (!setsPose) near(robot.inertial.getAngle(), virtual.truth.angle, 3);
  return { tape, windows, expected: { ...pose, exceptions } };
}

const sum = (list, key) => list.reduce((total, callback) => total + callback[key], 0);
const most = (list, key) => list.reduce((highest, callback) => Math.max(highest, callback[key]), 0);

/**
 * Gives a row for each window. `mean`, which includes collections, and `i2cBytes` are for each 10 ms. `work` is all
 * that one command cost: the callbacks that are not a repeating timer's.
 */
export async function count(scenario, { tape, windows, expected }) {
  const { config, program, countsGarbage } = scenario;
  const { result, callbacks } = await replay("board.js", { config, program, countsGarbage }, tape);
  nearAll(result, expected, POSE_TOLERANCE);
  return windows.map(({ name, first, end, seconds, budget, times }) => {
    const within = callbacks.slice(first, end);
    const slices = within.filter((callback) => callback.periodMs === 0);
    const collections = within.filter((callback) => callback.collection > 0);
    const spent = sum(within, "instructions") + sum(collections, "collection");
    return {
      name: name ? `${scenario.name}: ${name}` : scenario.name,
      budget,
      mean: times ? undefined : Math.round(spent / (100 * seconds)),
      longest: most(within, "instructions"),
      longestSlice: most(slices, "instructions"),
      work: times && Math.round(sum(slices, "instructions") / times),
      collectionsPerSecond: countsGarbage && collections.length / seconds,
      longestCollection: most(collections, "collection"),
      stackSlots: most(within, "stackSlots"),
      stackBytes: most(within, "stackBytes"),
      i2cBytes: sum(within, "i2cBytes") / (100 * seconds),
    };
  });
}
