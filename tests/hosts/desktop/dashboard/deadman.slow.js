import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { until } from "../../../support/cli.js";
import { drivenSource, powerOf } from "./driven.js";

describe("the dashboard's server, with a robot that a page has enabled", () => {
  let virtual, robot, wire, source;
  beforeEach(async () => ({ virtual, robot, wire, source } = await drivenSource()));
  afterEach(() => source.close());

  async function repeat(seconds, send) {
    for (const end = Date.now() + 1000 * seconds; Date.now() < end; await sleep(50)) await send();
  }
  const steer = (page) => source.command("setJoystick", { page, forward: 1 });

  it("stops it when that page falls silent, whatever else is sent", async () => {
    await source.command("enable", { page: "first" });
    await repeat(1, () => steer("first"));
    assert.ok(powerOf(virtual) > 0.3);
    await assert.rejects(steer("second"), /another page has enabled the robot/);

    let poweredAt;
    robot.onTick(() => powerOf(virtual) !== 0 && (poweredAt = virtual.board.seconds));
    await steer("first");
    const silentAt = virtual.board.seconds;
    await repeat(1.2, () => Promise.allSettled([steer("second"), source.command("getSettings", {})]));
    assert.ok(poweredAt - silentAt < 0.6, `${poweredAt - silentAt} s`);
    await repeat(0.2, () => steer("first"));
    assert.deepEqual([robot.isEnabled(), source.description.enabled], [false, false]);
  });

  it("does not let an enable that was stuck on the way start it", async () => {
    const { write } = wire;
    const stuck = [];
    wire.write = (bytes) => void stuck.push(bytes);
    let wasEnabled = false;
    robot.onTick(() => (wasEnabled ||= robot.isEnabled()));
    const refused = assert.rejects(source.command("enable", { page: "first" }), /no answer/);
    await repeat(0.4, () => source.command("setJoystick", { page: "first" }));
    await refused;
    wire.write = write;
    wire.write(Buffer.concat(stuck));
    await sleep(400);
    assert.equal(wasEnabled, false);
  });

  it("still steers a board that cannot keep up with the page", async () => {
    await source.close();
    ({ virtual, robot, source } = await drivenSource({ callbackTime: (periodMs) => (periodMs ? 0 : 0.014) }));
    await source.command("enable", { page: "first" });
    await repeat(2, () => steer("first"));
    let idleTicks = 0;
    robot.onTick(() => (idleTicks += 1 - robot.getJoystick().forward));
    await repeat(2, () => steer("first"));
    assert.ok(idleTicks < 20, `${idleTicks} of 200 ticks`);
  });

  it("lets go when the robot disables itself, and leaves alone one that its own code enabled", async () => {
    await source.command("enable", { page: "first" });
    robot.disable();
    await until(async () => (await steer("first"), source.description.driver === undefined));
    robot.enable();
    await repeat(0.3, () => steer("second"));
    assert.equal(robot.getJoystick().forward, 1);
    await sleep(700);
    assert.deepEqual([robot.isEnabled(), robot.getJoystick().forward], [true, 0]);
  });

  it("enables nothing for a caller that is not a page", async () => {
    await assert.rejects(source.command("enable", {}), /which page/);
  });
});
