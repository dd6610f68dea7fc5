import assert from "node:assert/strict";
import { Random } from "#dist/hosts/desktop/virtual/random.js";
import { near } from "../../support/assert.js";
import {
  afterBrownOut,
  afterStalls,
  afterTenTurns,
  FREQUENCIES,
  IMUS,
  rested,
  SAMPLED,
  SLOW_TICK,
  underVibration,
} from "../../support/sampling.js";

for (const [name, gyro] of Object.entries(IMUS)) {
  describe(`every sample counts: ${name}`, () => {
    it("stays within 1° in 30 s of vibration from 20 to 300 Hz", () => {
      for (const hertz of FREQUENCIES) near(underVibration(gyro, hertz), 0, 1);
    });

    it("loses under 0.5° to a stall of 0.1 s each second", () => {
      near(afterStalls(gyro), 0, 0.5);
    });

    it("is within 2° after ten turns with its clock 3% out", () => {
      for (const clockError of [0.03, -0.03]) near(afterTenTurns(gyro, clockError), 0, 2);
    });

    it("loses under 2° to a brown-out at rest, and under 5° in a turn", () => {
      for (const outage of [0, 0.1]) {
        near(afterBrownOut(gyro, 0, outage), 0, 2);
        near(afterBrownOut(gyro, 90, outage), 0, 5);
      }
    });

    it("loses no time to a random mix of stalls, overflows and brown-outs", () => {
      for (const seed of [1, 2, 3]) {
        const random = new Random(seed);
        const { virtual, board, chip, error } = rested(gyro, {
          seed,
          gyro: { clockError: random.between(-0.04, 0.04) },
        });
        virtual.drive({ turn: 60 });
        for (let event = 0; event < 40; event++) {
          virtual.advance(random.between(0.3, 0.8));
          if (random.uniform() < 0.5) board.stall(random.between(0, 0.25));
          else chip.powerCycle();
        }
        virtual.advance(1);
        near(error(), 0, 2);
      }
    });
  });
}

for (const [name, gyro] of Object.entries(SAMPLED)) {
  describe(`every sample counts: ${name}`, () => {
    it("stays within 5° in 30 s of vibration from 20 to 300 Hz", () => {
      for (const hertz of FREQUENCIES) near(underVibration(gyro, hertz), 0, 5);
    });

    it("takes vibration for a turn when it is sampled only once a tick", () => {
      assert.ok(underVibration({ ...gyro, sampleRate: 100 }, 100.02) > 20);
    });

    it("stays within 10° when the tick holds up the sampling for 3 ms in every 10", () => {
      for (const hertz of [100.02, 200.02]) near(underVibration(gyro, hertz, SLOW_TICK), 0, 10);
    });

    it("covers each moment once, through stalls and failed readings", () => {
      const { virtual, board, robot } = rested(gyro);
      let unreported = 0;
      robot.onTick(
        (seconds) =>
          (unreported += robot.gyro.readings.missed ? 0 : seconds - robot.gyro.readings.sample.seconds),
      );
      for (const outage of [0.003, 0.012, 0.05]) {
        board.stall(outage);
        virtual.advance(0.1);
        virtual.gyro.unplugged = true;
        virtual.advance(outage);
        virtual.gyro.unplugged = false;
        virtual.advance(0.3);
      }
      assert.ok(robot.gyro.faults.badFrames > 0);
      near(unreported, 0, 0.003);
    });
  });
}
