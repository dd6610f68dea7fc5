import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { VirtualRobot } from "reckon-xs/testing";
import { main } from "./dist/main.js";

const config = JSON.parse(readFileSync(new URL("robot.json", import.meta.url), "utf8"));

/** Starts and enables the robot code with the dials at these positions. `path` fills with where the robot truly goes. */
function start(routine, side, options = {}) {
  const virtual = new VirtualRobot({ config, ...options });
  virtual.setDial(0, routine);
  virtual.setDial(1, side);
  const robot = main(virtual.host, config);
  const path = [];
  robot.onTick(() => path.push(virtual.truth));
  robot.enable();
  return { virtual, robot, path };
}

function assertNear(place, x, y) {
  const miss = Math.hypot(place.x - x, place.y - y);
  assert.ok(miss < 0.05, `${(1000 * miss).toFixed(0)} mm from ${x}, ${y}`);
}

function assertPasses(path, x, y) {
  assert.ok(
    path.some((place) => Math.hypot(place.x - x, place.y - y) < 0.05),
    `it never reached ${x}, ${y}`,
  );
}

describe("the robot code", () => {
  it("drives a 1 m square to the right", async () => {
    const { virtual, path } = start(1, 1);
    await virtual.advanceAsync(30);
    assertPasses(path, 0, 1);
    assertPasses(path, 1, 1);
    assertPasses(path, 1, 0);
    assertNear(virtual.truth, 0, 0);
    assert.ok(Math.abs(virtual.truth.angle - 360) < 2, `it turned ${virtual.truth.angle}°`);
  });

  it("drives it to the left, from wherever it starts", async () => {
    const { virtual, path } = start(1, 2, { start: { x: 2, y: 3, heading: 90 } });
    await virtual.advanceAsync(30);
    assertPasses(path, 3, 3);
    assertPasses(path, 3, 4);
    assertPasses(path, 2, 4);
    assertNear(virtual.truth, 2, 3);
    assert.ok(Math.abs(virtual.truth.angle + 270) < 2, `it turned to ${virtual.truth.angle}°`);
  });

  it("disables itself when it is done, and runs what the dials choose at the next press", async () => {
    const { virtual, robot, path } = start(3, 1);
    await virtual.advanceAsync(10);
    assert.equal(robot.isEnabled(), false);
    virtual.setDial(0, 2);
    for (const level of [0, 1]) {
      virtual.board.setLevel(config.enable.pin, level);
      await virtual.advanceAsync(0.1);
    }
    await virtual.advanceAsync(20);
    assertPasses(path, 1, 0);
    assertNear(virtual.truth, 0, 0);
  });

  it("follows the joystick at the dial's last position", async () => {
    const { virtual, robot } = start(4, 1);
    robot.getJoystick = () => ({ forward: 0.5, right: 0, turn: 0, buttons: 0 });
    await virtual.advanceAsync(3.1);
    assertNear(virtual.truth, 0, 0.9);
  });

  it("stays still without its gyro", async () => {
    const { virtual } = start(1, 1, { gyro: { unplugged: true } });
    await virtual.advanceAsync(10);
    assert.equal(virtual.truth.y, 0);
  });
});
