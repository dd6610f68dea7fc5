// Whatever happens and in whatever order, no motor runs while the robot is disabled, or long after its client fell silent.
import assert from "node:assert/strict";
import fc from "fast-check";
import { Robot, startRobot } from "reckon-xs";
import { VirtualRobot } from "reckon-xs/testing";
import { withMotors } from "../../../support/configs.js";
import { defaultConfig } from "../../../support/files.js";
import { driveOn, setBoth } from "../driving/driven.js";
import { command, frame } from "./client.js";

const MOTOR_PINS = [13, 27, 16, 17];
const BUTTON = 4;
const BYTES_PER_SECOND = 11_520;
const STEP = 0.01;

/** A robot whose code wants power in three ways at once, and an account of what its client has sent. */
class Trial {
  poweredSteps = 0;
  #config;
  #virtual;
  #robot;
  #routine;
  #throws = false;
  /** Set from when a command enables the robot until it is next disabled. */
  #isClients = false;
  #isLocal = false;
  /** When the bytes sent so far will have arrived, and when each valid command among them does. */
  #lineBusyUntil = 0;
  #arrivals = [];

  constructor(hasEnable) {
    this.#config = { ...withMotors(defaultConfig()), enable: hasEnable ? { pin: BUTTON } : undefined };
    this.#virtual = new VirtualRobot({ config: this.#config });
    this.#virtual.board.setLevel(BUTTON, 1);
    this.#boot();
  }

  send(bytes, isValid = false) {
    const { board } = this.#virtual;
    this.#lineBusyUntil = Math.max(this.#lineBusyUntil, board.seconds) + bytes.length / BYTES_PER_SECOND;
    if (isValid) this.#arrivals.push(this.#lineBusyUntil);
    board.serial.send(bytes);
  }

  enableInCode() {
    this.#isLocal = true;
    this.#robot.enable();
    this.#isLocal = false;
  }

  disableInCode() {
    this.#robot.disable();
    this.#check();
  }

  /** Once the line is quiet, so that whoever enables the robot meanwhile is the button. */
  async pressButton() {
    await this.wait(0.6);
    this.#isLocal = true;
    for (const level of [0, 1]) {
      this.#virtual.board.setLevel(BUTTON, level);
      await this.wait(0.1);
    }
    this.#isLocal = false;
  }

  throwError() {
    this.#throws = true;
  }

  cancel() {
    this.#routine.cancel();
    this.#routine = this.#robot.run(driveOn, { timeout: 0.3 });
  }

  blockReplies(isBlocked) {
    this.#virtual.board.serial.blocked = isBlocked;
  }

  /** As the watchdog does, which leaves the PWM running. */
  restart() {
    this.#virtual.restart();
    this.#boot();
    this.#check();
    assert.equal(this.#robot.isEnabled(), !this.#config.enable);
  }

  async wait(seconds) {
    for (let waited = 0; waited < seconds; waited += STEP) {
      this.#virtual.advance(STEP);
      for (let depth = 0; depth < 8; depth++) await undefined;
      this.#check();
    }
  }

  #boot() {
    const main = (host, config) => new Robot({ host, config }).start();
    const robot = startRobot(this.#virtual.host, this.#config, main);
    this.#robot = robot;
    this.#isClients = false;
    this.#lineBusyUntil = 0;
    this.#arrivals = [];
    robot.internals.enabling.onChange((isEnabled) => (this.#isClients = isEnabled && !this.#isLocal));
    robot.onTick(() => {
      setBoth(robot, 0.5);
      if (!this.#throws) return;
      this.#throws = false;
      throw new Error("a slip");
    });
    robot.whileEnabled((own) => driveOn(own, 0.3));
    this.#routine = robot.run(driveOn);
  }

  #isPowered() {
    return MOTOR_PINS.some((pin) => this.#virtual.board.getDuty(pin) > 0);
  }

  #check() {
    if (!this.#isPowered()) return;
    const now = this.#virtual.board.seconds;
    const silence = now - this.#arrivals.findLast((time) => time <= now);
    assert.ok(this.#robot.isEnabled(), "a motor has power while the robot is disabled");
    assert.ok(!this.#isClients || silence <= 0.6, `a motor has power after ${silence} s of silence`);
    this.poweredSteps += this.#isClients;
  }
}

const act = (method, ...args) => fc.tuple(fc.constant(method), ...args);
const sends = (bytes, isValid) => act("send", bytes, fc.constant(isValid));
const EVENTS = fc.oneof(
  { weight: 4, arbitrary: sends(fc.constant(command("enable")), true) },
  sends(fc.constant(command("disable")), true),
  sends(fc.constantFrom(command("read"), command("save"), command("setJoystick", { turn: 1 })), true),
  sends(fc.uint8Array({ maxLength: 600, size: "max" }), false),
  sends(fc.constantFrom(frame("{oops"), command("dance"), command("enable").subarray(0, 20)), false),
  act("enableInCode"),
  act("disableInCode"),
  act("pressButton"),
  act("throwError"),
  act("cancel"),
  act("blockReplies", fc.boolean()),
  act("restart"),
);
const PAUSES = fc.constantFrom(0, 0.01, 0.03, 0.2, 0.45, 0.7);

describe("a robot under any mix of enables, disables, errors, cancels, noise, silence and restarts", () => {
  it("never has power while it is disabled, or 0.6 s after its client fell silent", async () => {
    let poweredSteps = 0;
    const story = fc.array(fc.tuple(EVENTS, PAUSES), { minLength: 5, maxLength: 14 });
    const property = fc.asyncProperty(fc.boolean(), story, async (hasEnable, events) => {
      const trial = new Trial(hasEnable);
      for (const [[method, ...args], pause] of events) {
        await trial[method](...args);
        await trial.wait(pause);
      }
      await trial.wait(0.8);
      poweredSteps += trial.poweredSteps;
    });
    await fc.assert(property, { seed: 16, numRuns: 60 });
    assert.ok(poweredSteps > 1000, "a client hardly ever had the robot driving");
  });
});
