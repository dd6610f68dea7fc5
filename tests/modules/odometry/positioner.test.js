import assert from "node:assert/strict";
import fc from "fast-check";
import { ADXRS450, fromWpilibPose, Inertial, Positioner, toWpilibPose, TrackingWheel } from "reckon-xs";
import { Mock, MockBoard, VirtualRobot } from "reckon-xs/testing";
import { forAll, near, nearAll } from "../../support/assert.js";
import { defaultConfig } from "../../support/files.js";
import { rig } from "../../support/rig.js";

const PAIR = [{ offset: -0.15 }, { offset: 0.1 }];
const LAYOUTS = {
  "a parallel pair": PAIR,
  "two at right angles": [{ offset: 0.127 }, { direction: 90, offset: -0.05 }],
  "three wheels": [...PAIR, { direction: 90, offset: 0.2 }],
};

/** Wheels that count millimetres. */
function setUp(geometries, options) {
  const gyro = Mock.angleSensor();
  const counts = geometries.map(() => 0);
  const wheels = geometries.map(
    (geometry, index) =>
      new TrackingWheel({
        diameter: 1 / Math.PI,
        countsPerTurn: 1000,
        ...geometry,
        counter: { read: () => counts[index] },
      }),
  );
  const positioner = new Positioner({ inertial: new Inertial(gyro, { wraps: false }), wheels, ...options });
  const move = (forward, right, degrees, steps = 1) => {
    for (let step = 0; step < steps; step++) {
      gyro.setAngle(gyro.getAngle() + degrees / steps);
      geometries.forEach(({ direction, offset }, index) => {
        counts[index] +=
          (1000 * ((direction ? right : forward) - (offset * degrees * Math.PI) / 180)) / steps;
      });
      positioner.update();
    }
  };
  return { positioner, gyro, counts, wheels, move };
}

describe("Positioner", () => {
  for (const [name, layout] of Object.entries(LAYOUTS)) {
    it(`drives a quarter circle of 5 m in one update or a thousand, with ${name}`, () => {
      for (const steps of [1, 1000]) {
        const { positioner, move } = setUp(layout);
        move(2.5 * Math.PI, 0, 90, steps);
        nearAll(positioner.getPose(), { x: 5, y: 5, heading: 90 }, 1e-6);
      }
    });

    it(`stays put through a spin, with ${name}`, () => {
      const { positioner, move } = setUp(layout);
      move(0, 0, 90, 7);
      nearAll(positioner.getPose(), { x: 0, y: 0, heading: 90 });
    });
  }

  it("ends any arc in the same place however finely it is cut", () => {
    const metres = fc.integer({ min: -300, max: 300 }).map((centimetres) => centimetres / 100);
    forAll(metres, metres, fc.integer({ min: 0, max: 350 }), (forward, right, degrees) => {
      const [coarse, fine] = [1, 17].map((steps) => {
        const { positioner, move } = setUp(LAYOUTS["three wheels"]);
        move(forward, right, degrees, steps);
        return positioner.getPose();
      });
      nearAll(fine, coarse);
    });
  });

  it("strafes to +x at heading 0, and gives the velocity", () => {
    const { positioner, counts, gyro } = setUp(LAYOUTS["three wheels"]);
    counts[2] = 20;
    positioner.update(0.02);
    nearAll(positioner.getPose(), { x: 0.02, y: 0 });
    nearAll(positioner.getVelocity(), { x: 1, y: 0, rate: 0 });
    gyro.setAngle(1);
    positioner.update(0.02);
    near(positioner.getVelocity().rate, 50);
  });

  it("uses diameter, counts, gearing and direction", () => {
    const { positioner, counts } = setUp([
      { diameter: 0.1, countsPerTurn: 360, gearing: 0.5, reversed: true },
    ]);
    counts[0] = -720;
    positioner.update();
    near(positioner.getPose().y, 0.1 * Math.PI);
  });

  it("stays at a pose that was set while the gyro was at 30°", () => {
    const { positioner, gyro, move } = setUp(PAIR);
    gyro.setAngle(30);
    positioner.setPose({ x: 1, y: 2, heading: 90 });
    positioner.update();
    assert.deepEqual(positioner.getPose(), { x: 1, y: 2, heading: 90 });
    assert.throws(() => positioner.setPose({ x: 5, y: 5, heading: NaN }), /heading must be a finite number/);
    move(1, 0, 0);
    nearAll(positioner.getPose(), { x: 2, y: 2, heading: 90 });
  });

  it("updates itself from a clock, and gives a heading with no wheels", () => {
    const board = new MockBoard();
    const { positioner, gyro } = setUp([], { clock: board.host.clock });
    gyro.setAngle(-30);
    board.advance(0.01);
    positioner.close();
    gyro.setAngle(0);
    board.advance(1);
    assert.deepEqual(positioner.getPose(), { x: 0, y: 0, heading: 330 });
  });

  it("nets 2 counts and one fault from 100, 16711780, 102", () => {
    const { positioner, counts, wheels } = setUp([{}]);
    const path = [100, 16_711_780, 102].map((count) => {
      counts[0] = count;
      positioner.update(0.01);
      return positioner.getPose().y;
    });
    nearAll(path, [0.1, 0.1, 0.102]);
    assert.equal(wheels[0].glitches, 1);
  });

  it("goes on from a count that has jumped for good, and through the 32-bit wrap", () => {
    const { positioner, counts } = setUp([{}]);
    for (counts[0] of [2 ** 31 - 9, 2 ** 31 - 5, -(2 ** 31) + 5, NaN, -(2 ** 31) + 6])
      positioner.update(0.01);
    near(positioner.getPose().y, 0.015);
  });

  it("turns 90° when lifted, with the wheels still", () => {
    const { virtual, robot, move, turn } = rig();
    move({ forward: 1 }, 1);
    virtual.lifted = true;
    turn(90, 45);
    near(robot.getHeading(), 90, 0.1);
  });

  it("follows a virtual robot that strafes and turns on three wheels", () => {
    const config = defaultConfig();
    config.wheels.push({
      pinA: 13,
      pinB: 14,
      diameter: 0.05,
      countsPerTurn: 1000,
      direction: 90,
      offset: 0.1,
    });
    const { virtual, robot, move } = rig({ config });
    move({ forward: 1, right: 0.5, turn: 40 }, 5);
    // The chip's low-pass filter leaves the heading 0.1° behind in this turn.
    nearAll(robot.getPose(), { x: virtual.truth.x, y: virtual.truth.y }, 0.01);
  });

  it("converts to and from WPILib's pose", () => {
    nearAll(toWpilibPose({ x: 1, y: 2, heading: 90 }), { x: 2, y: -1, rotation: -Math.PI / 2 });
    nearAll(fromWpilibPose({ x: 2, y: -1, rotation: Math.PI / 2 }), { x: 1, y: 2, heading: 270 });
  });
});

describe("the pose", () => {
  it("is the same however often it is read", () => {
    const [unread, read] = [false, true].map((reads) => {
      const { robot, move } = rig();
      const { positioner } = robot;
      const getAll = () => [
        robot.getPose(),
        positioner.getVelocity(),
        robot.getUncertainty(),
        robot.getHealth(),
      ];
      if (reads) robot.onTick(getAll);
      move({ forward: 1, turn: 70 }, 3, 0.1);
      return getAll();
    });
    assert.deepEqual(read, unread);
  });

  it("keeps a creeping turn when the gyro and the Positioner each update themselves", () => {
    const config = defaultConfig();
    const virtual = new VirtualRobot({ config });
    const { host } = virtual;
    const inertial = new Inertial(new ADXRS450({ host }));
    const wheels = config.wheels.map((wheel) => new TrackingWheel({ host, ...wheel }));
    const positioner = new Positioner({ inertial, wheels, clock: host.clock });
    virtual.advance(5);
    virtual.drive({ forward: 0.3, turn: 0.1 });
    virtual.advance(60);
    near(positioner.getPose().heading, 6, 1);
  });
});
