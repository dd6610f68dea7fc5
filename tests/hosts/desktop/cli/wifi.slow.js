// The commands with --port tcp://, end to end.
import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { shortestTurn } from "reckon-xs";
import { near, nearAll } from "../../../support/assert.js";
import { replay, rowsOf, startReckon, until } from "../../../support/cli.js";
import { scratch } from "../../../support/files.js";
import { follow } from "../../../support/follow-prompts.js";
import { wifiRobot } from "../../../support/wifi-robot.js";

const COMMANDS = [
  ["doctor"],
  ["calibrate"],
  ["record", scratch("never.csv")],
  ["monitor", "--http-port", "0"],
];

describe("over Wi-Fi", function () {
  this.timeout(120_000);
  let served, command;
  afterEach(async () => {
    command?.child.kill("SIGKILL");
    await served?.close();
    served = undefined;
  });

  async function assertAllFail(url, message) {
    const commands = COMMANDS.map((args) => startReckon(...args, "--port", url));
    for (const each of commands) {
      assert.equal(await each.exit, 1);
      assert.match(each.output, message);
    }
    assert.equal(existsSync(scratch("never.csv")), false);
  }

  async function startRecording(name) {
    const path = scratch(name);
    const text = () => (existsSync(path) ? readFileSync(path, "utf8") : "");
    const count = () => text().split("\n").length;
    const rowsMore = (more, from = count()) => until(() => count() > from + more);
    command = startReckon("record", path, "--port", served.url);
    await rowsMore(50);
    return { path, text, rowsMore };
  }

  it("says to join the robot's network when nothing answers", async () => {
    const silent = createServer((socket) => socket.on("error", () => {}).resume());
    await once(silent.listen(0, "127.0.0.1"), "listening");
    const url = `tcp://127.0.0.1:${silent.address().port}`;
    const advice = /^reckon: no answer from tcp:\S+.*; join the robot's Wi-Fi network.*\n$/;
    await assertAllFail(url, advice).finally(() => once(silent.close(), "close"));
    await assertAllFail(url, advice);
  });

  it("tells a second client why it is refused, and the first loses nothing", async () => {
    served = await wifiRobot();
    await startRecording("first.csv");
    await assertAllFail(
      served.url,
      /^reckon: tcp:\S+ refused the connection: the robot has another client\n$/,
    );
    assert.equal(await command.stop(), 0);
    assert.match(command.output, / 0 samples were lost/);
  });

  it("loses no row of a recording to stalls of 0.1 and 0.3 s", async () => {
    served = await wifiRobot();
    const { path, text, rowsMore } = await startRecording("stalled.csv");
    served.virtual.drive({ forward: 0.5, turn: 40 });
    for (const seconds of [0.1, 0.3, 0.3, 0.3, 0.3]) {
      await served.proxy.stall(seconds);
      await rowsMore(30);
    }
    assert.equal(await command.stop(), 0);
    assert.match(command.output, / 0 samples were lost/);
    const rows = rowsOf(text());
    assert.ok(rows.slice(1).every((row, index) => row.time_s - rows[index].time_s < 0.015));
    near(shortestTurn(rows.at(-1).device_angle_deg, replay(path).at(-1).heading_deg), 0, 0.01);
  });

  it("records through a long stall, a cut and a restart, marks each gap, and keeps what came before", async () => {
    served = await wifiRobot();
    const { path, text, rowsMore } = await startRecording("gaps.csv");
    served.virtual.drive({ forward: 0.5, turn: 40 });
    const before = text();
    await served.proxy.stall(3);
    await rowsMore(400);
    served.proxy.cut();
    await until(() => /gap: \d+ samples/.test(text()));
    await rowsMore(100);
    served.virtual.drive();
    served.restart();
    await until(() => text().includes("gap: the robot restarted"));
    await rowsMore(200);
    served.virtual.drive({ turn: -70 });
    await rowsMore(100);
    assert.equal(await command.stop(), 0);

    assert.ok(text().startsWith(before));
    assert.match(command.output, /has dropped; trying again\n[^]*The link is back[^]*the robot restarted/);
    const rows = rowsOf(text());
    const steps = rows
      .slice(1)
      .map((row, index) => ({ log: row.log, seconds: row.time_s - rows[index].time_s }));
    const gaps = steps.filter(({ seconds }) => seconds > 0.1);
    assert.equal(gaps.pop().log, "gap: the robot restarted");
    assert.ok(gaps.length > 0);
    for (const { log, seconds } of gaps)
      near(Number(/^gap: (\d+) samples were lost/.exec(log)[1]), 100 * seconds, 2);
    assert.ok(rows.at(-1).device_angle_deg < -30);
    near(shortestTurn(rows.at(-1).device_angle_deg, replay(path).at(-1).heading_deg), 0, 0.01);
  });

  it("checks a robot through stalls and cuts, and starts again after a restart", async () => {
    served = await wifiRobot({ speed: 4 });
    command = startReckon("doctor", "--port", served.url);
    let spins = 0;
    const meddle = ({ kind }) => {
      if (kind !== "spin") served.proxy.cut();
      else if (spins++ === 0) served.restart();
      else served.proxy.stall(2);
    };
    assert.equal(await follow(command, served, meddle), 0, command.output);
    assert.match(
      command.output,
      /The link is back[^]*restarted during the check.*Start again[^]*No faults found/,
    );
    assert.equal(served.robot.isEnabled(), false);
  });

  it("calibrates through a restart, and a cut as it saves", async () => {
    served = await wifiRobot({ speed: 4, wheels: [{ diameter: 0.072 }] });
    command = startReckon("calibrate", "--port", served.url, "--only", "push");
    let [restarts, sets] = [0, 0];
    served.proxy.onCommand = ({ command }) => {
      if (command === "setSettings" && ++sets)
        served.proxy.stall(0.3, ["fromRobot"]).then(() => served.proxy.cut());
    };
    const meddle = ({ kind }) => kind === "push" && restarts++ === 0 && served.restart();
    assert.equal(await follow(command, served, meddle), 0, command.output);
    assert.match(
      command.output,
      /Refused: the robot restarted during the move[^]*before +after[^]*dropped[^]*Saved/,
    );
    assert.deepEqual([sets, served.robot.isEnabled()], [1, false]);
    served.restart();
    nearAll(served.robot.getSettings().wheels[0], { diameter: 0.072 }, 0.0002);
  });
});
