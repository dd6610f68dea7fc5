import assert from "node:assert/strict";
import { near } from "../../../support/assert.js";
import { assertRefused, reckon } from "../../../support/cli.js";
import { withMotors } from "../../../support/configs.js";
import { CONFIG_FILE, defaultConfig, scratch } from "../../../support/files.js";

const LIBRARY = JSON.stringify(import.meta.resolve("reckon-xs"));

/** Runs `reckon sim` on a robot with motors, with these lines as its robot code. */
function simulate(lines, ...args) {
  const config = scratch("motors.json", JSON.stringify({ ...withMotors(defaultConfig()), enable: {} }));
  const main = scratch(
    "robot-code.mjs",
    `import { Robot } from ${LIBRARY};
    export function main(host, config) {
      const robot = new Robot({ host, config });
      ${lines}
      return robot.start();
    }`,
  );
  return reckon("sim", "--config", config, "--main", main, "--seconds", "6", ...args);
}

/** The true x and y, then the firmware's, in the table's last row. */
function lastPlaces(stdout) {
  return /^6 s.*° +(\S+), +(\S+) +(\S+), +(\S+)/m.exec(stdout).slice(1).map(Number);
}

describe("reckon sim", () => {
  it("lets a routine drive, with the dials and the start pose of the command line", () => {
    const routine = `robot.run(async () => {
      await robot.sleep(2);
      const goal = robot.getPose().x + 0.2 * robot.getDial("routine").getAmnt();
      while (robot.getPose().x < goal) {
        for (const name of ["left", "right"]) robot.getMotor(name).set(0.3);
        await robot.nextTick();
      }
      for (const name of ["left", "right"]) robot.getMotor(name).stop();
    });`;
    const { status, stdout, stderr } = simulate(routine, "--dial", "routine=3", "--start", "1,-2,90");
    assert.deepEqual([status, stderr], [0, ""]);
    lastPlaces(stdout).forEach((metres, index) => near(metres, [1.63, -2][index % 2], 0.02));
  });

  it("enables the robot, once", () => {
    const { stderr } = simulate(`robot.whileEnabled(async (own) => {
      own.log("enabled");
      await own.sleep(1);
      own.disable();
    });`);
    assert.equal(stderr, "enabled\n");
  });

  it("leaves a robot with motors still if its code does", () => {
    assert.deepEqual(lastPlaces(simulate("").stdout), [0, 0, 0, 0]);
  });

  it("plays the match with no motors, and leaves a dial that was set", () => {
    const { stdout } = reckon("sim", "--config", CONFIG_FILE, "--seconds", "60", "--dial", "routine=4");
    assert.equal(stdout.match(/ 4 1 +[a-z]+$/gm).length, 15);
    assert.match(stdout, /^A simulated match/);
  });

  it("fails after an error in a listener, and names its file and line", () => {
    const { status, stderr } = simulate('robot.onTick(() => robot.getMotor("arm"));');
    assert.equal(status, 1);
    assert.match(stderr, /reckon: the robot code threw an error: .*"arm" \(robot-code.mjs:4\)/);
  });

  it("goes on when a helper that nothing has awaited is cancelled, but not when one fails", () => {
    const besideAWait = (helper) =>
      simulate(
        `robot.run(async (own) => Promise.all([(${helper})(own), await own.sleep(9)]), { timeout: 0.5 });`,
        "--seconds",
        "1",
      );
    const cancelled = besideAWait("async (own) => { await own.sleep(9); }");
    assert.equal(cancelled.status, 0, cancelled.stderr);
    const failed = besideAWait('async () => { throw new Error("jammed"); }');
    assert.notEqual(failed.status, 0);
    assert.match(failed.stderr, /jammed/);
  });

  it("shows an error at start", () => {
    const { status, stderr } = simulate('throw new Error("no battery");');
    assert.equal(status, 1);
    assert.match(stderr, /the robot did not start: no battery \(robot-code.mjs:4\)/);
  });

  it("refuses a main that returns no robot", () => {
    assertRefused(simulate("return Promise.resolve(robot);"), /main must return its Robot/);
  });

  it("explains an import that only a board has", () => {
    for (const name of ["embedded:io/pwm", "timer"]) {
      const main = scratch("imports.mjs", `import "${name}";`);
      assertRefused(
        reckon("sim", "--config", CONFIG_FILE, "--main", main),
        /cannot run on the desktop.*'(embedded:|timer)'/,
      );
    }
  });

  it("refuses a bad dial or start pose", () => {
    assertRefused(simulate("", "--dial", "colour=1"), /one of "routine", "side"; got "colour"/);
    assertRefused(simulate("", "--dial", "side=3"), /--dial side must be a whole number from 1 to 2/);
    assertRefused(simulate("", "--dial", "side"), /as in routine=2/);
    assertRefused(simulate("", "--start", "1,,3"), /as in 1.5,0,90/);
  });
});
