import assert from "node:assert/strict";
import fc from "fast-check";
import { Robot } from "reckon-xs";
import { near } from "../../../support/assert.js";
import { driven, driveOn, setBoth } from "./driven.js";

function start() {
  const rig = driven();
  rig.robot.enable();
  return rig;
}

function assertQuiet(robot) {
  const { log, faults, enabled } = robot.getHealth();
  assert.deepEqual([log, faults.exceptions, enabled], [[], 0, true]);
}

describe("a cancelled routine", () => {
  it("is given a Robot, so that a helper needs no change", async () => {
    const { virtual, robot, isPowered } = start();
    const events = [];
    const running = robot.run(async (own) => {
      events.push(own instanceof Robot, own.gyro === robot.gyro);
      try {
        await driveOn(own);
      } finally {
        events.push("finally");
      }
    });
    await virtual.advanceAsync(1);
    assert.equal(isPowered(), true);
    running.cancel();
    assert.equal(isPowered(), false);
    await running;
    await virtual.advanceAsync(1);
    assert.deepEqual([events, isPowered()], [[true, true, "finally"], false]);
    assertQuiet(robot);
  });

  for (const [name, wait] of Object.entries({
    nextTick: (own) => own.nextTick(),
    sleep: (own) => own.sleep(5),
    waitUntil: (own) => own.waitUntil(() => false),
    run: (own) => own.run(driveOn),
    "two runs": (own) => Promise.all([own.run(driveOn), own.run(driveOn)]),
    "run, with another in the background": (own) => (own.run(driveOn), own.run(driveOn)),
  })) {
    it(`goes no further than its ${name}`, async () => {
      const { virtual, robot } = start();
      let wentOn = false;
      const running = robot.run(async (own) => {
        await wait(own);
        wentOn = true;
      });
      running.cancel();
      await running;
      await virtual.advanceAsync(0.2);
      assert.equal(wentOn, false);
      assertQuiet(robot);
    });
  }

  it("goes no further than a run, although a wait that it had left behind was interrupted first", async () => {
    const { virtual, robot } = start();
    const events = [];
    const running = robot.run(async (own) => {
      await Promise.race([own.sleep(9), own.nextTick()]);
      await own.run(driveOn).finally(() => events.push("finally"));
      events.push("went on");
    });
    await virtual.advanceAsync(0.1);
    running.cancel();
    await virtual.advanceAsync(0.2);
    assert.deepEqual(events, ["finally"]);
    assertQuiet(robot);
  });

  it("lets others await a routine that it had started, however long it takes to unwind", async () => {
    const { robot } = start();
    const deep = async (own, depth) => void (await (depth === 0 ? own.sleep(9) : deep(own, depth - 1)));
    let child;
    const running = robot.run((own) => ((child = own.run(driveOn)), deep(own, 20)));
    running.cancel();
    assert.deepEqual(await Promise.all([child, running]), [undefined, undefined]);
  });

  it("takes with it a helper that one of its finished routines left running", async () => {
    const { virtual, robot, isPowered } = start();
    const steps = [(own) => own.run((inner) => Promise.race([driveOn(inner), inner.sleep(0.1)]))];
    robot.whileEnabled(async (own) => steps.shift()?.(own));
    await virtual.advanceAsync(0.5);
    assert.equal(isPowered(), true);
    robot.disable();
    robot.enable();
    await virtual.advanceAsync(0.1);
    assert.equal(isPowered(), false);
    assertQuiet(robot);
  });

  it("cannot undo the disable that cancelled it", async () => {
    const { virtual, robot } = start();
    robot.whileEnabled((own) => driveOn(own).finally(() => own.enable()));
    await virtual.advanceAsync(0.1);
    robot.disable();
    await virtual.advanceAsync(0.1);
    assert.equal(robot.isEnabled(), false);
  });

  it("takes its routines, listeners and unawaited waits with it, even after it has returned", async () => {
    const { virtual, robot, isPowered } = start();
    let ticks = 0;
    let child;
    const running = robot.run(async (own) => {
      own.sleep(5);
      own.onTick(() => ticks++);
      child = own.run((inner) => inner.run(driveOn));
    });
    await virtual.advanceAsync(0.505);
    assert.equal(isPowered(), true);
    running.cancel();
    await child;
    await virtual.advanceAsync(0.5);
    assert.deepEqual([ticks, isPowered()], [50, false]);
    assertQuiet(robot);
  });

  it("stops the motors that it or its finished routines set last, and no others", async () => {
    const { virtual, robot } = start();
    const running = robot.run(async (own) => {
      await own.run(async (inner) => setBoth(inner, 1));
      await own.sleep(5);
    });
    await virtual.advanceAsync(0.05);
    robot.getMotor("right").set(0.25);
    running.cancel();
    assert.deepEqual([robot.getMotor("left").get(), robot.getMotor("right").get()], [0, 0.25]);
  });

  it("runs every `finally`, though they wait, and cannot drive from one", async () => {
    const { virtual, robot, isPowered } = start();
    const events = [];
    const nested = async (own, depth) => {
      try {
        await (depth === 0 ? driveOn(own) : nested(own, depth - 1));
      } finally {
        setBoth(own, -1);
        events.push(isPowered());
        await own.sleep(1);
      }
    };
    const running = robot.run((own) => nested(own, 2), { timeout: 0.5 });
    await virtual.advanceAsync(0.55);
    await running;
    assert.deepEqual(events, [false, false, false]);
    assertQuiet(robot);
  });

  for (const [name, step] of Object.entries({
    waits: (own) => own.nextTick(),
    runs: (own) => own.run(driveOn),
  })) {
    it(`is given up, with its motors off, if it catches the cancellation and ${name} again`, async () => {
      const { virtual, robot, isPowered } = start();
      let rounds = 0;
      const running = robot.run(async (own) => {
        for (; ; rounds++) {
          setBoth(own, 1);
          await step(own).catch(() => {});
        }
      });
      running.cancel();
      await virtual.advanceAsync(0.05);
      assert.equal(isPowered(), false);
      await virtual.advanceAsync(1);
      await running;
      near(rounds, 11, 1);
      assert.match(robot.getHealth().log[0].text, /a cancelled routine has not ended/);
    });
  }

  it("reports an error in its `finally`", async () => {
    const { robot } = start();
    const running = robot.run((own) => own.sleep(1).finally(() => assert.fail("jammed")));
    running.cancel();
    await running;
    assert.match(robot.getHealth().lastError, /^jammed/);
  });

  it("is what an error makes of the routines that the failed one started", async () => {
    const { virtual, robot, isPowered } = driven({ enable: undefined });
    robot.run(async (own) => {
      own.run(driveOn);
      await own.sleep(0.1);
      throw new Error("jammed");
    });
    await virtual.advanceAsync(1);
    assert.deepEqual([isPowered(), robot.getHealth().faults.exceptions], [false, 1]);
  });
});

describe("a routine's timeout", () => {
  it("ends a motion, and the next begins", async () => {
    const { virtual, robot } = start();
    let took;
    robot.run(async (own) => {
      await own.sleep(3);
      const began = virtual.board.seconds;
      await own.run(driveOn, { timeout: 1 });
      took = virtual.board.seconds - began;
    });
    await virtual.advanceAsync(6);
    near(took, 1, 0.01);
    near(virtual.truth.y, 0.5, 0.01);
    assertQuiet(robot);
  });

  it("does nothing once the routine has ended in time", async () => {
    const { virtual, robot, isPowered } = start();
    robot.run(async (own) => setBoth(own, 1), { timeout: 0.1 });
    await virtual.advanceAsync(0.2);
    assert.equal(isPowered(), true);
  });

  for (const [name, routine] of Object.entries({
    routine: async (own) => void own.run(driveOn),
    helper: (own) => Promise.race([driveOn(own), own.sleep(0.1)]),
  })) {
    it(`holds for a ${name} that was left running`, async () => {
      const { virtual, robot } = start();
      robot.run(routine, { timeout: 1 });
      await virtual.advanceAsync(3);
      near(virtual.truth.y, 0.5, 0.01);
    });
  }

  it("ends the wait for a routine that is stuck on a promise of its own", async () => {
    const { virtual, robot } = start();
    const running = robot.run(() => new Promise(() => {}), { timeout: 1 });
    await virtual.advanceAsync(1.11);
    assert.equal(await Promise.race([running, "stuck"]), undefined);
  });
});

describe("whileEnabled", () => {
  it("starts the routine afresh at each enable, until it is ended", async () => {
    const { virtual, robot } = driven();
    let starts = 0;
    let ticks = 0;
    const end = robot.whileEnabled(async (own) => {
      for (starts++; ; ticks++) await own.nextTick();
    });
    for (let run = 0; run < 4; run++) {
      await virtual.advanceAsync(1);
      if (run === 3) end();
      robot.enable();
      await virtual.advanceAsync(1);
      robot.disable();
    }
    assert.equal(starts, 3);
    near(ticks, 300, 3);
  });

  it("starts at once on an enabled robot, and lets one run clean up before the next", async () => {
    const { virtual, robot } = start();
    const events = [];
    robot.whileEnabled(async (own) => {
      events.push("start");
      await own.sleep(9).finally(() => events.push("finally"));
    });
    await virtual.advanceAsync(0.1);
    for (let flick = 0; flick < 3; flick++) (robot.disable(), robot.enable());
    await virtual.advanceAsync(0.2);
    assert.deepEqual(events, ["start", "finally", "start"]);
    assertQuiet(robot);
  });

  it("can disable the robot itself, and starts again after an error", async () => {
    const { virtual, robot } = driven();
    const steps = [(own) => own.disable(), () => assert.fail("jammed"), () => {}];
    const states = [];
    robot.whileEnabled(async (own) => {
      steps.shift()(own);
      await driveOn(own);
    });
    for (let run = 0; run < 3; run++) {
      robot.enable();
      await virtual.advanceAsync(0.2);
      states.push(robot.getMotor("left").get());
    }
    assert.deepEqual([states, robot.getHealth().log.length], [[0, 0, 0.5], 1]);
  });
});

describe("any mix of routines, cancels, errors, enables and disables", () => {
  const nested = (own) => own.run((inner) => inner.run(driveOn));
  const stubborn = async (own) => {
    for (;;) await driveOn(own).catch(() => {});
  };
  const ACTIONS = {
    enable: (robot) => robot.enable(),
    disable: (robot) => robot.disable(),
    fail: (robot) => void robot.run((own) => own.nextTick().then(() => assert.fail("jammed"))),
    nested: (robot, ends) => ends.push(robot.run(nested).cancel),
    stubborn: (robot, ends) => ends.push(robot.run(stubborn).cancel),
    timed: (robot, ends) => ends.push(robot.run(nested, { timeout: 0.02 }).cancel),
    following: (robot, ends) => ends.push(robot.whileEnabled(nested)),
    cancel: (robot, ends) => ends.shift()?.(),
  };

  it("gives no power while the robot is disabled, or once every routine is cancelled", async () => {
    const step = fc.tuple(fc.constantFrom(...Object.keys(ACTIONS)), fc.constantFrom(0, 0.004, 0.025));
    let poweredSteps = 0;
    const check = async (steps) => {
      const { virtual, robot, isPowered } = start();
      const ends = [];
      const assertSafe = () => assert.ok(!isPowered() || (robot.isEnabled() && ends.length > 0));
      robot.onTick(assertSafe);
      for (const [action, seconds] of steps) {
        ACTIONS[action](robot, ends);
        assertSafe();
        if (seconds > 0) await virtual.advanceAsync(seconds);
        assertSafe();
        poweredSteps += isPowered();
      }
      const errors = robot.getHealth().log.filter(({ level }) => level === "error");
      assert.ok(errors.every(({ text }) => text.startsWith("jammed")));
    };
    const mixes = fc.array(step, { minLength: 10, maxLength: 30 });
    await fc.assert(fc.asyncProperty(mixes, check), { seed: 419, numRuns: 100 });
    assert.ok(poweredSteps > 300, `${poweredSteps}`);
  });
});
