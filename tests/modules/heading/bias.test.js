import assert from "node:assert/strict";
import { loadGyro, saveGyro } from "#dist/modules/heading/gyro-checkpoint.js";
import { near } from "../../support/assert.js";
import { Bench } from "../../support/rig.js";
import { warmingRun, weave } from "../../support/scenarios.js";

describe("bias tracking", () => {
  it("calibrates a still sensor with 5 deg/s of bias, and then holds exactly", () => {
    const bench = new Bench({ bias: 5 }).run(1.1);
    assert.equal(bench.gyro.isAtRest(), true);
    near(bench.gyro.getBias()[2], 5, 0.04);
    bench.run(600);
    assert.equal(bench.angle, 0);
    near(bench.gyro.getBias()[2], 5, 0.01);
  });

  it("does not learn a 10° bump at power-up", () => {
    const bench = new Bench()
      .run(0.4)
      .run(0.5, (time) => 10 * Math.PI * Math.sin(2 * Math.PI * time))
      .run(5);
    near(bench.angle, 10, 0.1);
    near(bench.gyro.getBias()[2], 0.8, 0.02);
  });

  for (const rate of [1, -1, 0.5]) {
    it(`keeps a steady ${rate} deg/s turn for 60 s after a rest`, () => {
      near(new Bench().run(5).run(60, rate).angle, 60 * rate, 1);
    });
  }

  it("keeps 0.2 deg/s for 100 s while the wheels roll, or only creep", () => {
    for (const speed of [0.3, 0])
      near(new Bench({ wheels: true }).run(5).run(100, 0.2, { speed }).angle, 20, 1.5);
  });

  it("loses none of a turn that starts gently", () => {
    near(
      new Bench()
        .run(10)
        .run(2, (time) => time)
        .run(3).error,
      0,
      0.05,
    );
  });

  it("ends within 1° on three seeds when the bias warms by 0.6 deg/s over ten minutes", () => {
    for (const seed of [1, 2, 3]) near(warmingRun(seed).error, 0, 1);
  });

  it("corrects, on stopping, what a changed bias cost, without a jump", () => {
    const bench = new Bench().run(10).run(60, weave, { edit: (_, self) => (self.bias += 0.1 / 6000) });
    near(bench.error, -3, 0.5);
    let last = bench.angle;
    bench.run(5, 0, { edit: () => near(-last + (last = bench.angle), 0, 0.2) });
    near(bench.error, 0, 0.5);
  });

  it("finishes a correction that is under way when it is told to calibrate", () => {
    const bench = new Bench().run(10).run(60, weave, { edit: (_, self) => (self.bias += 0.1 / 6000) });
    while (Math.abs(bench.gyro.estimator.output.pending) < 1) bench.run(0.01);
    bench.gyro.calibrate();
    near(bench.run(5).error, 0, 1);
  });

  it("makes no correction across a zero", () => {
    const bench = new Bench().run(10).run(60, weave, { edit: (_, self) => (self.bias += 0.1 / 6000) });
    bench.tick.positioner.inertial.zero();
    near(bench.run(5).angle, 0, 0.02);
  });

  it("follows the temperature through a long drive, once rests have shown its slope", () => {
    const errors = [true, false].map((hasThermometer) => {
      const edit = (_, self) => {
        self.bias = 0.8 + 0.03 * (self.time / 30);
        if (hasThermometer) self.temperature = 25 + self.time / 30;
      };
      return Math.abs(new Bench().run(120, 0, { edit }).run(120, weave, { edit }).error);
    });
    assert.ok(errors[0] < 2 && errors[1] > 6, `with a thermometer ${errors[0]}°, without ${errors[1]}°`);
  });

  it("repairs the heading at the first rest when power came on in motion", () => {
    const bench = new Bench().run(20, weave);
    assert.equal(bench.gyro.isCalibrating(), true);
    near(bench.run(6).error, 0, 0.3);
  });

  it("recovers when its first estimate was taken during a steady turn", () => {
    near(new Bench().run(4, -4).run(8).error, 0, 0.2);
    const bench = new Bench().run(4, 1).run(4).run(5, weave).run(8);
    near(bench.gyro.getBias()[2], 0.8, 0.03);
    near(bench.error, 0, 0.5);
  });

  it("believes still wheels over a bias that has stepped, but not over a lifted robot's slow turn", () => {
    const stopped = () => new Bench({ wheels: true }).run(3).run(3, 30, { speed: 1 }).run(5);
    near(
      stopped()
        .run(8, 0, { edit: (row) => (row.gyro_z += 0.5) })
        .gyro.getBias()[2],
      1.3,
      0.03,
    );
    near(stopped().run(60, 0, { edit: (row) => (row.gyro_z -= 1) }).error, 60, 1);
  });

  it("still finds rests once motors have made the gyro noisier, if the wheels stand", () => {
    const bench = Object.assign(new Bench({ wheels: true }).run(5), { noise: 0.4 });
    assert.equal(bench.run(20, weave).run(2).gyro.isAtRest(), true);
  });

  it("accepts the stop after a whole match of warming", () => {
    const edit = (_, self) => (self.bias = 0.8 + 0.6 * (1 - Math.exp(-self.time / 200)));
    near(new Bench().run(5, 0, { edit }).run(150, weave, { edit }).run(10, 0, { edit }).error, 0, 4);
  });

  it("keeps a slow turn through a jolt, and one against a large bias", () => {
    near(new Bench().run(5).run(30, 1).run(0.2, 11).run(30, 1).error, 0, 1);
    near(new Bench({ bias: 5 }).run(30).run(60, 3).error, 0, 1);
  });

  it("keeps up with a turn after loading a state whose bias was unknown, however unknown", () => {
    const bench = new Bench().run(1);
    const state = saveGyro(bench.gyro);
    loadGyro(bench.gyro, { ...state, bias: { ...state.bias, trust: "none", covariance: [400, 0, 0] } });
    near(bench.run(0.2, 90).angle, 18, 1.5);
  });

  it("uses a restored bias from the first sample, and replaces one that is stale", () => {
    const fresh = new Bench({ noise: 0 });
    fresh.gyro.setBias([0, 0, 0.8]);
    assert.deepEqual([fresh.run(0.01).gyro.getRate(), fresh.gyro.isCalibrating()], [0, false]);
    const stale = new Bench({ bias: 3 });
    stale.gyro.setBias([0, 0, 0.8]);
    near(stale.run(15).angle, 0, 0.2);
  });
});
