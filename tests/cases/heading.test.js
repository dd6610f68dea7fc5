// Situations that robots meet.
import assert from "node:assert/strict";
import { near } from "../support/assert.js";
import { withImu } from "../support/configs.js";
import { defaultConfig } from "../support/files.js";
import { fly, ramp, sine } from "../support/flight.js";
import { Bench, rig } from "../support/rig.js";
import { weave } from "../support/scenarios.js";

const SEEDS = [1, 2, 3];
const distance = (pose, truth) => Math.hypot(pose.x - truth.x, pose.y - truth.y);

function go({ virtual }, seconds, motion) {
  virtual.drive(motion);
  virtual.advance(seconds);
}

describe("the heading, when the robot", () => {
  it("is switched on while the floor sways", () => {
    for (const hertz of [0.2, 0.5]) {
      const { angle, imu } = fly(120, (time) => ({ angle: sine(hertz, time) }));
      near(angle, 0, 5);
      near(imu.getPitch(), 0, 2);
    }
  });

  it("is switched on in a sway so slow that its swings pass for rests", () => {
    for (const hertz of [0.12, 0.15, 0.2])
      for (const degrees of [0.5, 1, 2])
        near(fly(100, (time) => ({ angle: degrees * sine(hertz, time) })).error, 0, 2);
  });

  it("coasts to a stop, and rests soon after", () => {
    const coast = (time) => 3 * Math.exp(-time / 2) + 0.3 * Math.sin(time);
    for (const seed of SEEDS) assert.ok(new Bench({ seed }).run(5).run(10, coast).run(14).gyro.isAtRest());
  });

  it("stops with a level axis's bias far from what it was", () => {
    const spoil = ({ time, gyro }) => (gyro[0] += 0.8 * ramp(time, 6, 19));
    const path = (time) => ({ angle: 30 * sine(0.1, time - 5) ** 2 * (time > 5 && time < 20 ? 1 : 0) });
    assert.ok(fly(25, path, { spoil }).imu.isAtRest());
  });

  it("stops with a bias that has stepped, and no wheels to say so", () => {
    const bench = new Bench().run(5).run(10, weave);
    bench.bias += 0.3;
    near(bench.run(200).gyro.getBias()[2], 1.1, 0.02);
  });

  it("is turned over while its IMU is silent, and goes on moving", () => {
    const spoil = ({ time, gyro }) => time > 4.8 && time < 6.3 && gyro.fill(NaN);
    const path = (time) => ({ roll: 150 * ramp(time, 5, 6), angle: time > 4 ? 20 * sine(0.4, time - 4) : 0 });
    near(Math.abs(fly(12, path, { spoil }).imu.getRoll()), 150, 1);
  });

  it("is switched on while the table shakes", () => {
    const path = (time) => ({ angle: 0.03 * sine(8, time), dive: 0.05 * sine(7, time) });
    for (const seed of SEEDS) near(fly(60, path, { seed }).angle, 0, 2);
  });

  it("is switched on while it balances on two wheels", () => {
    const path = (time) => ({ dive: 1.5 * sine(1.5, time) });
    for (const seed of SEEDS) near(fly(60, path, { seed }).angle, 0, 2);
  });

  it("is switched on lying down, and then stood up", () => {
    for (const lying of [88, 90, 93]) {
      const path = (time) => ({ dive: lying * (1 - ramp(time, 4, 6)) });
      near(fly(12, path, { up: "+z", forward: "+x" }).angle, 0, 2);
    }
  });

  it("has an offset in its accelerometer, and is tipped once", () => {
    const path = (time) => ({
      angle: 180 * ramp(time, 20, 22) + 1080 * ramp(time, 40, 47),
      dive: 40 * (ramp(time, 8, 9) - ramp(time, 17, 18)),
    });
    const spoil = ({ accel }) => accel.splice(0, 2, accel[0] + 0.02, accel[1] - 0.02);
    for (const seed of SEEDS) near(fly(68, path, { seed, spoil }).angle, 1260, 1.5);
  });

  it("stands, and gets one bad reading now and then", () => {
    const spoil = ({ tick, gyro }) => (gyro[2] += tick % 137 === 136 ? 15.5 : 0);
    near(fly(120, () => ({ travel: 0 }), { spoil }).angle, 0, 1);
  });

  it("drives, and gets one bad reading now and then", () => {
    const spoil = ({ tick, gyro }) => (gyro[2] += tick % 137 === 136 ? 15.5 : 0);
    near(fly(60, (time) => ({ travel: 30 * ramp(time, 5, 60) }), { spoil }).angle, 0, 1);
  });

  it("is logged with a pause, which is an outage and no long sample", () => {
    const bench = new Bench().run(3).run(2, 45).run(3);
    bench.time += 40;
    near(bench.run(0.01, 100).run(1).angle, 91, 1);
    assert.ok(bench.tick.positioner.getUncertainty().heading > 90);
  });

  it("spins past the gyro's range with its wheels in the air", () => {
    const [withWheels, without] = [undefined, { gyro: { type: "adxrs450" } }].map((config) => {
      const parts = rig({ config });
      parts.virtual.lifted = true;
      parts.move({ turn: 450 }, 1, 4);
      return parts.error();
    });
    near(withWheels, without, 3);
  });

  it("has its x set at a wall, with a correction still to come", () => {
    const [plain, atWall] = [false, true].map((setsX) => {
      const parts = rig();
      for (let second = 0; second < 60; second++) {
        parts.virtual.gyro.bias += 0.002;
        go(parts, 1, { forward: 0.5, turn: 12 });
      }
      go(parts, 0.3);
      if (setsX) parts.robot.setPose({ x: 0 });
      go(parts, 8);
      return parts.error();
    });
    near(atWall, plain, 0.01);
    near(plain, 0, 2);
  });
});

describe("the position, when the robot", () => {
  it("drives up a ramp", () => {
    const { tick } = fly(14, (time) => ({ dive: -20 * ramp(time, 3, 4), travel: 3 * ramp(time, 5, 10) }));
    near(tick.positioner.getPose().y, 3 * Math.cos(Math.PI / 9), 0.03);
  });

  it("loses an encoder's plug", () => {
    for (const turn of [0, 30]) {
      const parts = rig();
      go(parts, 1, { forward: 1, turn });
      parts.virtual.wheels[1].unplugged = true;
      parts.move({ forward: 1, turn }, 3);
      const { status, wheels } = parts.robot.getHealth();
      assert.deepEqual([status, wheels], ["degraded", ["ok", "dead"]]);
      near(distance(parts.robot.getPose(), parts.virtual.truth), 0, 0.1);
    }
  });

  it("has an encoder that counts backwards", () => {
    const parts = rig({ wheels: [{}, { reversed: true }] });
    parts.move({ forward: 1 }, 2);
    const { status, wheels } = parts.robot.getHealth();
    assert.deepEqual([status, wheels], ["degraded", ["ok", "reversed"]]);
    near(distance(parts.robot.getPose(), parts.virtual.truth), 0, 0.05);
  });

  it("stalls again and again in a fast arc", () => {
    const parts = rig({ config: withImu(defaultConfig()) });
    for (let stalls = 0; stalls < 10; stalls++) {
      go(parts, 0.73, { forward: 1.5, turn: 120 });
      parts.board.stall(0.12);
    }
    go(parts, 2);
    near(distance(parts.robot.getPose(), parts.virtual.truth), 0, 0.02);
  });

  it("drives off before its first rest", () => {
    const { move, robot, virtual } = rig({ rest: 0.6, gyro: { bias: 0.8 } });
    move({ forward: 1 }, 10, 6);
    near(robot.getPose().x, virtual.truth.x, 0.1);
  });

  it("gets a camera's fix late", () => {
    for (const turn of [0, 40]) {
      const parts = rig({ wheels: [{ diameter: 0.072 }, { diameter: 0.072 }] });
      go(parts, 6, { forward: 1, turn });
      const { x, y, heading } = parts.virtual.truth;
      go(parts, 0.15, { forward: 1, turn });
      assert.ok(parts.robot.addMeasurement({ x, y, heading, age: 0.15, positionSd: 0.001, headingSd: 0.05 }));
      go(parts, 2);
      near(distance(parts.robot.getPose(), parts.virtual.truth), 0, 0.03);
    }
  });
});
