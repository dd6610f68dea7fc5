import assert from "node:assert/strict";
import { turnRate } from "./dist/autonomous.js";
import { onVirtualRobot } from "./dist/on-virtual-robot.js";

describe("the autonomous routine", () => {
  it("turns the short way round", () => {
    assert.equal(turnRate({ pidGet: () => 350 }, 10), 80);
  });

  for (const [row, side, angle] of [
    [1, 1, -45],
    [2, 2, 90],
    [3, 1, -135],
  ]) {
    it(`turns to ${angle}° with the dials at ${row} and ${side}`, () => {
      const robot = onVirtualRobot(row, side);
      robot.advance(5);
      assert.ok(Math.abs(robot.truth.angle - angle) < 0.5, `ended at ${robot.truth.angle}°`);
    });
  }

  it("stays still without its gyro", () => {
    const robot = onVirtualRobot(2, 2);
    robot.gyro.unplugged = true;
    robot.advance(5);
    assert.equal(robot.truth.angle, 0);
  });
});
