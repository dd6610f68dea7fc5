// Random cameras on random drivetrains, for the property test of the pose and for the benchmark.
import fc from "fast-check";
import { Random } from "#dist/hosts/desktop/virtual/random.js";
import { camera, degreesOff, metresOff } from "./camera.js";
import { rig } from "./rig.js";

/** Seconds that the pose has to find itself, after the start and after a shove. */
const GRACE = 2;

const between = (min, max) =>
  fc.integer({ min: 0, max: 100 }).map((step) => min + ((max - min) * step) / 100);
const wheel = (pinA, pinB, offset, more) => ({
  pinA,
  pinB,
  diameter: 0.07,
  countsPerTurn: 2400,
  offset,
  ...more,
});
const pair = (more) => [wheel(25, 26, -0.15, more), wheel(32, 33, 0.15, more)];

/** Each gives the config's wheels, how much wider the track seems, and whether it can strafe. */
const DRIVETRAINS = {
  differential: () => ({ wheels: pair() }),
  coarse: () => ({ wheels: pair({ countsPerTurn: 20 }) }),
  skidSteer: (skid) => ({ wheels: pair(), skid }),
  trackingWheels: () => ({ wheels: [...pair(), wheel(13, 14, 0.1, { direction: 90 })], strafes: true }),
  omni: () => ({
    wheels: [0, 1, 2].map((at) =>
      wheel(
        ...[
          [25, 26],
          [32, 33],
          [13, 14],
        ][at],
        -0.15,
        { direction: 90 + 120 * at },
      ),
    ),
    strafes: true,
  }),
};

/** Each turns a frame into the wild one that a camera might give for it. `last` is the last wild one. */
const FLAWS = {
  scatter: (fix, random) => ({ ...fix, x: fix.x + 2 * random.normal(), y: fix.y + 2 * random.normal() }),
  mirror: (fix) => ({ ...fix, x: fix.x - 0.9, y: fix.y + 0.5, heading: fix.heading + 35 }),
  zeros: (fix) => ({ ...fix, x: 0, y: 0, heading: 0 }),
  stale: (fix, random, first, seconds) => ({ ...first, x: first.x + 1, age: first.age + (seconds % 0.7) }),
};

export const match = fc.record({
  drivetrain: fc.constantFrom(...Object.keys(DRIVETRAINS)),
  skid: between(1.3, 2),
  wheelSize: between(0.975, 1.025),
  gyro: fc.constantFrom("adxrs450", "mpu6050"),
  start: fc.record({ x: between(2, 8), y: between(2, 8), heading: between(0, 360) }),
  isTold: fc.boolean(),
  hertz: fc.constantFrom(10, 20, 33, 50),
  age: fc.constantFrom(0.02, 0.05, 0.12, 0.3),
  positionSd: between(0.02, 0.1),
  /** Standard deviations: of the error that all the frames share, and between a second camera and the first. */
  shared: between(-1, 1),
  second: between(0, 1.5),
  seesHeading: fc.boolean(),
  flaw: fc.constantFrom(...Object.keys(FLAWS)),
  wildShare: between(0, 0.25),
  /** Wild frames come singly, or in bursts of this many. */
  burst: fc.constantFrom(1, 1, 3),
  legs: fc.array(
    fc.record({
      seconds: between(1, 3),
      forward: between(-2, 2),
      right: between(-1, 1),
      turn: between(-120, 120),
      shove: fc.oneof(fc.constant(0), between(0.05, 0.8)),
    }),
    { minLength: 2, maxLength: 4 },
  ),
  seed: fc.integer({ min: 1, max: 1000 }),
});

function deliverer(
  { robot, virtual },
  { positionSd, shared, second, seesHeading, flaw, wildShare, burst, seed },
) {
  const random = new Random(seed);
  const headingSd = 40 * positionSd;
  let isWild = false;
  let first;
  return (truth, frame) => {
    const error = (sd, sign) =>
      sd * (sign * (shared + (frame % 2 ? second : -second) / 2) + 0.7 * random.normal());
    const { x, y, heading, age } = truth;
    const fix = {
      x: x + error(positionSd, 0.7),
      y: y + error(positionSd, -0.7),
      heading: heading + error(headingSd, 1),
      age,
    };
    if (frame % burst === 0) isWild = random.uniform() < wildShare;
    if (!first || virtual.board.seconds - first.at >= 0.7) first = { fix, at: virtual.board.seconds };
    const given = isWild ? FLAWS[flaw](fix, random, first.fix, virtual.board.seconds - first.at) : fix;
    robot.addMeasurement({
      ...given,
      heading: seesHeading ? given.heading : undefined,
      positionSd,
      headingSd,
    });
  };
}

/** Plays a match. Gives each moment outside the grace: its status, and its errors as shares of what is allowed. */
export function play(run) {
  const { wheels, skid = 1, strafes } = DRIVETRAINS[run.drivetrain](run.skid);
  const parts = rig({
    config: { gyro: { type: run.gyro }, wheels },
    wheels: wheels.map(({ diameter, offset }) => ({
      diameter: diameter * run.wheelSize,
      offset: offset * skid,
    })),
    start: run.start,
    seed: run.seed,
    rest: 2,
  });
  const { robot, virtual } = parts;
  if (run.isTold) robot.setPose(run.start);
  else if (!run.seesHeading) robot.setPose({ heading: run.start.heading });
  const film = camera(parts, deliverer(parts, run), run);
  const moments = [];
  let ticks = 0;
  let judgedFrom = virtual.board.seconds + GRACE;
  const watch = () => {
    if (virtual.board.seconds < judgedFrom || ticks++ % 5 !== 0) return;
    const sd = robot.getUncertainty();
    const position = metresOff(parts) / (5 * sd.position + 0.02);
    const heading = Math.abs(degreesOff(parts)) / (5 * sd.heading + 1);
    moments.push({
      status: robot.getHealth().status,
      position,
      heading,
      metres: metresOff(parts),
      at: virtual.board.seconds,
    });
  };

  for (const { seconds, forward, right, turn, shove } of run.legs) {
    film(seconds, { forward, turn, right: strafes ? right : 0 }, watch);
    if (shove === 0) continue;
    // The wheels leave the floor, so that no drivetrain sees the shove.
    film(0.5, {}, watch);
    virtual.lifted = true;
    film(shove, { right: 1 });
    film(0.25, {});
    virtual.lifted = false;
    judgedFrom = virtual.board.seconds + GRACE;
  }
  film(GRACE + 1, {}, watch);
  return moments;
}
