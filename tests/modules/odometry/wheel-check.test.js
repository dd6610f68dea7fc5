import assert from "node:assert/strict";
import { near, nearAll } from "../../support/assert.js";
import { defaultConfig } from "../../support/files.js";
import { Bench, rig } from "../../support/rig.js";

const MOTIONS = [
  { forward: 1 },
  { forward: -2, turn: 50 },
  { turn: 200 },
  // About the right wheel.
  { forward: (0.15 * Math.PI) / 2, turn: 90 },
  { forward: 0.02 },
];

const position = ({ x, y }) => ({ x, y });

describe("the check of the wheels", () => {
  it("raises no alarm for 2% errors in the geometry, or a pivot about a wheel", () => {
    const [left, right] = defaultConfig().wheels;
    const wheels = [
      { diameter: left.diameter * 1.02, offset: left.offset * 1.02 },
      { diameter: right.diameter * 0.98, offset: right.offset * 1.02 },
    ];
    const { robot, move } = rig({ wheels });
    for (const motion of MOTIONS) move(motion, 4, 0.5);
    const { status, faults } = robot.getHealth();
    assert.deepEqual([status, faults.wheelFaults], ["ok", 0]);
  });

  it("names a wheel that starts to slip, and goes on from the other", () => {
    const { virtual, board, robot, move } = rig();
    move({ forward: 1 }, 2, 0);
    virtual.drive({ forward: 1 });
    for (let tick = 0; tick < 200; tick++) {
      board.addCounts(25, 80);
      virtual.advance(0.01);
    }
    assert.deepEqual(robot.getHealth().wheels, ["slipping", "ok"]);
    nearAll(robot.getPose(), position(virtual.truth), 0.1);
  });

  it("names lifted wheels, and trusts them again on the floor", () => {
    const { virtual, robot, move, error } = rig();
    virtual.lifted = true;
    move({ turn: 60 }, 1.5, 0);
    assert.deepEqual(robot.getHealth().wheels, ["lifted", "lifted"]);
    virtual.lifted = false;
    move({ forward: 1 }, 2);
    assert.deepEqual(robot.getHealth().wheels, ["ok", "ok"]);
    near(error(), 0, 0.5);
  });

  it("trusts a dead wheel again only once it has rolled", () => {
    const { virtual, robot, move } = rig();
    virtual.wheels[0].unplugged = true;
    move({ forward: 1 }, 2);
    virtual.wheels[0].unplugged = false;
    virtual.advance(5);
    assert.deepEqual(robot.getHealth().wheels, ["dead", "ok"]);
    move({ forward: 1 }, 2);
    assert.deepEqual(robot.getHealth().wheels, ["ok", "ok"]);
    nearAll(robot.getPose(), position(virtual.truth), 0.05);
  });

  it("has the last word on a clipped stretch, once the gyro proves to be lost", () => {
    const bench = new Bench({ wheels: true }).run(3);
    bench.run(0.5, 40, { speed: 1, edit: (row) => Object.assign(row, { gyro_z: 175, quality: "clipped" }) });
    bench.run(5, 40, { speed: 1, edit: (row) => (row.gyro_z = NaN) });
    near(bench.error, 0, 0.5);
  });

  it("never lets a wheel in doubt stand in for the gyro", () => {
    const { virtual, robot, move, error } = rig();
    virtual.wheels[0].unplugged = true;
    move({ forward: 1 }, 2, 0);
    virtual.gyro.unplugged = true;
    move({ forward: 1 }, 2, 0);
    assert.equal(robot.getHealth().source, "none");
    near(error(), 0, 1);
  });
});

describe("a sideways tracking wheel on a skid-steer robot", () => {
  it("is not taken to skid", () => {
    const config = defaultConfig();
    config.wheels.push({ ...config.wheels[0], pinA: 13, pinB: 14, direction: 90, offset: 0.1 });
    const { virtual, robot, turn } = rig({ config, wheels: [{ offset: -0.24 }, { offset: 0.24 }] });
    turn(540);
    nearAll(robot.getPose(), position(virtual.truth), 0.01);
  });
});
