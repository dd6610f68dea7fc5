// The motors against what the ESP32's PWM and restart really do.
import assert from "node:assert/strict";
import fc from "fast-check";
import { Host, Robot, startRobot } from "reckon-xs";
import { MockBoard } from "reckon-xs/testing";
import { abortHook } from "#dist/modules/robot/start.js";
import { forAll, near } from "../../../support/assert.js";
import { MOTOR_WIRINGS } from "../../../support/configs.js";
import { driven, eager } from "./driven.js";

const SLOW = [
  ["servo-pulse", 50],
  ["servo-pulse", 333],
  ["two-input", 100],
  ["pwm-direction", 100],
  ["two-input", 1000],
];

/** One motor, on a PWM that notes when each pin is written. */
function watched(type, hz) {
  const board = new MockBoard();
  const { io, clock } = board.host;
  const gaps = [];
  class PWM extends io.PWM {
    write(duty) {
      gaps.push(clock.now() - (this.writtenAt ?? -Infinity));
      this.writtenAt = clock.now();
      super.write(duty);
    }
  }
  const motors = [{ name: "left", type, hz, timeout: 60, ...MOTOR_WIRINGS[type](13, 27) }];
  const config = { gyro: { type: "adxrs450" }, motors };
  const robot = new Robot({ host: new Host({ io: { ...io, PWM }, clock }), config });
  const power = {
    "servo-pulse": () => (board.getPulseWidth(13) - 0.0015) / 0.0005,
    "two-input": () => board.getDuty(13) - board.getDuty(27),
    "pwm-direction": () => board.getDuty(13) * (board.getLevel(27) ? 1 : -1),
  }[type];
  return { board, robot, motor: robot.getMotor("left"), gaps, power };
}

describe("the mock PWM", () => {
  const secondsOfThreeWrites = (chip) => {
    const board = new MockBoard({ chip });
    const pwm = new board.host.io.PWM({ pin: 13, hz: 50, resolution: 14 });
    board.advance(0.005);
    return [1, 2, 3].map((duty) => (pwm.write(duty), board.seconds));
  };

  it("blocks until the write before has taken effect, on the first ESP32 alone", () => {
    assert.deepEqual(secondsOfThreeWrites("esp32"), [0.005, 0.02, 0.04]);
    assert.deepEqual(secondsOfThreeWrites("esp32s3"), [0.005, 0.005, 0.005]);
  });
});

describe("a motor with slow PWM", () => {
  for (const [type, hz] of SLOW) {
    it(`is written at most once a period, and has its last power after one: ${type} at ${hz} Hz`, () => {
      const steps = fc.array(fc.tuple(fc.constantFrom(0, 0.25, 1, -0.5), fc.integer({ min: 0, max: 25 })));
      forAll(steps, (powersAndWaits) => {
        const { board, motor, gaps, power } = watched(type, hz);
        let waited = 0;
        for (const [wanted, ms] of powersAndWaits) {
          motor.set(wanted);
          board.advance(ms / 1000);
          waited += ms / 1000;
          // A timer has steps of a millisecond.
          if (ms > 1000 / hz) near(power(), wanted, 0.003);
        }
        near(board.seconds, waited, 1e-9);
        assert.ok(Math.min(...gaps) > 1 / hz);
      });
    });

    it(`is off when \`disable\` returns, and a power that was waiting is dropped: ${type} at ${hz} Hz`, () => {
      const { board, robot, motor, power } = watched(type, hz);
      board.advance(0.1);
      motor.set(1);
      motor.set(-1);
      robot.disable();
      near(power(), 0, 0.003);
      assert.ok(board.seconds <= 0.1 + 1 / hz + 1e-6);
      robot.enable();
      board.advance(0.1);
      near(power(), 0, 0.003);
    });
  }

  it("is written no more once the robot is closed", () => {
    const { board, robot, motor, gaps } = watched("servo-pulse", 50);
    motor.set(1);
    robot.close();
    board.advance(0.1);
    assert.equal(gaps.length, 1);
  });
});

describe("a restart", () => {
  for (const type of Object.keys(MOTOR_WIRINGS)) {
    function driving() {
      const rig = eager({}, type);
      rig.robot.enable();
      rig.virtual.advance(1);
      return rig;
    }

    it(`leaves ${type} motors running, until start-up stops them before the user's code`, () => {
      const { virtual, board, config, isPowered } = driving();
      virtual.restart();
      virtual.advance(1);
      near(virtual.truth.y, 0.95, 0.05);
      let before;
      const robot = startRobot(virtual.host, config, (host) => {
        before = [isPowered(), board.isPulledUp(13)];
        return new Robot({ host, config }).start();
      });
      virtual.advance(3);
      assert.deepEqual([before, robot.isEnabled(), robot.getHealth().status], [[false, false], false, "ok"]);
      near(virtual.truth.y, 1, 0.05);
    });

    it(`after an uncaught error finds ${type} motors stopped by the abort hook`, () => {
      const { virtual, isPowered } = driving();
      assert.equal(abortHook(virtual.host)("unhandled exception", new Error("jammed")), true);
      virtual.restart();
      assert.equal(isPowered(), false);
    });
  }

  it("is not caused by a cancelled helper that nothing awaited, unless the memory has run out", async () => {
    const { virtual, robot, isPowered } = eager({ enable: undefined });
    const abort = abortHook(virtual.host);
    let waiting;
    robot.run((own) => (waiting = own.sleep(1))).cancel();
    const cancelled = await waiting.catch((error) => error);
    virtual.advance(0.1);
    assert.deepEqual([abort("unhandled rejection", cancelled), isPowered()], [false, true]);
    assert.deepEqual([abort("memory full", cancelled), isPowered()], [true, false]);
    assert.equal(abort("unhandled rejection", new Error("jammed")), true);
  });

  it("stops the motors even if the rest of the config is refused", () => {
    const { virtual, robot, config, isPowered } = driven({ enable: undefined });
    robot.getMotor("left").set(1);
    virtual.restart();
    const failure = startRobot(
      virtual.host,
      { ...config, gyro: {} },
      (host, config) => new Robot({ host, config }),
    );
    assert.match(failure.message, /gyro.type/);
    assert.equal(isPowered(), false);
  });
});
