import assert from "node:assert/strict";
import { parseConfig, Robot } from "reckon-xs";
import { VirtualRobot } from "reckon-xs/testing";
import { near } from "../../../support/assert.js";
import { driven, eager, setBoth } from "./driven.js";

describe("a robot with `enable` in its config", () => {
  it("stands until it is enabled, and stops at once when it is disabled", () => {
    const { virtual, robot, isPowered } = eager();
    virtual.advance(3);
    assert.deepEqual([virtual.truth.y, robot.isEnabled(), robot.getHealth().enabled], [0, false, false]);
    robot.enable();
    virtual.advance(1);
    assert.equal(robot.getHealth().enabled, true);
    robot.disable();
    assert.deepEqual([isPowered(), robot.getMotor("left").get()], [false, 0]);
    near(virtual.truth.y, 0.45, 0.1);
  });

  it("never brings back an old power", () => {
    const { virtual, robot, isPowered } = driven();
    robot.enable();
    setBoth(robot, 1);
    robot.disable();
    setBoth(robot, 0.5);
    robot.enable();
    virtual.advance(0.05);
    assert.equal(isPowered(), false);
  });

  it("is disabled by an error in a routine", async () => {
    const { virtual, robot } = eager();
    robot.run(async () => {
      await robot.sleep(3);
      robot.enable();
      await robot.sleep(1);
      throw new Error("a slip in the code");
    });
    await virtual.advanceAsync(10);
    near(virtual.truth.y, 0.5, 0.1);
    assert.equal(robot.isEnabled(), false);
  });

  it("is disabled by an error in a listener, and drives as soon as it is enabled again", () => {
    const { virtual, robot, isPowered } = eager();
    robot.enable();
    const remove = robot.onTick(() => assert.fail("jammed"));
    virtual.advance(0.015);
    remove();
    assert.deepEqual([robot.isEnabled(), isPowered()], [false, false]);
    robot.enable();
    virtual.advance(0.015);
    assert.equal(isPowered(), true);
  });

  it("cannot be enabled once it is closed", () => {
    const { robot, board } = driven({ enable: { pin: 4 } });
    robot.enable();
    robot.close();
    assert.throws(() => robot.enable(), /the robot is closed/);
    assert.deepEqual([robot.isEnabled(), board.isPinUsed(4)], [false, false]);
  });

  it("has that section checked", () => {
    const { config } = driven();
    const parse = (enable) => parseConfig({ ...config, enable });
    assert.deepEqual(parseConfig(parse({ pin: 4 })).enable, { pin: 4 });
    assert.throws(() => parse(true), /enable must be an object/);
    assert.throws(() => parse({ button: 4 }), /enable has an unknown key "button"/);
    assert.throws(() => parse({ pin: 25 }), /enable.pin is pin 25, which is already used by wheels/);
    assert.match(
      driven({ enable: { pin: 39 } }).board.messages[0],
      /enable.pin is pin 39, which has no pull-up/,
    );
  });
});

describe("a robot with no `enable` in its config", () => {
  it("drives at once, and `disable` still stops it, even through an error's pause", () => {
    const { virtual, robot, isPowered } = eager({ enable: undefined });
    virtual.advance(1);
    assert.equal(isPowered(), true);
    robot.disable();
    const remove = robot.onTick(() => assert.fail("jammed"));
    virtual.advance(0.05);
    remove();
    virtual.advance(1);
    assert.equal(isPowered(), false);
  });
});

describe("the enable button", () => {
  function move(virtual, level, bounces = []) {
    for (const [index, ms] of bounces.entries()) {
      virtual.board.setLevel(4, index % 2 ? 1 - level : level);
      virtual.advance(ms / 1000);
    }
    virtual.board.setLevel(4, level);
    virtual.advance(0.05);
  }

  for (const bounces of [[], [3, 2, 4, 1], [12, 11, 9, 14]]) {
    it(`toggles once at each press, with bounces of [${bounces}] ms`, () => {
      const { virtual, robot } = driven({ enable: { pin: 4 } });
      virtual.advance(0.1);
      const press = () => (move(virtual, 0, bounces), move(virtual, 1, bounces), robot.isEnabled());
      assert.deepEqual([press(), press(), press()], [true, false, true]);
    });
  }

  it("takes no spike for a press, even when the timers catch up after a stall", () => {
    const { virtual, board, robot } = driven({ enable: { pin: 4 } });
    virtual.advance(0.1);
    board.stall(0.2);
    board.setLevel(4, 0);
    virtual.advance(0.015);
    move(virtual, 1);
    assert.equal(robot.isEnabled(), false);
  });

  it("enables nothing when it is held at power-up, or let go afterwards", () => {
    const { config } = driven({ enable: { pin: 4 } });
    const virtual = new VirtualRobot({ config });
    virtual.board.setLevel(4, 0);
    const robot = new Robot({ host: virtual.host, config }).start();
    const after = (level) => (move(virtual, level, [3, 2, 4, 1]), robot.isEnabled());
    virtual.advance(1);
    assert.deepEqual([robot.isEnabled(), after(1), after(0)], [false, false, true]);
  });
});
