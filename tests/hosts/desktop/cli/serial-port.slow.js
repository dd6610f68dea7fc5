// The commands, the real serial library, a pseudo-terminal and the firmware, end to end.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { shortestTurn } from "reckon-xs";
import { startRobot } from "#dist/modules/robot/start.js";
import { slowBoard } from "../../../modules/robot/link/estimate.js";
import { near } from "../../../support/assert.js";
import {
  replay,
  rowsOf,
  skipWithout,
  startMonitor,
  startReckon,
  until,
  which,
} from "../../../support/cli.js";
import { withImu } from "../../../support/configs.js";
import { defaultConfig, scratch } from "../../../support/files.js";
import { follow } from "../../../support/follow-prompts.js";
import { PtyRobot } from "../../../support/pty-robot.js";
import { rig } from "../../../support/rig.js";

/** 2% of scale error, and wheels that are not where, or what, the config says. */
const FLAWED = {
  gyro: { fullTurnCcw: 352.8, fullTurnCw: 353.5 },
  wheels: [
    { offset: -0.11, diameter: 0.072 },
    { offset: 0.19, reversed: true },
  ],
};

describe("over a serial port", function () {
  this.timeout(120_000);
  let pty, command;
  before(function () {
    skipWithout(this, which("socat"), "socat");
  });
  afterEach(async () => {
    command?.child.kill("SIGKILL");
    await pty?.close();
  });

  it("calibrates through noise and a reset; restarted, the robot ends ten turns within 0.5° and 10 mm", async () => {
    pty = await new PtyRobot(20, FLAWED).plugIn();
    pty.noise = 0.0002;
    command = startReckon("calibrate", "--port", pty.path);
    let resets = 0;
    const code = await follow(command, pty, (task) => task.kind === "push" && resets++ === 0 && pty.reset());
    assert.equal(code, 0, command.output);
    assert.match(command.output, /Refused: the robot restarted during the move[^]*before +after[^]*Saved/);

    for (const degrees of [3600, -3600]) {
      const { robot, turn } = rig({ ...FLAWED, seed: 2, flash: pty.board.flash, rest: 10 });
      let furthest = 0;
      robot.onTick(() => (furthest = Math.max(furthest, Math.hypot(robot.getPose().x, robot.getPose().y))));
      turn(degrees);
      near(robot.inertial.getAngle(), degrees, 0.5);
      near(furthest, 0, 0.01);
    }
  });

  it("calibrates a board that is as slow as the estimate allows, with no overrun and no lost command", async () => {
    const config = withImu(defaultConfig());
    pty = await new PtyRobot(20, { ...FLAWED, config, callbackTime: slowBoard() }).plugIn();
    command = startReckon("calibrate", "--port", pty.path);
    // The long commands come at the end. Their pieces are paced in real time, so the robot must then run in it too.
    assert.equal(
      await follow(
        command,
        pty,
        () => {},
        () => pty.setSpeed(1),
      ),
      0,
      command.output,
    );
    const count = (chunks, type) =>
      Buffer.concat(chunks).toString("latin1").split(`\xa5\x5a\x01${type}`).length - 1;
    const commands = count(pty.toRobot, "\x01");
    await until(() => count(pty.fromRobot, "\x02") === commands);
    assert.ok(commands > 20);
    assert.deepEqual([pty.robot.getHealth().faults.overruns, pty.board.serial.lost], [0, 0]);
  });

  for (const name of ["doctor", "calibrate"]) {
    it(`disables the robot before ${name} asks for hands on it, and again after a restart`, async () => {
      pty = await new PtyRobot(5).plugIn();
      command = startReckon(name, "--port", pty.path);
      await until(() => command.output.includes("press Enter"));
      assert.equal(pty.robot.isEnabled(), false);
      pty.reset();
      assert.equal(pty.robot.isEnabled(), true);
      await until(() => !pty.robot.isEnabled());
    });
  }

  it("shows an error at start in every command", async () => {
    pty = await new PtyRobot(5).plugIn();
    pty.robot.close();
    startRobot(pty.board.host, defaultConfig(), () => assert.fail("no arm"));
    for (const args of [["calibrate"], ["doctor"], ["record", scratch("never.csv")]]) {
      command = startReckon(...args, "--port", pty.path);
      assert.equal(await command.exit, 1);
      assert.match(command.output, /the robot did not start: no arm/);
    }
    command = await startMonitor("--port", pty.path);
    await until(() => command.output.includes("the robot did not start: no arm"));
  });

  it("changes nothing if the cable is pulled during calibration", async () => {
    pty = await new PtyRobot(20, FLAWED).plugIn();
    command = startReckon("calibrate", "--port", pty.path);
    assert.equal(await follow(command, pty, (task) => task.kind === "turn" && pty.unplug()), 1);
    assert.match(command.output, /reckon: lost the connection to .*\n$/);
    assert.deepEqual([pty.board.flash.writes, pty.robot.getSettings().wheels[0].diameter], [0, 0.07]);
  });

  for (const ending of ["a pulled cable", "Ctrl-C"]) {
    it(`records through noise and a reset, and ${ending} leaves a file that replays`, async () => {
      pty = await new PtyRobot(4).plugIn();
      const path = scratch(`${ending}.csv`);
      const lines = () => (existsSync(path) ? readFileSync(path, "utf8").split("\n") : []);
      const checkpoints = () => lines().filter((line) => line.includes("sensors")).length;
      const rowsMore = (count, from = lines().length) => until(() => lines().length > from + count);
      command = startReckon("record", path, "--port", pty.path);
      await rowsMore(200);
      pty.virtual.drive({ forward: 0.5, turn: 40 });
      pty.noise = 0.005;
      await rowsMore(100);
      pty.noise = 0;
      await until(() => checkpoints() > 1);
      const before = checkpoints();
      pty.reset();
      await until(() => checkpoints() > before);
      await rowsMore(200);
      pty.virtual.drive({ turn: -70 });
      await rowsMore(200);

      if (ending === "Ctrl-C") command.stop();
      else await pty.unplug();
      assert.equal(await command.exit, ending === "Ctrl-C" ? 0 : 1);
      assert.match(command.output, /the robot restarted[^]*Wrote \d+ rows .* [1-9]\d* samples were lost/);
      const last = rowsOf(readFileSync(path, "utf8")).at(-1);
      assert.ok(last.device_angle_deg < -100);
      near(shortestTurn(last.device_angle_deg, replay(path).at(-1).heading_deg), 0, 0.01);
    });
  }

  it("monitors through noise, a reset and a pulled cable", async () => {
    pty = await new PtyRobot(2).plugIn();
    pty.noise = 0.001;
    command = await startMonitor("--port", pty.path);
    let events = "";
    const stream = (await fetch(`${command.url}events`)).body.pipeThrough(new TextDecoderStream());
    stream.pipeTo(new WritableStream({ write: (text) => void (events += text) })).catch(() => {});
    const sees = (pattern) => ((events = ""), until(() => pattern.test(events)));
    const headers = { "Content-Type": "application/json", Origin: command.url.slice(0, -1) };
    const setHeading = async (heading) => {
      await fetch(`${command.url}command`, {
        method: "POST",
        headers,
        body: JSON.stringify({ command: "setPose", x: 0, y: 0, heading }),
      });
      await sees(new RegExp(`"heading":${heading},`));
    };

    await sees(/"status":"ok"/);
    await setHeading(90);
    pty.reset();
    await sees(/"heading":0,/);
    await Promise.all([sees(/"connected":false/), pty.unplug()]);
    await Promise.all([sees(/"connected":true/), pty.plugIn()]);
    await setHeading(45);
    assert.equal(await command.stop(), 0);
  });
});
