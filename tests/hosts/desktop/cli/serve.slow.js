import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { near } from "../../../support/assert.js";
import { assertRefused, reckon, startReckon, until } from "../../../support/cli.js";
import { withMotors } from "../../../support/configs.js";
import { defaultConfig, scratch } from "../../../support/files.js";
import { openClient, openSocket } from "../../../support/tcp-client.js";

describe("reckon sim --serve", () => {
  const servers = [];
  afterEach(() => Promise.all(servers.splice(0).map((server) => server.stop())));

  async function serve(...args) {
    const config = scratch("served.json", JSON.stringify({ ...withMotors(defaultConfig()), enable: {} }));
    const server = startReckon("sim", "--serve", "0", "--config", config, ...args);
    servers.push(server);
    server.port = Number(await until(() => /tcp:\/\/127\.0\.0\.1:(\d+)/.exec(server.output)?.[1]));
    return server;
  }

  it("runs a disabled robot in real time, for one client, until Ctrl-C", async () => {
    const server = await serve();
    const client = await openClient(server.port);
    const before = await client.request("read");
    await sleep(500);
    await client.request("enable");
    const after = await client.request("read");
    assert.deepEqual([before.enabled, after.enabled], [false, true]);
    assert.ok(after.time > before.time + 0.1);

    const second = await openSocket(server.port);
    assert.match(Buffer.concat(await second.toArray()).toString(), /the robot has another client/);
    assertRefused(reckon("sim", "--serve", `${server.port}`), /cannot serve on port \d+: it is in use/);
    assert.equal(await server.stop(), 0);
  });

  it("closes 10 MB of random bytes and 200 idle connections, and still answers", async () => {
    const { port } = await serve();
    const noisy = await openSocket(port);
    noisy.write(Buffer.concat([Buffer.of(0), randomBytes(1e7)]));
    await noisy.resume().ended;
    for (let count = 0; count < 200; count++) (await openSocket(port)).destroy();
    await sleep(300);
    const { pose, health } = await (await openClient(port)).request("read");
    near(Math.hypot(pose.x, pose.y), 0, 1e-9);
    assert.equal(health.faults.exceptions, 0);
  });

  it("reports robot code that failed at start", async () => {
    const main = scratch("broken.mjs", 'export function main() { throw new Error("no arm"); }');
    const client = await openClient((await serve("--main", main)).port);
    await assert.rejects(client.request("info"), /the robot did not start: no arm/);
  });
});
