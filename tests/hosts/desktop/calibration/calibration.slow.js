import assert from "node:assert/strict";
import { measureSettings, STEPS } from "#dist/hosts/desktop/calibration/calibration.js";
import {
  checkSymmetry,
  endsFrom,
  fullTurnFrom,
  offsetFrom,
  sizeFrom,
} from "#dist/hosts/desktop/calibration/measurements.js";
import { VirtualOperator } from "#dist/hosts/desktop/calibration/virtual-operator.js";
import { RobotClient } from "#dist/hosts/desktop/serial/robot-client.js";
import { openVirtualWire } from "#dist/hosts/desktop/serial/virtual-wire.js";
import { near, nearAll } from "../../../support/assert.js";
import { assertRefused, reckon } from "../../../support/cli.js";
import { CONFIG_FILE, defaultConfig, scratch } from "../../../support/files.js";
import { rig } from "../../../support/rig.js";

const WHEEL = { diameter: 0.1, countsPerTurn: 100, gearing: 1, direction: 0, offset: 0.2, reversed: false };
const move = (counts, turn = 0) => ({ turn, counts: [counts] });

async function measure(virtual, steps) {
  const said = [];
  const client = new RobotClient(openVirtualWire(virtual, 40));
  const display = { say: (line) => said.push(line), progress() {} };
  try {
    return {
      said,
      ...(await measureSettings(client, new VirtualOperator(virtual), display, {
        steps,
        turns: 5,
        distance: 2,
      })),
    };
  } finally {
    await client.close();
  }
}

describe("calibration", () => {
  it("finds a wheel's offset with its sign, and its size with its direction", () => {
    near(offsetFrom(WHEEL, 0, move(-400), move(400), 1), 0.2);
    near(offsetFrom(WHEEL, 0, move(600), move(-600), 2), -0.15);
    const { diameter, reversed } = sizeFrom(WHEEL, 0, move(-1000), 1.1 * Math.PI);
    near(diameter, 0.11);
    assert.equal(reversed, true);
  });

  it("refuses what cannot be right", () => {
    assert.throws(() => fullTurnFrom(1440, 5), /4.00 turns, not 5/);
    assert.throws(() => fullTurnFrom(-1800, 5), /turned the other way/);
    assert.throws(() => checkSymmetry(360, 378), /square to the wall/);
    assert.throws(() => offsetFrom(WHEEL, 0, move(0), move(0), 5), /wheel 1 did not count/);
    assert.throws(() => offsetFrom(WHEEL, 0, move(-400), move(100), 1), /turn the robot on the spot/);
    assert.throws(() => sizeFrom(WHEEL, 0, move(250), Math.PI), /countsPerTurn/);
    assert.throws(() => sizeFrom(WHEEL, 0, move(1000, 20), Math.PI), /push it straight/);
    assert.throws(() => endsFrom(100, 103), /moved only 3.0°/);
  });

  it("sizes and places a sideways wheel whose offset was unknown", async () => {
    const config = defaultConfig();
    config.wheels[1] = { ...config.wheels[1], direction: 90, offset: 0 };
    const { after, refused } = await measure(
      rig({ config, wheels: [{}, { offset: -0.08, diameter: 0.068 }] }).virtual,
      STEPS,
    );
    assert.equal(refused, 0);
    nearAll(after.wheels[1], { offset: -0.08, diameter: 0.068 }, 0.0002);
    nearAll(after.dials[0], { base: 20, range: 218 }, 0.5);
  });

  for (const factor of [1.3, 2]) {
    it(`finds a skid-steer track that is ${factor} times the measured one, and says so once`, async () => {
      const wheels = [{ offset: -0.15 * factor }, { offset: 0.15 * factor }];
      const { virtual, robot } = rig({ wheels });
      const { after, refused, said } = await measure(virtual, ["push", "turns"]);
      assert.equal(refused, 0);
      after.wheels.forEach((wheel, index) => nearAll(wheel, { ...wheels[index], diameter: 0.07 }, 0.0005));
      const told = `effective track is ${300 * factor} mm, which is ${factor.toFixed(2)} times the 300 mm`;
      assert.match(said.join("\n"), new RegExp(`${told}[^]*normal for a skid-steer`));

      robot.setSettings(after);
      assert.doesNotMatch((await measure(virtual, ["turns"])).said.join(), /track/);
    });
  }

  for (const mounting of [
    { pitch: 12, roll: -25 },
    { pitch: -50, roll: 130 },
  ]) {
    it(`levels an IMU at a pitch of ${mounting.pitch}° and a roll of ${mounting.roll}°, for good`, async () => {
      const options = { config: { ...defaultConfig(), gyro: { type: "mpu6050" } }, mounting };
      const { virtual, robot, board } = rig(options);
      assert.ok(Math.hypot(robot.gyro.getPitch(), robot.gyro.getRoll()) > 20);
      robot.setSettings((await measure(virtual, ["level"])).after);
      robot.save();

      const restarted = rig({ ...options, seed: 2, flash: board.flash, rest: 5 });
      const tilt = () => [restarted.robot.gyro.getPitch(), restarted.robot.gyro.getRoll()];
      nearAll(tilt(), [0, 0], 0.2);
      restarted.turn(90);
      nearAll(tilt(), [0, 0], 0.2);
    });
  }

  it("saves a level from the command, and says when there is no IMU to level", () => {
    const calibrate = (config) => reckon("calibrate", "--sim", "--config", config, "--only", "level");
    const imu = calibrate(scratch("imu.json", JSON.stringify({ gyro: { type: "lsm6dso" }, serial: {} })));
    assert.equal(imu.status, 0, imu.stderr);
    assert.match(imu.stdout, /not levelled +-?0\.00\d, -?0\.00\d, 1\.000/);
    assert.match(calibrate(CONFIG_FILE).stderr, /reckon: levelling needs a six-axis IMU/);
  });

  it("mends a reversed wheel that the robot is already complaining of", async () => {
    const { virtual, robot, move } = rig({ wheels: [{}, { reversed: true }] });
    move({ forward: 0.5 }, 4);
    assert.match(robot.getHealth().error, /wheel 2/);
    const { after, refused } = await measure(virtual, ["push"]);
    assert.deepEqual([after.wheels.map(({ reversed }) => reversed), refused], [[false, true], 0]);
  });

  it("keeps the old values of a step that is refused", async () => {
    const { before, after, refused, said } = await measure(rig({ gyro: { fullTurnCw: 300 } }).virtual, [
      "turns",
    ]);
    assert.deepEqual([after, refused], [before, 1]);
    assert.match(said.at(-1), /^Refused: a reading of 1\d{3}\.\d° is 4\.17 turns, not 5/);
  });

  it("takes 3585 for ten turns, with or without the count, and never a multiplier", () => {
    for (const count of [[], ["--turns", "10"]]) {
      const { status, stdout } = reckon(
        "calibrate",
        "--sim",
        "--config",
        CONFIG_FILE,
        "--cw-reading",
        "3585",
        ...count,
      );
      assert.equal(status, 0);
      assert.match(stdout, /full turn, clockwise +360.00° +358.50°/);
    }
    assertRefused(
      reckon("calibrate", "--sim", "--config", CONFIG_FILE, "--cw-reading", "1.004"),
      /a reading of 1.0° is 0.00 turns/,
    );
  });
});
