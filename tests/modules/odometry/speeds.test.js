import assert from "node:assert/strict";
import { TrackingWheel } from "#dist/modules/index.js";
import { loadTick, saveTick } from "#dist/modules/robot/tick-state.js";
import { near, nearAll } from "../../support/assert.js";
import { drivetrain } from "../../support/drivetrains.js";
import { rig } from "../../support/rig.js";

/** From 39 mm for a count, to 0.09 mm. */
const COARSE = { diameter: 0.25, countsPerTurn: 20 };
const MIDDLING = { diameter: 0.06, countsPerTurn: 585 };
const FINE = { diameter: 0.07, countsPerTurn: 2400 };
const ENCODERS = Object.entries({ coarse: COARSE, middling: MIDDLING, fine: FINE });

function build(encoder, options) {
  const config = drivetrain("Differential");
  config.wheels = config.wheels.map((wheel) => ({ ...wheel, ...encoder }));
  const built = rig({ config, ...options });
  const { robot, virtual } = built;
  const [left] = robot.positioner.wheels;

  /** What `read` gives in each tick of these seconds. */
  const watch = (seconds, read = () => [left.getSpeed(), robot.positioner.getVelocity().y]) => {
    const values = [];
    const stop = robot.onTick(() => values.push(read()));
    virtual.advance(seconds);
    stop();
    return values.flat();
  };
  const cruise = (forward, seconds = 1) => {
    virtual.drive({ forward });
    virtual.advance(seconds);
  };
  const metresPerCount = (Math.PI * encoder.diameter) / encoder.countsPerTurn;
  return { ...built, left, pin: config.wheels[0].pinA, metresPerCount, watch, cruise };
}

function assertSteady(speeds, truth, share = 0.15) {
  assert.ok(speeds.length > 0);
  for (const speed of speeds) near(speed, truth, share * Math.abs(truth));
}

/** A wheel on a counter whose speed steps, as no body's can. `roll` gives the speed in each tick. */
function stepper(encoder) {
  let counts = 0.5;
  const wheel = new TrackingWheel({ ...encoder, counter: { read: () => Math.floor(counts) } });
  const roll = (speed, seconds) =>
    Array.from({ length: Math.round(seconds * 100) }, () => {
      counts += (speed * encoder.countsPerTurn) / (Math.PI * encoder.diameter) / 100;
      wheel.meter.read(0.01, 1);
      return wheel.getSpeed();
    });
  return roll;
}

describe("a wheel's speed", () => {
  for (const [name, encoder] of ENCODERS) {
    describe(`with a ${name} encoder`, () => {
      it("is steady, slow and fast, forwards and backwards, and so is the robot's velocity", () => {
        const { cruise, watch } = build(encoder);
        for (const speed of [0.08, 0.2, 0.3, 1, 3, -0.1, -0.3, -2]) {
          cruise(speed, 2);
          assertSteady(watch(1.5), speed);
        }
      });

      it("falls to 0 at a stop, with the distance that it rolled", () => {
        const { cruise, watch, left, robot } = build(encoder);
        cruise(0.3, 4);
        cruise(0, 0.5);
        assertSteady(watch(1), 0);
        near(left.getDistance(), 1.2, 0.04);
        robot.setPose({ x: 5, y: 5 });
        cruise(-0.5, 4);
        cruise(0);
        near(left.getDistance(), -0.8, 0.04);
      });

      it("turns about without overshooting", () => {
        const { cruise, watch } = build(encoder);
        cruise(0.5);
        cruise(-0.5, 0);
        for (const speed of watch(0.7)) near(speed, 0, 0.5 * 1.15);
        assertSteady(watch(1), -0.5);
      });

      it("stays at 0 while the encoder flickers on an edge, before and after driving", () => {
        const { cruise, watch, board, pin } = build(encoder);
        const flicker = (edge) => {
          const speeds = [];
          for (let flip = 0; flip < 40; flip++) {
            board.addCounts(pin, flip % 2 ? -edge : edge);
            speeds.push(...watch(0.01 * (1 + (flip % 4))));
          }
          return speeds;
        };
        assertSteady(flicker(1), 0);
        cruise(0.3);
        cruise(0, 0.08);
        flicker(-1);
        assertSteady(flicker(-1), 0);
      });

      it("is steady when ticks are late", () => {
        const { cruise, watch } = build(encoder, { jitter: 0.03 });
        cruise(0.3, 1.5);
        assertSteady(watch(3), 0.3, 0.25);
      });

      it("is steady through a glitch", () => {
        const { cruise, watch, board, pin, left } = build(encoder);
        cruise(0.6);
        for (const count of [1e6, -1e6, 2 ** 31 - 1]) {
          board.glitchCount(pin, count);
          assertSteady(watch(0.43), 0.6);
        }
        assert.equal(left.glitches, 3);
      });

      it("is steady through the start of a recording, wherever that falls between two counts", () => {
        const { cruise, watch, robot } = build(encoder);
        cruise(0.3);
        for (let start = 0; start < 13; start++) {
          loadTick(robot.tick, saveTick(robot.tick));
          assertSteady(watch(0.4), 0.3);
        }
      });

      it("is positive the way that a wheel faces, if the config says that it is reversed", () => {
        const { cruise, watch, left } = build({ ...encoder, reversed: true });
        assert.ok(Object.is(left.getSpeed(), 0));
        cruise(0.3);
        assertSteady(watch(1), 0.3);
        near(left.getDistance(), 0.59, 0.04);
      });

      it("leaves a miswired wheel out of the velocity", () => {
        const { cruise, watch, left, robot } = build(encoder, { wheels: [{ reversed: true }] });
        cruise(0.6, 2);
        assertSteady([left.getSpeed()], -0.6);
        assertSteady(
          watch(1, () => robot.positioner.getVelocity().y),
          0.6,
        );
      });

      it("remembers nothing from before a stop", () => {
        for (let extra = 0; extra < 12; extra++) {
          const roll = stepper(encoder);
          const speed = (100 * Math.PI * encoder.diameter) / encoder.countsPerTurn;
          roll(speed, 1 + extra / 100);
          roll(0, 1);
          for (const read of roll(-speed, 0.3)) assert.ok(read <= 0, `${read} has the wrong sign`);
        }
      });
    });
  }

  it("is fresh with a fine encoder, while the robot speeds up at 4 m/s²", () => {
    const { cruise, left } = build(FINE, { jitter: 0 });
    cruise(0.2);
    cruise(1, 0);
    for (let step = 1; step <= 4; step++) {
      cruise(1, 0.05);
      // The last tick may be 10 ms old, and its counts are the mean of the 10 ms before that.
      near(left.getSpeed(), 0.2 + 0.2 * step, 4 * 0.015 + 0.01);
    }
  });

  it("follows a fine encoder's step in one tick", () => {
    const roll = stepper(FINE);
    for (const speed of [0.2, 1, -1, 3, 0.15]) assertSteady(roll(speed, 0.2), speed, 0.1);
    near(roll(0, 0.01)[0], 0, 0.01);
  });

  it("is right from a coarse encoder's second count", () => {
    for (const speed of [0.05, 0.3, -0.3]) {
      const roll = stepper(COARSE);
      roll(0, 3);
      assertSteady(
        roll(speed, 3).filter((read) => read !== 0),
        speed,
      );
    }
  });

  it("does not take braking for a stop", () => {
    const { cruise, watch } = build(COARSE);
    for (let phase = 0; phase < 5; phase++) {
      cruise(1.5, 1 + phase / 100);
      cruise(0.25, 0);
      for (const speed of watch(1)) assert.ok(speed > 0.2, `${speed} m/s`);
    }
  });

  it("gives the velocity along the field's axes", () => {
    const { cruise, robot } = build(FINE);
    robot.setPose({ heading: 90 });
    cruise(1);
    nearAll(robot.positioner.getVelocity(), { x: 1, y: 0 }, 0.03);
  });
});
