// The client and the firmware's TCP link, through a proxy that stalls, splits, merges and cuts.
import assert from "node:assert/strict";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { LiveSource } from "#dist/hosts/desktop/dashboard/live-source.js";
import { Dropped, RobotClient } from "#dist/hosts/desktop/serial/robot-client.js";
import { tcpAddressOf } from "#dist/hosts/desktop/serial/tcp-address.js";
import { openTcp } from "#dist/hosts/desktop/serial/tcp-wire.js";
import { until } from "../../../support/cli.js";
import { wifiRobot } from "../../../support/wifi-robot.js";
import { main } from "../dashboard/driven-main.js";
import { drivenConfig, powerOf } from "../dashboard/driven.js";

/** Every callback takes time, so that a burst of them after a stall could make a tick late. */
const callbackTime = (periodMs) => (periodMs === 10 || periodMs === 0 ? 0.002 : 0.0002);

describe("a flaky Wi-Fi link", function () {
  this.timeout(120_000);
  let served, client;
  beforeEach(async () => (served = await wifiRobot({ config: drivenConfig(), main, callbackTime })));
  afterEach(async () => {
    await client.close();
    await served.close();
  });
  const openWire = (patienceMs) => openTcp(tcpAddressOf(served.url), patienceMs);

  it("makes no tick late, has nothing done twice, and runs no motor 0.6 s after the last command", async () => {
    const { virtual, robot, proxy } = served;
    const { tunables } = robot.internals;
    const set = tunables.set.bind(tunables);
    const [obeyed, answered] = [[], []];
    tunables.set = (name, value) => (obeyed.push(value), set(name, value));
    let [arrivedAt, longest, enables] = [0, 0, 0];
    proxy.onCommand = () => (arrivedAt = virtual.board.seconds);
    robot.internals.enabling.onChange((isEnabled) => (enables += Number(isEnabled)));
    robot.onTick(() => powerOf(virtual) && (longest = Math.max(longest, virtual.board.seconds - arrivedAt)));

    client = new LiveSource(await openWire(), { rate: 20 });
    let gain = 0.3;
    const tune = (value) =>
      client.command("setTunable", { name: "gain", value }).then(() => answered.push(value));
    const timers = [
      setInterval(() => client.command("setJoystick", { page: "page", forward: 1 }), 50),
      setInterval(() => tune((gain += 0.001)).catch(() => {}), 200),
    ];
    const cutAfter = (ways) => proxy.stall(0.4, ways).then(() => proxy.cut());
    const troubles = [
      ...[0.1, 0.3].map((seconds) => ({ rides: true, run: () => proxy.stall(seconds) })),
      ...[0.7, 3].map((seconds) => ({ run: () => proxy.stall(seconds) })),
      { run: () => proxy.stall(1.2, ["toRobot"]) },
      { run: () => proxy.stall(3, ["fromRobot"]) },
      { run: () => proxy.cut() },
      { run: () => cutAfter(["toRobot"]) },
      { run: () => cutAfter(["fromRobot"]) },
      { run: () => (proxy.abandon(), until(() => !client.description.connected)) },
    ];
    try {
      for (const { rides = false, run } of troubles) {
        await client.command("enable", { page: "page" });
        await until(() => powerOf(virtual) > 0.2);
        await run();
        const before = gain;
        await until(() => answered.at(-1) > before && client.description.connected);
        await sleep(400);
        assert.equal(robot.isEnabled(), rides, String(run));
      }
    } finally {
      timers.forEach(clearInterval);
    }
    assert.ok(longest > 0.4 && longest <= 0.6, `${longest} s`);
    assert.equal(enables, troubles.filter(({ rides }) => !rides).length);
    assert.deepEqual(obeyed, [...new Set(obeyed)]);
    assert.ok(answered.every((value) => obeyed.includes(value)));
    assert.ok(obeyed.length > answered.length, "a cut has lost the reply to a command that was done");
    assert.equal(robot.getHealth().faults.overruns, 0);
  });

  it("asks a question again on the next connection, and no other command", async () => {
    client = new RobotClient(await openWire());
    const sent = [];
    served.proxy.onCommand = ({ command }) => sent.push(command);
    const stalled = served.proxy.stall(0.4, ["fromRobot"]);
    const [reading, zeroed] = [client.request("read"), assert.rejects(client.request("zero"), Dropped)];
    await stalled;
    served.proxy.cut();
    await zeroed;
    await assert.rejects(client.request("enable"), /the robot is not connected/);
    assert.equal((await reading).enabled, false);
    assert.deepEqual(
      sent.filter((command) => command !== "getTiming"),
      ["read", "zero", "read"],
    );
  });

  it("keeps an idle client's place, without keeping its robot enabled", async () => {
    client = new RobotClient(await openWire());
    await client.request("enable");
    await assert.rejects(openWire(), /refused the connection: the robot has another client/);
    assert.equal((await client.request("read")).enabled, false);
  });

  it("gives up in the end, and fails the commands that were waiting", async () => {
    client = new RobotClient(await openWire(1000));
    const reasons = [];
    client.on("drop", (reason) => reasons.push(reason));
    await Promise.all([once(client, "drop"), served.proxy.close()]);
    await assert.rejects(client.request("info"), /lost the connection to tcp:/);
    assert.match(
      reasons.join("\n"),
      /^the link to \S+ has dropped\nno answer from .*; join the robot's Wi-Fi.*$/,
    );
  });
});
