import assert from "node:assert/strict";
import fc from "fast-check";
import { VirtualRobot } from "reckon-xs/testing";
import { diagnoseWheels } from "#dist/hosts/desktop/doctor/wheel-diagnosis.js";

const wheel = (offset, direction = 0, more = {}) => ({
  ...{ diameter: 0.07, countsPerTurn: 2400, gearing: 1, reversed: false },
  ...{ offset, direction, ...more },
});

const LAYOUTS = {
  "one wheel": [wheel(0)],
  "a pair": [wheel(-0.15), wheel(0.15)],
  "a small robot's pair, mirrored": [wheel(-0.04, 0, { reversed: true }), wheel(0.04)],
  "a pair on one side": [wheel(0.1), wheel(0.25)],
  "a pair that face opposite ways": [wheel(0.15, 180), wheel(0.15)],
  "a pair with unlike encoders": [
    wheel(-0.15, 0, { countsPerTurn: 360 }),
    wheel(0.15, 0, { countsPerTurn: 8192 }),
  ],
  "a wheel ahead and a wheel sideways": [wheel(0), wheel(0, 90)],
  "a pair and a wheel sideways": [wheel(-0.15), wheel(0.15), wheel(-0.3, 90)],
  "three wheels at 120°": [wheel(-0.12, 90), wheel(-0.12, 210), wheel(-0.12, 330)],
  "four wheels in an X": [wheel(-0.2, 45), wheel(0.2, -45), wheel(0.2, 45), wheel(-0.2, -45)],
};

/** A person's moves: how far each push goes, how many turns the turn is, and how far off centre. */
const EXACT = { ahead: 0.5, right: 0.5, turns: 1, pivot: 0 };

/** The faults that the doctor names when the encoders on the pins of `wheels` are really `real`. */
function faultsOf(wheels, real, { ahead, right, turns, pivot } = EXACT) {
  const pins = [13, 18, 25, 32];
  const config = {
    gyro: { type: "analog", pin: 36 },
    wheels: wheels.map((each, index) => ({ ...each, pinA: pins[index], pinB: pins[index] + 1 })),
  };
  const robot = new VirtualRobot({ config, wheels: real });
  let counts;
  robot.board.addCounts = (pin, edges) => (counts[pins.indexOf(pin)] += edges);
  const move = (motion) => {
    counts = wheels.map(() => 0);
    robot.drive(motion);
    robot.advance(2);
    robot.drive();
    robot.advance(0.5);
    return { counts: counts.map(Math.round) };
  };
  const moves = {
    ahead: move({ forward: ahead / 2 }),
    right: wheels.some(({ direction }) => direction % 180 !== 0) ? move({ right: right / 2 }) : undefined,
    spin: move({ turn: 180 * turns, forward: Math.PI * turns * pivot }),
  };
  return diagnoseWheels(wheels, moves)
    .filter(({ verdict }) => verdict === "fault")
    .map(({ part, text }) => `${/\d/.exec(part)} ${/^is (\w+)/.exec(text)?.[1] ?? text}`);
}

describe("the doctor's diagnosis of wheels", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });

  for (const [name, wheels] of Object.entries(LAYOUTS)) {
    it(`names just the faults of ${name}, in any mix, however roughly it is moved`, () => {
      const { length } = wheels;
      const mixes = fc.record({
        // For each wheel, the pins that its encoder is plugged into.
        plugs: fc.shuffledSubarray([...wheels.keys()], { minLength: length }),
        reversed: fc.array(fc.boolean(), { minLength: length, maxLength: length }),
        // With one of two wheels on the same side dead, a rough push cannot show which the other is.
        dead: fc.integer({ min: -length, max: name === "a pair on one side" ? -1 : length - 1 }),
        size: between(0.9, 1.1),
        moves: fc.record({
          ahead: between(0.35, 0.7),
          right: between(0.35, 0.7),
          turns: between(0.9, 1.1),
          pivot: between(-0.01, 0.01),
        }),
      });
      const isNamedRightly = ({ plugs, reversed, dead, size, moves }) => {
        const real = [];
        const expected = wheels.flatMap((each, index) => {
          const isDead = index === dead;
          const flaws = { diameter: each.diameter * size, reversed: each.reversed !== reversed[index] };
          real[plugs[index]] = { ...each, ...flaws, unplugged: isDead };
          const faults = [
            plugs[index] !== index && "swapped",
            isDead ? "dead" : reversed[index] && "reversed",
          ];
          return faults.filter(Boolean).map((fault) => `${index + 1} ${fault}`);
        });
        assert.deepEqual(faultsOf(wheels, real, moves), expected);
      };
      fc.assert(fc.property(mixes, isNamedRightly), { seed: 1, numRuns: 60 });
    });
  }

  const PAIR = LAYOUTS["a pair"];

  it("blames no wheel for a turn about one of them, and still sees a swap", () => {
    for (const pivot of [-0.16, 0.16]) {
      const moves = { ...EXACT, pivot };
      assert.deepEqual(faultsOf(PAIR, PAIR, moves), []);
      assert.deepEqual(faultsOf(PAIR, PAIR.toReversed(), moves), ["1 swapped", "2 swapped"]);
      assert.deepEqual(faultsOf(PAIR, [{ unplugged: true }, {}], moves), ["1 dead"]);
    }
  });

  it("blames no wheel of a skid-steer robot with four encoders, and finds any that is dead or reversed", () => {
    const wheels = [-0.15, 0.15, -0.15, 0.15].map((offset) => wheel(offset));
    for (const factor of [1.3, 2]) {
      const real = wheels.map(({ offset }) => ({ offset: offset * factor }));
      const withFlaw = (index, flaw) => faultsOf(wheels, real.with(index, { ...real[index], ...flaw }));
      assert.deepEqual(faultsOf(wheels, real), []);
      for (const index of wheels.keys()) {
        assert.deepEqual(withFlaw(index, { unplugged: true }), [`${index + 1} dead`]);
        assert.deepEqual(withFlaw(index, { reversed: true }), [`${index + 1} reversed`]);
      }
    }
  });

  it("names a wrong count for a turn, and a wrong direction", () => {
    assert.deepEqual(faultsOf(PAIR, [{}, { countsPerTurn: 9600 }]), [
      "2 counted 2.00 m in a push of about 0.5 m",
    ]);
    assert.deepEqual(faultsOf(PAIR, [{}, { direction: 90 }]), ["2 counted 0.00 m in a push of about 0.5 m"]);
    assert.deepEqual(faultsOf(LAYOUTS["a wheel ahead and a wheel sideways"], [{}, { direction: 0 }]), [
      "2 rolls at about 0° from forward, and the config says 90°",
    ]);
  });
});
