import assert from "node:assert/strict";
import { near } from "../../support/assert.js";
import { withImu } from "../../support/configs.js";
import { defaultConfig } from "../../support/files.js";
import { Bench, rig, watchSteps } from "../../support/rig.js";
import { lostSamplesError, roughTimingError, soak } from "../../support/scenarios.js";

const CONFIGS = { ADXRS450: defaultConfig(), MPU6050: withImu(defaultConfig()) };

describe("timing", () => {
  for (const wrap of [2 ** 31, 2 ** 32]) {
    it(`takes no step when the millisecond counter crosses ${wrap} in a turn`, () => {
      const parts = rig({ startTicks: wrap - 5000, jitter: 0 });
      let largest = 0;
      watchSteps(parts, (step) => (largest = Math.max(largest, Math.abs(step))));
      parts.turn(360);
      // The turn starts at once, and the chip's low-pass filter follows it 2 ms later.
      near(largest, 0, 0.2);
      near(parts.error(), 0, 0.1);
    });
  }

  it("changes a 60 s run by under 0.5° with stalls, bursts and a clock wrap", () => {
    for (const config of Object.values(CONFIGS))
      for (const seed of [1, 2]) near(roughTimingError(seed, config), 0, 0.5);
  });

  it("counts a stall once, and takes the wheels' word for what happened in a long one", () => {
    const { virtual, board, robot, error } = rig();
    virtual.drive({ turn: 90 });
    board.stall(1);
    virtual.drive();
    board.stall(1);
    virtual.advance(4);
    near(error(), 0, 0.5);
    assert.equal(robot.getHealth().faults.overruns, 1);
  });
});

describe("faults", () => {
  it("loses under 0.3° to five lost samples at 80 deg/s", () => {
    near(lostSamplesError(), 0, 0.3);
  });

  it("bridges a gap along a straight line while the rate changes", () => {
    const bench = new Bench({ noise: 0 }).run(2).run(1, (time) => 200 * time, {
      edit: (row) => (row.gyro_z = row.time > 2.5 && row.time < 2.7 ? NaN : row.gyro_z),
    });
    near(bench.run(1, 200).error, 0, 0.001);
  });

  for (const [chip, config] of Object.entries(CONFIGS)) {
    for (const [flaw, fault] of [
      ["unplugged", "disconnects"],
      ["stuck", "stuck"],
    ]) {
      it(`falls back to the wheels and returns, with no jump, when the ${chip} is ${flaw}`, () => {
        const parts = rig({ config });
        const { virtual, robot, error } = parts;
        let largest = 0;
        watchSteps(parts, (step) => (largest = Math.max(largest, Math.abs(step))));
        virtual.drive({ turn: 60 });
        virtual.advance(1);
        virtual.gyro[flaw] = true;
        virtual.drive({ turn: 20 });
        virtual.advance(4);
        const during = robot.getHealth();
        assert.deepEqual([during.status, during.source, during.faults[fault]], ["degraded", "wheels", 1]);
        assert.equal(typeof during.error, "string");
        virtual.gyro[flaw] = false;
        virtual.advance(3);
        assert.deepEqual([robot.getHealth().source, robot.getHealth().error], ["gyro", undefined]);
        near(error(), 0, 1);
        near(largest, 0, 0.55);
        virtual.advance(1.1);
        assert.equal(robot.getHealth().status, "ok");
      });
    }
  }

  it("fails, and holds the heading, with no gyro and no wheels", () => {
    const { virtual, robot, turn } = rig({ config: { gyro: { type: "adxrs450" } } });
    turn(30);
    virtual.gyro.unplugged = true;
    virtual.advance(1);
    turn(90);
    assert.deepEqual([robot.getHealth().status, robot.getHealth().source], ["failed", "none"]);
    near(robot.getHeading(), 30, 0.1);
  });

  it("takes a turn that saturates the gyro from the wheels", () => {
    const { robot, turn, error } = rig();
    turn(1800, 600);
    near(error(), 0, 1);
    assert.equal(robot.getHealth().faults.saturations, 1);
  });

  it("does not take a coarse gyro in a steady turn for a stuck one", () => {
    const edit = (row) => (row.gyro_z = Math.round(row.gyro_z * 4) / 4);
    const bench = new Bench({ bias: 0.875, noise: 0.05 }).run(5, 0, { edit }).run(10, 29.875, { edit });
    assert.equal(bench.gyro.faults.stuck, 0);
    near(bench.error, 0, 0.5);
  });

  it("takes a flat top at a high rate for clipping, when it has not been told the range", () => {
    const bench = new Bench().run(3).run(2, 330, { edit: (row) => (row.gyro_z = -300) });
    assert.deepEqual([bench.gyro.faults.saturations, bench.gyro.faults.stuck], [1, 0]);
    near(bench.angle, 600, 2);
  });

  it("counts encoder and dial faults, and shows them for a second", () => {
    const { virtual, board, robot } = rig();
    board.glitchCount(25, 16_711_780);
    board.setReading(35, () => undefined);
    virtual.advance(0.1);
    board.setReading(35, undefined);
    const { status, faults } = robot.getHealth();
    assert.deepEqual(
      [status, faults.encoderGlitches, faults.badAnalogReads, robot.getPose().y],
      ["degraded", 1, 10, 0],
    );
    virtual.advance(1.1);
    assert.equal(robot.getHealth().status, "ok");
  });

  it("goes on when a listener throws, and logs it less and less often", () => {
    const { virtual, board, robot } = rig();
    let later = 0;
    const remove = robot.onTick(() => assert.fail("oops"));
    robot.onTick(() => later++);
    virtual.advance(1);
    remove();
    virtual.advance(1);
    assert.deepEqual([later, robot.getHealth().faults.exceptions, board.messages.length], [200, 100, 7]);
  });

  it("goes on when a listener throws something that has no text", () => {
    const { virtual, robot } = rig();
    robot.onTick(() => {
      throw Object.create(null);
    });
    virtual.advance(0.1);
    assert.match(robot.getHealth().lastError, /an object/);
  });

  for (const [chip, config] of Object.entries(CONFIGS)) {
    it(`runs ten minutes of random faults on the ${chip} with no exception, NaN or jump`, () => {
      const { notFinite, largestStep, faults } = soak(config, 600, 1);
      assert.deepEqual([notFinite, faults.exceptions], [0, 0]);
      for (const fault of ["disconnects", "stuck", "encoderGlitches", "badAnalogReads", "overruns"])
        assert.ok(faults[fault] > 0, fault);
      near(largestStep, 0, 3);
    });
  }
});
