// Fixes as real cameras give them.
import assert from "node:assert/strict";
import { Random } from "#dist/hosts/desktop/virtual/random.js";
import { near } from "../support/assert.js";
import { camera, degreesOff, metresOff } from "../support/camera.js";
import { withImu } from "../support/configs.js";
import { defaultConfig } from "../support/files.js";
import { rig } from "../support/rig.js";

const SURE = { positionSd: 0.05, headingSd: 2 };
const START = { x: 3, y: 4, heading: 90 };
const AHEAD = { forward: 0.5 };

function blurred({ x, y, heading, age }, random) {
  const [dx, dy] = [0.03 * random.normal(), 0.03 * random.normal()];
  return { x: x + dx, y: y + dy, heading: heading + random.normal(), age, ...SURE };
}

/** A robot at START, and a camera whose frames `edit` may replace. Unless it is told where it is, it believes (0, 0, 0). */
function watched({ edit = (fix) => fix, seed = 1, isTold = true, start = START, ...options } = {}) {
  const parts = rig({ start });
  const random = new Random(seed);
  if (isTold) parts.robot.setPose(start);
  const deliver = (fix, frame) => parts.robot.addMeasurement(edit(blurred(fix, random), frame));
  return { ...parts, film: camera(parts, deliver, options) };
}

function assertRight(parts) {
  near(metresOff(parts), 0, 0.1);
  near(degreesOff(parts), 0, 3);
}

describe("the pose is not moved by", () => {
  for (const hertz of [10, 20, 50]) {
    it(`half a second of zeros at ${hertz} Hz`, () => {
      const isLost = (frame) => frame >= 2 * hertz && frame < 2.5 * hertz;
      const parts = watched({
        hertz,
        edit: (fix, frame) => (isLost(frame) ? { ...fix, x: 0, y: 0, heading: 0 } : fix),
      });
      parts.film(4, AHEAD, () => assertRight(parts));
    });
  }

  it("a tag's mirror pose in three frames of ten, near or far", () => {
    for (const metres of [0.3, 1.5]) {
      const random = new Random(9);
      const mirror = (fix) => ({ ...fix, x: fix.x + metres, heading: fix.heading + 20 * metres });
      const parts = watched({ edit: (fix) => (random.uniform() < 0.3 ? mirror(fix) : fix) });
      parts.film(20, { ...AHEAD, turn: 20 }, () => assertRight(parts));
    }
  });

  it("one wild frame that is passed in at every tick, even before any other", () => {
    for (const isTold of [true, false]) {
      const parts = watched({ isTold, start: { x: 0, y: 0, heading: 0 } });
      for (let tick = 0; tick < 100; tick++) {
        parts.robot.addMeasurement({ x: 2, y: 0, heading: 40, age: tick / 100, ...SURE });
        parts.virtual.advance(0.01);
      }
      assertRight(parts);
      assert.equal(parts.robot.getHealth().status, "ok");
    }
  });

  it("frames from before a setPose, which can still say what was not set", () => {
    const { robot, move } = rig();
    move({ forward: 1 }, 3);
    const { y } = robot.getPose();
    robot.setPose({ x: 2 });
    assert.equal(robot.addMeasurement({ x: 2.05, age: 0.1, positionSd: 0.05 }), false);
    assert.equal(robot.addMeasurement({ x: 0, y: y + 0.05, age: 0.1, positionSd: 0.001 }), true);
    assert.equal(robot.getPose().x, 2);
    near(robot.getPose().y, y + 0.05, 0.001);
    robot.setPose({ heading: 180 });
    assert.equal(robot.addMeasurement({ y, age: 0.1, positionSd: 0.05 }), false);
  });

  it("the same instant a second time", () => {
    const { robot, move, virtual } = rig();
    move({ forward: 1 }, 3);
    const fix = { x: 0.05, y: 3.05, heading: 1, ...SURE };
    robot.addMeasurement({ ...fix, age: 0 });
    const once = [robot.getPose(), robot.getUncertainty().position];
    for (let tick = 1; tick < 90; tick++) {
      virtual.advance(0.01);
      robot.addMeasurement({ ...fix, age: tick / 100 });
    }
    near(robot.getPose().x, once[0].x, 1e-4);
    near(robot.getUncertainty().position, once[1], 1e-4);
  });
});

describe("the pose gives way", () => {
  it("to five frames, until it has been confirmed, whichever way the robot faces", () => {
    for (const heading of [0, 90, 180]) {
      for (let seed = 1; seed <= 4; seed++) {
        const parts = watched({ isTold: false, seed, start: { ...START, heading } });
        parts.film(0.25, {});
        assert.ok(metresOff(parts) > 4);
        parts.film(0.05, {});
        assertRight(parts);
      }
    }
  });

  it("to the first fixes when every fourth is wild, and the robot drives", () => {
    const parts = watched({
      isTold: false,
      edit: (fix, frame) => ({ ...fix, x: fix.x + (frame % 4 ? 0 : 1.5) }),
    });
    parts.film(1, { forward: 2 });
    parts.film(2, { forward: 2, turn: 45 }, () => assertRight(parts));
  });

  for (const hertz of [10, 20, 50]) {
    it(`within 1.2 s of a shove at ${hertz} Hz, and keeps the gyro's heading`, () => {
      const parts = watched({ hertz });
      parts.film(2, AHEAD);
      parts.film(0.6, { right: 1 });
      parts.film(0.25 + 1.2, {});
      near(metresOff(parts), 0, 0.1);
      near(degreesOff(parts), 0, 0.5);
    });
  }

  it("after a shove, to two cameras that differ a little", () => {
    const parts = watched({ edit: (fix, frame) => ({ ...fix, y: fix.y + (frame % 2 ? 0.06 : -0.06) }) });
    parts.film(2, AHEAD);
    parts.film(0.6, { right: 1 });
    parts.film(0.25 + 1.2, {});
    assertRight(parts);
  });

  it("to fixes that are never wild, if they all lie to one side of a pose that was set", () => {
    const parts = watched({ isTold: false });
    parts.robot.setPose({ x: 3.15, y: 4, heading: 95 });
    parts.film(4, {});
    near(metresOff(parts), 0, 0.07);
    near(degreesOff(parts), 0, 2.5);
  });
});

describe("a stream of fixes", () => {
  it("does not make the robot surer than the camera is, however fast or long", () => {
    const [slow, fast] = [5, 50].map((hertz) => {
      const parts = rig();
      parts.move({ forward: 1 }, 3);
      const deliver = (fix) => parts.robot.addMeasurement({ ...fix, x: fix.x + 0.04, ...SURE });
      camera(parts, deliver, { hertz })(40, {});
      const { position } = parts.robot.getUncertainty();
      near(metresOff(parts) / position, 0, 2);
      return position;
    });
    near(fast, slow, 0.002);
    near(fast, SURE.positionSd / 2, 0.005);
  });

  it("with no heading corrects a gyro that drifts", () => {
    const parts = rig({ config: withImu(defaultConfig()), rest: 4 });
    const random = new Random(4);
    const deliver = (fix) => parts.robot.addMeasurement({ ...blurred(fix, random), heading: undefined });
    const film = camera(parts, deliver, { hertz: 10 });
    parts.virtual.drive({ forward: 1 });
    parts.virtual.advance(1);
    parts.virtual.gyro.bias += 0.15;
    for (const turn of [10, -25, 15, -5]) film(15, { forward: 1, turn });
    near(degreesOff(parts), 0, 2);
    near(metresOff(parts), 0, 0.1);

    // The gyro finds its new bias at the next rest, and must not mend what the fixes already have.
    parts.move({}, 10);
    near(degreesOff(parts), 0, 2);
  });

  it("of headings alone mends the position too", () => {
    const parts = rig({ gyro: { fullTurnCw: 363 } });
    parts.turn(720, 180);
    parts.move({ forward: 1 }, 5, 0.3);
    const before = metresOff(parts);
    parts.robot.addMeasurement({ heading: parts.virtual.truth.heading, age: 0, headingSd: 0.1 });
    assert.ok(before > 0.4);
    near(metresOff(parts), 0, 0.05);
  });

  it("makes the health say so while it keeps disagreeing, and no longer", () => {
    const random = new Random(3);
    let isWild = false;
    const parts = watched({
      edit: (fix) => (isWild ? { ...fix, x: random.between(-90, 90), y: 9 * random.normal() } : fix),
    });
    const health = () => [parts.robot.getHealth().status, parts.robot.getHealth().error];
    parts.film(2, AHEAD);
    isWild = true;
    parts.film(1, AHEAD);
    assert.deepEqual(health(), ["degraded", "the fixes keep disagreeing with the pose"]);
    assertRight(parts);
    isWild = false;
    parts.film(1, AHEAD);
    assert.deepEqual(health(), ["ok", undefined]);
  });
});
