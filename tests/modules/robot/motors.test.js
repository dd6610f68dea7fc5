import assert from "node:assert/strict";
import { Host, parseConfig, Robot } from "reckon-xs";
import { MockBoard, VirtualRobot } from "reckon-xs/testing";
import { near, nearAll } from "../../support/assert.js";
import { MOTOR_WIRINGS, withMotors } from "../../support/configs.js";
import { defaultConfig } from "../../support/files.js";

function start(type = "two-input", options = {}, more = {}) {
  const config = { ...withMotors(defaultConfig(), type), ...more };
  const virtual = new VirtualRobot({ config, ...options });
  const robot = new Robot({ host: virtual.host, config }).start();
  return {
    virtual,
    board: virtual.board,
    robot,
    left: robot.getMotor("left"),
    right: robot.getMotor("right"),
  };
}

describe("a motor", () => {
  it("drives one input of a two-input H-bridge, clamps its power, and can be reversed", () => {
    const { board, left, right } = start();
    const duties = () => [13, 27, 16, 17].map((pin) => board.getDuty(pin));
    left.set(0.5);
    right.set(7);
    assert.deepEqual([duties(), right.get()], [[0.5, 0, 0, 1], 1]);
    left.set(-0.25);
    right.stop();
    assert.deepEqual(duties(), [0, 0.25, 0, 0]);
  });

  it("drives PWM and a direction pin", () => {
    const { board, left } = start("pwm-direction");
    const pinsAt = (power) => (left.set(power), [board.getDuty(13), board.getLevel(27)]);
    assert.deepEqual([0.5, -1, 0].map(pinsAt), [
      [0.5, 1],
      [1, 0],
      [0, 0],
    ]);
  });

  it("sends a speed controller pulses of 1 to 2 ms, and 1.5 ms from the start", () => {
    const { board, left } = start("servo-pulse");
    near(board.getPulseWidth(13), 0.0015, 1e-6);
    for (const [power, width] of [
      [1, 0.002],
      [-1, 0.001],
      [0.5, 0.00175],
      [0, 0.0015],
    ]) {
      left.set(power);
      board.advance(0.025);
      near(board.getPulseWidth(13), width, 1e-6);
    }
  });

  it("refuses a power that is no number, and an unknown name", () => {
    const { robot, left } = start();
    assert.throws(() => left.set(NaN), /power must be a finite number; got NaN/);
    assert.throws(() => robot.getMotor("arm"), /one of "left", "right"; got "arm"/);
    const without = new Robot({ host: new MockBoard().host, config: defaultConfig() });
    assert.throws(() => without.getMotor("left"), /the config has no "motors"/);
  });

  it("stops when nothing has set it for its timeout, even with no tick, and says so once", () => {
    const board = new MockBoard();
    const left = new Robot({ host: board.host, config: withMotors(defaultConfig()) }).getMotor("left");
    for (let round = 0; round < 2; round++) {
      left.set(1);
      board.advance(0.24);
      assert.equal(board.getDuty(13), 1);
      board.advance(0.02);
      assert.equal(board.getDuty(13), 0);
    }
    assert.deepEqual(board.messages, ['the motor "left" has stopped, because nothing set it for 0.25 s']);
  });

  it("stops in the tick in which a listener throws, whatever the other listeners do, until the errors end", () => {
    const { board, virtual, robot, left, right } = start();
    const seen = [];
    let broken = false;
    robot.onTick(() => left.set(1));
    robot.onTick(() => assert.ok(!broken));
    robot.onTick(() => right.set(-1));
    robot.onTick(() => seen.push(board.getDuty(13) + board.getDuty(16)));
    const dutiesOver = (seconds) => (virtual.advance(seconds), [...new Set(seen.splice(0))]);
    assert.deepEqual(dutiesOver(1), [2]);
    broken = true;
    assert.deepEqual(dutiesOver(1), [0]);
    broken = false;
    assert.deepEqual(dutiesOver(0.2), [0, 2]);
  });

  it("stops for good on close, and frees its pins", () => {
    for (const type of Object.keys(MOTOR_WIRINGS)) {
      const { board, robot, left } = start(type);
      left.set(1);
      robot.close();
      left.set(1);
      assert.deepEqual([left.get(), board.getDuty(13), board.isPinUsed(13)], [0, 0, false]);
    }
  });

  it("needs a host with PWM, which a robot with no motors does not", () => {
    const { io, clock } = new MockBoard().host;
    const host = new Host({ io: { ...io, PWM: undefined }, clock });
    assert.throws(() => new Robot({ host, config: withMotors(defaultConfig()) }), /a PWM class/);
    new Robot({ host, config: defaultConfig() });
  });

  it("is checked in the config, which accepts its own result", () => {
    const config = withMotors(defaultConfig(), "servo-pulse");
    const withFirst = (change) => ({
      ...config,
      motors: [{ ...config.motors[0], ...change }, config.motors[1]],
    });
    assert.deepEqual(parseConfig(parseConfig(config)), parseConfig(config));
    assert.throws(() => parseConfig(withFirst({ pin: 36 })), /motors\[0\].pin must be an output pin/);
    assert.throws(() => parseConfig(withFirst({ pinA: 4 })), /motors\[0\] has an unknown key "pinA"/);
    assert.throws(
      () => parseConfig(withFirst({ name: "right" })),
      /motors\[1\].name must be a name that no other/,
    );
    assert.throws(() => parseConfig(withFirst({ minPulse: 0.002 })), /maxPulse must be more than minPulse/);
  });
});

describe("the virtual drivetrain", () => {
  for (const type of Object.keys(MOTOR_WIRINGS)) {
    it(`follows ${type} motors from its start pose, and lags by its time constant`, () => {
      const drivetrain = { virtual: { topSpeed: 2, timeConstant: 0.5, start: { x: 1, y: 2, heading: 90 } } };
      const { virtual, left, right } = start(type, {}, drivetrain);
      virtual.host.clock.repeat(() => [left, right].forEach((motor) => motor.set(0.5)), 10);
      virtual.advance(4);
      near(virtual.truth.x, 1 + (4 - 0.5), 0.03);
      // A pulse's width is rounded to 1.2 µs, which can leave the two sides 0.2% apart.
      near(virtual.truth.y, 2, 0.05);
    });
  }

  it("turns clockwise when the left side leads, and coasts to rest when the motors time out", () => {
    const { virtual, robot, left, right } = start();
    const stop = robot.onTick(() => (left.set(0.3), right.set(-0.3)));
    virtual.advance(2);
    near(virtual.truth.rate, (0.6 / 0.3) * (180 / Math.PI), 0.5);
    stop();
    virtual.advance(2);
    near(virtual.truth.rate, 0, 0.001);
  });

  it("stays still with its motors unpowered, and can still be pushed", () => {
    const { virtual, robot, left } = start();
    virtual.motorsPowered = false;
    robot.onTick(() => left.set(1));
    virtual.drive({ forward: 0.4 });
    virtual.advance(1);
    nearAll(virtual.truth, { y: 0.38, angle: 0 }, 0.001);
  });

  it("covers less of the floor on a slope", () => {
    const { virtual } = start();
    virtual.setPitch(60);
    virtual.advance(3);
    virtual.drive({ forward: 0.4 });
    virtual.advance(1);
    near(virtual.truth.y, 0.38 / 2, 0.001);
  });
});
