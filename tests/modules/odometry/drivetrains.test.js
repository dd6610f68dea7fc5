import assert from "node:assert/strict";
import { Random } from "#dist/hosts/desktop/virtual/random.js";
import { checkConfig } from "#dist/modules/robot/config/config.js";
import { near, nearAll } from "../../support/assert.js";
import { drivetrain } from "../../support/drivetrains.js";
import { rig } from "../../support/rig.js";

const RADIANS = Math.PI / 180;
const STRAIGHT = { forward: 0.5 };
const ARC = { forward: 0.5, turn: 40 };
const SPIN = { turn: 90 };
const STRAFE = { right: 0.5 };
const TWO_WAY_TOUR = [STRAIGHT, SPIN, ARC, { forward: -0.8, turn: -120 }];
const ANY_WAY_TOUR = [...TWO_WAY_TOUR, STRAFE, { forward: 0.4, right: -0.4 }, { right: -0.5, turn: 70 }];

/** The virtual robot's switch for each fault. */
const FAULTS = { dead: "unplugged", reversed: "reversed" };

/** `checked` counts the wheels, from the first, that the others can check. */
const LAYOUTS = [
  { name: "Differential", tour: TWO_WAY_TOUR, checked: 2 },
  { name: "Skid-steer", tour: TWO_WAY_TOUR, checked: 2, factor: 1.5 },
  { name: "Mecanum", tour: ANY_WAY_TOUR, checked: 4 },
  { name: "Three-wheel omni", tour: ANY_WAY_TOUR, checked: 3 },
  { name: "Tracking wheels", tour: ANY_WAY_TOUR, checked: 2 },
];

/** A robot from the page, whose wheels roll as if its track were `factor` times as wide. */
function build(name, factor = 1) {
  const config = drivetrain(name);
  const built = rig({ config });
  const { virtual, robot, board } = built;
  const setFactor = (times) =>
    config.wheels.forEach(({ offset }, index) => (virtual.wheels[index].offset = offset * times));
  setFactor(factor);

  /** Turns the wheels by these m/s at their rims, on top of what the floor turns them. */
  const spinRims = (speeds, diameter, seconds) => {
    for (let tick = 0; tick < Math.round(seconds * 100); tick++) {
      config.wheels.forEach(({ pinA, countsPerTurn }, index) =>
        board.addCounts(pinA, (countsPerTurn * speeds[index]) / (Math.PI * diameter) / 100),
      );
      virtual.advance(0.01);
    }
  };
  const miss = () => ({ x: robot.getPose().x - virtual.truth.x, y: robot.getPose().y - virtual.truth.y });
  const metresOff = (since = { x: 0, y: 0 }) => Math.hypot(miss().x - since.x, miss().y - since.y);
  return { ...built, config, setFactor, spinRims, miss, metresOff };
}

function assertNoAlarm({ robot }) {
  const { status, faults } = robot.getHealth();
  assert.deepEqual([status, faults.wheelFaults], ["ok", 0]);
}

function assertNamed({ robot, config }, wheel, fault) {
  const states = config.wheels.map((_, index) => (index === wheel ? fault : "ok"));
  assert.deepEqual(robot.getHealth().wheels, states);
}

describe("the drivetrains of the docs", () => {
  for (const { name, tour, checked, factor } of LAYOUTS) {
    describe(name, () => {
      it("has pins that go together", () => {
        assert.deepEqual(checkConfig(drivetrain(name)).warnings, []);
      });

      it("follows a tour, with no alarm", () => {
        const bot = build(name, factor);
        for (const motion of tour) {
          bot.move(motion, 2, 0.3);
          near(bot.metresOff(), 0, 0.02);
        }
        near(bot.error(), 0, 0.5);
        assertNoAlarm(bot);
      });

      for (const [fault, flag] of Object.entries(FAULTS))
        it(`names a wheel that was ${fault} from the start, and goes on without it`, () => {
          for (let wheel = 0; wheel < checked; wheel++) {
            const bot = build(name);
            bot.virtual.wheels[wheel][flag] = true;
            // Backwards, a reversed wheel looks like its partner's fault, until the robot turns.
            for (const motion of [{ forward: -0.5 }, SPIN]) bot.move(motion, 1, 0.5);
            assertNamed(bot, wheel, fault);
            const before = bot.miss();
            for (const motion of tour) {
              bot.move(motion, 1, 0.3);
              assertNamed(bot, wheel, fault);
            }
            near(bot.metresOff(before), 0, 0.03);
          }
        });

      it("cannot see itself carried", () => {
        const bot = build(name, factor);
        bot.virtual.lifted = true;
        bot.move(STRAIGHT, 2, 0.5);
        near(bot.metresOff(), 1, 0.01);
        assertNoAlarm(bot);
      });
    });
  }

  describe("against outside kinematics", () => {
    // Both sources have x forward, y to the left, and radians counter-clockwise. The sizes are the tape measure's.
    const OUTSIDE = {
      // WPILib's MecanumDriveKinematics: front left, front right, rear left, rear right.
      Mecanum: {
        diameter: 0.1,
        rims: (x, y, omega, lever = 0.3 / 2 + 0.24 / 2) => [
          x - y - lever * omega,
          x + y + lever * omega,
          x + y - lever * omega,
          x - y + lever * omega,
        ],
      },
      // ros2_controllers' "Wheeled Mobile Robot Kinematics", for wheels in front, rear right and rear left.
      "Three-wheel omni": {
        diameter: 0.06,
        rims: (x, y, omega) =>
          [0, 240, 120].map((at) => Math.sin(at * RADIANS) * x - Math.cos(at * RADIANS) * y - 0.12 * omega),
      },
    };

    /** The floor turns no wheel: the counts are the outside source's, for the body's true speeds. */
    function follow(name, motion) {
      const bot = build(name);
      const { virtual } = bot;
      const { diameter, rims } = OUTSIDE[name];
      const { forward = 0, right = 0, turn = 0 } = motion;
      virtual.lifted = true;
      for (let tick = 1; tick <= 200; tick++) {
        // Gently enough for the body to keep up.
        const share = Math.min(tick / 40, 1);
        virtual.drive({ forward: share * forward, right: share * right, turn: share * turn });
        bot.spinRims(rims(share * forward, -share * right, -share * turn * RADIANS), diameter, 0.01);
      }
      return bot;
    }

    for (const name of Object.keys(OUTSIDE)) {
      it(`${name} has the right pose, velocity and track`, () => {
        for (const motion of [STRAIGHT, STRAFE, SPIN, { forward: 0.4, right: -0.3, turn: -60 }]) {
          const bot = follow(name, motion);
          const { forward = 0, right = 0, turn = 0 } = motion;
          const angle = bot.virtual.truth.angle * RADIANS;
          const x = forward * Math.sin(angle) + right * Math.cos(angle);
          const y = forward * Math.cos(angle) - right * Math.sin(angle);
          near(bot.metresOff(), 0, 0.015);
          nearAll(bot.robot.positioner.getVelocity(), { x, y }, 0.06);
          near(bot.robot.positioner.getVelocity().rate, turn, 1);
          assertNoAlarm(bot);
        }
      });

      it(`${name} measures a turn by its wheels alone`, () => {
        const { virtual, robot, spinRims } = build(name);
        const { diameter, rims } = OUTSIDE[name];
        virtual.gyro.unplugged = true;
        virtual.advance(0.5);
        spinRims(rims(0.2, 0.1, -90 * RADIANS), diameter, 2);
        near(robot.inertial.getAngle(), 180, 1);
      });
    }

    it("a mecanum wheel's speed and distance are 0.707 of its rim's", () => {
      const { robot, spinRims } = build("Mecanum");
      spinRims(OUTSIDE.Mecanum.rims(1, 0, 0), 0.1, 1);
      const [wheel] = robot.positioner.wheels;
      near(wheel.getDistance(), 0.707, 0.01);
      near(wheel.getSpeed(), 0.707, 0.08);
    });

    it("a mecanum robot cannot see its rollers slip evenly in a strafe", () => {
      const bot = build("Mecanum");
      bot.virtual.drive(STRAFE);
      bot.spinRims(OUTSIDE.Mecanum.rims(0, -0.1, 0), 0.1, 2);
      near(bot.miss().x, 0.2, 0.02);
      assertNoAlarm(bot);
    });

    const AT_A_WALL = [
      ["Differential", [0.5, 0.5], 0.07],
      ["Skid-steer", [0.5, 0.5], 0.1],
      ...Object.entries(OUTSIDE).map(([name, { rims, diameter }]) => [name, rims(0.5, 0, 0), diameter]),
    ];
    for (const [name, speeds, diameter] of AT_A_WALL)
      it(`${name} takes wheels that spin against a wall for travel`, () => {
        const bot = build(name);
        bot.spinRims(speeds, diameter, 2);
        nearAll(bot.miss(), { x: 0, y: 1 }, 0.02);
        assertNoAlarm(bot);
      });
  });

  describe("what a layout cannot see", () => {
    for (const name of ["Differential", "Skid-steer"])
      it(`${name} misses a push from the side`, () => {
        const bot = build(name);
        bot.move(STRAFE, 1, 0.5);
        near(bot.miss().x, -0.5, 0.01);
        assertNoAlarm(bot);
      });

    for (const [fault, flag] of Object.entries(FAULTS)) {
      it(`an omni robot's ${fault} front wheel shows only once it should roll`, () => {
        const bot = build("Three-wheel omni");
        bot.virtual.wheels[0][flag] = true;
        bot.move(STRAIGHT, 2, 0.5);
        assertNoAlarm(bot);
        bot.move(STRAFE, 1, 0.5);
        assert.equal(bot.robot.getHealth().status, "degraded");
      });

      it(`a ${fault} sideways tracking wheel goes unseen`, () => {
        const bot = build("Tracking wheels");
        bot.virtual.wheels[2][flag] = true;
        for (const motion of [STRAFE, SPIN]) bot.move(motion, 1, 0.5);
        assert.ok(bot.metresOff() > 0.4);
        assertNoAlarm(bot);
      });

      it(`an omni robot that drives straight does not blame its idle front wheel for a ${fault} one`, () => {
        for (const startsSound of [false, true]) {
          const bot = build("Three-wheel omni");
          if (startsSound) bot.move(STRAIGHT, 1, 0);
          bot.virtual.wheels[1][flag] = true;
          bot.move(STRAIGHT, 2, 0.5);
          assertNamed(bot, 1, fault);
          near(bot.metresOff(), 0, 0.1);
        }
      });
    }

    it("a mecanum robot names two dead wheels, and goes on with the other two", () => {
      const bot = build("Mecanum");
      for (const wheel of bot.virtual.wheels.slice(0, 2)) wheel.unplugged = true;
      for (const motion of [STRAIGHT, STRAFE]) bot.move(motion, 2, 0.5);
      assert.deepEqual(bot.robot.getHealth().wheels, ["dead", "dead", "ok", "ok"]);
      near(bot.metresOff(), 0, 0.03);
    });
  });
});

describe("a skid-steer robot", () => {
  const pivot = (factor, turn) => ({ forward: 0.15 * factor * turn * RADIANS, turn });

  for (const factor of [1.3, 1.6, 2]) {
    describe(`with a factor of ${factor}`, () => {
      it("has no false travel and no alarm in pivots, spins and arcs", () => {
        const bot = build("Skid-steer", factor);
        const motions = [pivot(factor, 60), { turn: 20 }, { turn: -250 }, ARC, { forward: -0.2, turn: 150 }];
        for (const motion of [...motions, pivot(factor, -90)]) {
          bot.move(motion, 2, 0.4);
          near(bot.metresOff(), 0, 0.02);
        }
        assertNoAlarm(bot);
      });

      for (const [fault, flag] of Object.entries(FAULTS))
        it(`names a ${fault} wheel in any motion, and then keeps its position by the other`, () => {
          [STRAIGHT, ARC, SPIN, { turn: -30 }].forEach((motion, index) => {
            const bot = build("Skid-steer", factor);
            const wheel = (index + Math.round(10 * factor)) % 2;
            bot.move(SPIN, 2, 0.7);
            bot.virtual.wheels[wheel][flag] = true;
            bot.move(motion, 2, 0.5);
            assertNamed(bot, wheel, fault);
            near(bot.metresOff(), 0, 0.1);
            const before = bot.miss();
            for (const next of [SPIN, ARC]) bot.move(next, 1, 0.3);
            assertNamed(bot, wheel, fault);
            near(bot.metresOff(before), 0, 0.04);
          });
        });

      it("learns the factor through a wheel that was reversed from the start", () => {
        const bot = build("Skid-steer", factor);
        bot.virtual.wheels[1].reversed = true;
        bot.move(SPIN, 2, 0.5);
        assertNamed(bot, 1, "reversed");
        const before = bot.miss();
        bot.move(SPIN, 2, 0.5);
        near(bot.metresOff(before), 0, 0.03);
      });

      it("keeps its heading by the wheels, once the gyro is unplugged", () => {
        const bot = build("Skid-steer", factor);
        for (const motion of [SPIN, ARC]) bot.move(motion, 2, 0.5);
        bot.virtual.gyro.unplugged = true;
        for (const motion of [{ turn: -90 }, { forward: 0.5, turn: -45 }]) bot.move(motion, 2, 0.5);
        assert.equal(bot.robot.getHealth().source, "wheels");
        near(bot.error(), 0, 3);
        near(bot.metresOff(), 0, 0.05);
      });
    });
  }

  it("takes any change of floor, and learns the new factor", () => {
    const bot = build("Skid-steer");
    const random = new Random(7);
    for (const factor of [2, 1.3, 2, 1.6, 1.3]) {
      bot.setFactor(factor);
      for (const motion of [pivot(factor, 90), SPIN, ARC]) bot.move(motion, 1.5, 0);
    }
    for (let patch = 0; patch < 30; patch++) {
      bot.setFactor(1.3 + 0.7 * random.uniform());
      bot.move({ forward: 2 * random.uniform() - 1, turn: 300 * random.uniform() - 150 }, 0.4, 0);
    }
    bot.setFactor(1.8);
    bot.move({ turn: 180 }, 8, 0.5);
    near(bot.metresOff(), 0, 0.05);
    assertNoAlarm(bot);
    const before = bot.error();
    bot.virtual.gyro.unplugged = true;
    bot.move(SPIN, 2, 0.5);
    near(bot.error(), before, 3);
  });

  it("raises no alarm on a smooth floor after its track was calibrated on carpet, or the other way", () => {
    for (const factor of [1.3 / 2, 2 / 1.3]) {
      const bot = build("Skid-steer", factor);
      for (const motion of [{ turn: 200 }, ARC, pivot(factor, 90)]) bot.move(motion, 2, 0.4);
      near(bot.metresOff(), 0, 0.02);
      assertNoAlarm(bot);
    }
  });

  it("takes a dead wheel for a pivot in its first spin, until it drives straight", () => {
    const bot = build("Skid-steer", 2);
    bot.virtual.wheels[0].unplugged = true;
    bot.move(SPIN, 2, 0.5);
    assertNoAlarm(bot);
    bot.move(STRAIGHT, 1, 0.5);
    assertNamed(bot, 0, "dead");
  });

  it("owns up to the skid that one wheel cannot tell from travel before the factor is learnt", () => {
    const bot = build("Skid-steer", 2);
    bot.virtual.wheels[1].unplugged = true;
    bot.move(ARC, 3, 0.5);
    assertNamed(bot, 1, "dead");
    assert.ok(bot.metresOff() > 0.2);
    assert.ok(bot.metresOff() < 3 * bot.robot.getUncertainty().position);
  });
});
