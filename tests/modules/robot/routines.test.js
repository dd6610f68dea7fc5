import assert from "node:assert/strict";
import { Robot } from "reckon-xs";
import { VirtualRobot } from "reckon-xs/testing";
import { near } from "../../support/assert.js";
import { withMotors } from "../../support/configs.js";
import { defaultConfig } from "../../support/files.js";

function start() {
  const config = withMotors(defaultConfig());
  const virtual = new VirtualRobot({ config });
  return { virtual, robot: new Robot({ host: virtual.host, config }).start() };
}

describe("a routine", () => {
  it("runs step by step in virtual time, beside another", async () => {
    const { virtual, robot } = start();
    const times = [];
    const sleeper = (seconds) => async () => {
      for (let round = 0; round < 2; round++) {
        await robot.sleep(seconds);
        times.push(virtual.board.seconds.toFixed(2));
      }
    };
    const both = Promise.all([robot.run(sleeper(1)), robot.run(sleeper(0.7))]);
    await virtual.advanceAsync(3);
    await both;
    assert.deepEqual(times, ["0.70", "1.00", "1.40", "2.00"]);
  });

  it("goes on after every tick, however deep its calls are", async () => {
    const { virtual, robot } = start();
    const nested = async (depth) => (depth === 0 ? robot.nextTick() : await nested(depth - 1));
    let ticks = 0;
    let rounds = 0;
    robot.onTick(() => ticks++);
    robot.run(async () => {
      for (;;) {
        await nested(100);
        rounds++;
      }
    });
    await virtual.advanceAsync(1);
    assert.deepEqual([ticks, rounds], [100, 100]);
  });

  it("waits for a condition, or gives up after a timeout", async () => {
    const { virtual, robot } = start();
    const isFar = () => robot.getPose().y > 1;
    const waits = [robot.waitUntil(isFar, 0.5), robot.waitUntil(isFar).then(() => robot.getPose().y)];
    virtual.drive({ forward: 1 });
    await virtual.advanceAsync(2);
    assert.equal(await waits[0], false);
    near(await waits[1], 1.005, 0.007);
  });

  for (const [name, fail] of Object.entries({
    "its body": () => assert.fail("jammed"),
    "a condition": (robot) => robot.waitUntil(() => assert.fail("jammed")),
  })) {
    it(`stops the motors and reports an error in ${name}`, async () => {
      const { virtual, robot } = start();
      const ended = robot.run(async () => {
        await robot.nextTick();
        robot.getMotor("left").set(1);
        await fail(robot);
      });
      await virtual.advanceAsync(0.03);
      await ended;
      assert.equal(virtual.board.getDuty(13), 0);
      assert.match(robot.getHealth().lastError, /^jammed \(routines.test.js:\d+\)$/);
    });
  }

  it("refuses bad arguments by name", async () => {
    const { robot } = start();
    assert.throws(() => robot.run(async () => {}, { timeout: -1 }), /timeout must be a number from 0/);
    assert.throws(() => robot.run(async () => {}, { timeOut: 1 }), /unknown key "timeOut"/);
    assert.throws(() => robot.whileEnabled(), /routine must be a function/);
    assert.throws(() => robot.run(Promise.resolve()), /routine must be a function/);
    assert.throws(() => robot.waitUntil(true), /condition must be a function/);
    await assert.rejects(robot.sleep(-1), /seconds must be a number from 0/);
  });
});
