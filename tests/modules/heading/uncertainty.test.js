import assert from "node:assert/strict";
import fc from "fast-check";
import { Replay } from "#dist/hosts/desktop/recordings/replay.js";
import { Random } from "#dist/hosts/desktop/virtual/random.js";
import { forAll, near } from "../../support/assert.js";
import { fly, ramp, sine } from "../../support/flight.js";
import { Bench, rig } from "../../support/rig.js";
import { weave } from "../../support/scenarios.js";

const between = (min, max) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);
/** 1 in the middle of an episode, and 0 outside it. */
const within = (time, length) => ramp(time, 0, 1) - ramp(time, length - 1, length);

/** Each takes the seconds into it, its length and a size from -1 to 1, and gives what it adds to the pose. */
const EPISODES = {
  rest: () => ({}),
  turn: (time, length, size) => ({ angle: 150 * length * size * ramp(time, 0, length) }),
  // A steady turn of much under 0.5 deg/s cannot be told from the bias without wheels.
  slowTurn: (time, length, size) => ({
    angle: (2.5 * size + (size < 0 ? -0.5 : 0.5)) * Math.min(Math.max(time, 0), length),
  }),
  drive: (time, length, size) => ({
    travel: length * ramp(time, 0, length),
    angle: 20 * size * sine(0.3, time) * within(time, length),
  }),
  sway: (time, length, size) => ({ angle: sine(0.5 + 0.3 * size, time) * within(time, length) }),
  shake: (time, length, size) => ({ angle: 0.03 * sine(9 + 4 * size, time) * within(time, length) }),
  balance: (time, length, size) => ({ dive: 2 * size * sine(1.5, time) * within(time, length) }),
  tip: (time, length, size) => ({ roll: 40 * size * within(time, length) }),
};

const situation = fc.record({
  episodes: fc.array(
    fc.record({
      kind: fc.constantFrom(...Object.keys(EPISODES)),
      length: between(2, 12),
      size: between(-1, 1),
    }),
    { minLength: 2, maxLength: 6 },
  ),
  hasWheels: fc.boolean(),
  bias: fc.tuple(between(-3, 3), between(-3, 3), between(-3, 3)),
  warming: between(-0.002, 0.002),
  scaleError: between(-0.01, 0.01),
  outage: fc.record({ start: between(0, 60), length: between(0, 1) }),
  spikeEvery: fc.integer({ min: 400, max: 2000 }),
  seed: fc.integer({ min: 1, max: 1000 }),
});

/** Without wheels, a steady turn before the first rest reads just as a rest with another bias does. */
function firstRestOf({ episodes, hasWheels }) {
  return !hasWheels && episodes.some(({ kind }) => kind === "slowTurn") ? 4 : 0;
}

function pathOf({ episodes, hasWheels }) {
  return (time) => {
    const pose = { angle: 0, dive: 0, roll: 0, travel: 0 };
    let start = firstRestOf({ episodes, hasWheels });
    for (const { kind, length, size } of episodes) {
      for (const [part, value] of Object.entries(EPISODES[kind](time - start, length, size)))
        pose[part] += value;
      start += length;
    }
    if (!hasWheels) delete pose.travel;
    return pose;
  };
}

function spoilerOf({ warming, scaleError, outage, spikeEvery }) {
  return ({ tick, time, gyro }) => {
    gyro[2] = gyro[2] * (1 + scaleError) + warming * time + (tick % spikeEvery === 99 ? 15 : 0);
    if (time > outage.start && time < outage.start + outage.length) gyro[2] = NaN;
  };
}

describe("the heading's uncertainty", () => {
  it("covers the error, to five standard deviations and 1°, whenever the status is ok", () => {
    let checked = 0;
    const watch = ({ time, error, tick }) => {
      if (Math.round(time * 100) % 25 !== 0 || tick.health.report(time).status !== "ok") return;
      checked++;
      near(error, 0, 5 * tick.positioner.getUncertainty().heading + 1);
    };
    const check = (run) => {
      const seconds = run.episodes.reduce((sum, { length }) => sum + length, 6);
      fly(seconds, pathOf(run), { seed: run.seed, bias: run.bias, spoil: spoilerOf(run), watch });
    };
    fc.assert(fc.property(situation, check), { seed: 419, numRuns: 60 });
    assert.ok(checked > 2000, `only ${checked} moments were ok`);
  });

  it("allows for a first rest that was the middle of a slow swing", () => {
    const path = (time) => ({ angle: sine(0.23, time) * within(time, 10) });
    const watch = ({ error, tick }) => near(error, 0, 5 * tick.positioner.getUncertainty().heading + 1);
    for (const seed of [1, 2, 3, 4]) fly(20, path, { seed, bias: [-1.9, -3, -3], watch });
  });

  it("allows for wheels of different sizes, when they have given the bias before any rest", () => {
    const { robot, move, error } = rig({ rest: 0.4, wheels: [{ diameter: 0.0703 }, {}] });
    move({ forward: 1 }, 20, 0);
    near(error(), 0, 3 * robot.getUncertainty().heading);
  });

  it("stays a number in a log with few and uneven rows", () => {
    const check = (hertz, seed) => {
      const random = new Random(seed);
      const rowAt = (time) => {
        const gyro_z = (time % 8 < 4 ? 0 : weave(time)) + 0.05 * random.normal();
        return { time, gyro_x: 0, gyro_y: 0, gyro_z, accel_x: 0, accel_y: 0, accel_z: 1, quality: "good" };
      };
      const replay = new Replay({ has: (column) => column === "gyro_x" }, rowAt(0), {});
      for (let time = 0; time < 40; time += random.between(0.5, 1.5) / hertz) replay.feed(rowAt(time));
      assert.ok(
        Number.isFinite(
          replay.angle + replay.imu.getPitch() + replay.tick.positioner.getUncertainty().heading,
        ),
      );
    };
    forAll(between(2, 40), fc.integer({ min: 1, max: 1000 }), check);
  });

  it("stays when the gyro's own angle is reset, which does not mend the pose", () => {
    const bench = new Bench().run(5).run(20, 90);
    const before = bench.tick.positioner.getUncertainty().heading;
    bench.gyro.reset();
    near(bench.tick.positioner.getUncertainty().heading, before, 0.01);
    assert.ok(before > 5);
  });

  it("grows in motion, stays at rest, and is 0 once the heading is set", () => {
    const bench = new Bench().run(5);
    const deviation = () => bench.tick.positioner.getUncertainty().heading;
    assert.ok(deviation() < 0.05);
    bench.run(60, weave).run(10);
    const driven = deviation();
    assert.ok(driven > 0.5 && driven < 8, `${driven}`);
    bench.run(60);
    near(deviation(), driven, 0.1 * driven);
    bench.tick.positioner.setPose({ heading: 0 });
    near(deviation(), 0, 0.001);
  });
});

describe("the tilt", () => {
  const flip = (time) => ({ roll: 50 * ramp(time, 5, 5.15) });

  it("recovers within seconds of clipping, whether or not the range is known", () => {
    const spoil = ({ gyro }) => (gyro[0] = Math.min(gyro[0], 250));
    for (const gyroRange of [250, undefined]) {
      const { imu } = fly(12, flip, { spoil, gyroRange });
      near(Math.abs(imu.getRoll()), 50, 1);
    }
  });

  it("recovers within seconds of lost readings", () => {
    const spoil = ({ time, gyro }) => time > 4.8 && time < 5.5 && gyro.fill(NaN);
    near(Math.abs(fly(12, flip, { spoil }).imu.getRoll()), 50, 1);
  });
});
