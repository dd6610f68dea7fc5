// A builder's first hour, in a fresh copy of the checkout: the steps of docs/robot-code.md, word for word.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { listenTo } from "../modules/robot/link/client.js";
import { findChromium, skipWithout, until } from "../support/cli.js";
import { defaultConfig, ROOT, scratch } from "../support/files.js";
import { copyCheckout, run, shellEnv } from "../support/install.js";
import { pathOf } from "../support/page.js";
import { arcTable, csvOf } from "../support/recordings.js";

const CORNERS = [
  [0, 1],
  [1, 1],
  [1, 0],
];

/** The first block of code after some words in a docs page. */
function blockAfter(page, words) {
  const text = readFileSync(join(ROOT, "docs", page), "utf8");
  assert.ok(text.includes(words), words);
  return /```\w+\n(.*?)```/s.exec(text.slice(text.indexOf(words)))[1];
}

describe("a builder who follows the docs", () => {
  let folder;
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const npm = (args, { cwd = folder, env = {} } = {}) =>
    spawnSync("npm", ["run", "-s", ...args], { cwd, env: { ...shellEnv(), ...env }, encoding: "utf8" });
  const simulate = () => npm(["start", "--", "--seconds", "30"]);

  /** Runs `check` with a file changed, and then puts the file back. */
  function withEdit(name, edit, check) {
    const before = read(name);
    write(name, edit(before));
    try {
      check();
    } finally {
      write(name, before);
    }
  }

  before(() => {
    folder = copyCheckout("builder", { ...defaultConfig(), enable: {}, serial: { port: 0 } });
    const step = (words) => blockAfter("robot-code.md", words);
    write("manifest.json", read("manifest.json").replace('"enable": {}', step("**1. ").trim().slice(0, -1)));
    write("square.ts", step("**2. "));
    write("main.ts", step("**3. "));
    write("tests/square.test.js", step("**5. "));
  });

  it("drives a square that closes within 50 mm in reckon sim", () => {
    const { status, stdout, stderr } = simulate();
    assert.equal(status, 0, stderr);
    assert.match(stderr, /the square is done/);
    const [x, y] = /^30 s.*° +(\S+), +(\S+)/m.exec(stdout).slice(1).map(Number);
    assert.ok(Math.hypot(x, y) < 0.05, stdout);
  });

  it("starts and stops it at the button, and keeps a tuned gain", async () => {
    const load = (file) => import(pathToFileURL(join(folder, "dist", file)));
    const [{ main }, { VirtualRobot }] = await Promise.all(["main.js", "hosts/desktop/testing.js"].map(load));
    const config = JSON.parse(read("manifest.json")).config.robot;
    const virtual = new VirtualRobot({ config });
    const robot = main(virtual.host, config);
    const pressAndWait = async (seconds) => {
      virtual.board.setLevel(4, 0);
      await virtual.advanceAsync(0.1);
      virtual.board.setLevel(4, 1);
      await virtual.advanceAsync(seconds);
      return virtual.truth.y;
    };
    await virtual.advanceAsync(5);
    assert.equal(virtual.truth.y, 0);
    await pressAndWait(0.5);
    const stoppedAt = await pressAndWait(5);
    assert.ok(stoppedAt > 0.2 && stoppedAt < 0.5, `${stoppedAt} m`);

    const { ask } = listenTo(virtual.board);
    assert.equal(ask("setTunable", { name: "turn gain", value: 0.02 }).error, undefined);
    assert.equal(ask("save").error, undefined);
    await pressAndWait(30);
    assert.deepEqual([robot.getHealth().log.at(-1).text, robot.isEnabled()], ["the square is done", false]);
    virtual.restart();
    assert.equal(main(virtual.host, config).tunable("turn gain", 0.01).get(), 0.02);
  });

  it("watches it in the dashboard", async function () {
    const executablePath = findChromium();
    skipWithout(this, executablePath, "Chromium on PATH, or named by CHROMIUM");
    const args = ["hosts/desktop/scripts/reckon.js", "monitor", "--sim", "--speed", "3", "--http-port", "0"];
    const monitor = spawn(process.execPath, args, { cwd: folder, env: shellEnv() });
    const ended = once(monitor, "close");
    const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
    try {
      let output = "";
      monitor.stdout.on("data", (text) => (output += text));
      const page = await browser.newPage();
      await page.goto(await until(() => /http:\S+/.exec(output)?.[0]));
      await page.getByRole("button", { name: "Enable", exact: true }).click();
      await until(async () => /the square is done/.test(await page.textContent("body")), 90);
      await until(() => page.textContent("#labels"));
      const path = await pathOf(page, "#true-path");
      const missOf = ([x, y]) => Math.min(...path.map((point) => Math.hypot(point[0] - x, point[1] - y)));
      for (const corner of CORNERS) assert.ok(missOf(corner) < 0.05, `${corner}: ${missOf(corner)} m`);
      assert.ok(Math.hypot(...path.at(-1)) < 0.05);
    } finally {
      await browser.close();
      monitor.kill("SIGINT");
      await ended;
    }
  });

  it("sees an edit to the second file, and an error's line in it", () => {
    withEdit(
      "square.ts",
      (text) => text.replace('getMotor("right")', 'getMotor("rigth")'),
      () => {
        const { status, stderr } = simulate();
        assert.equal(status, 1);
        assert.match(stderr, /the robot code threw an error: .*"rigth" \(square.ts:5\)/);
      },
    );
  });

  for (const [mistake, line, message] of [
    ["a type error", 'export const speed: number = "fast";', /square.ts\(1,14\): error TS2322/],
    [
      "an import of the SDK's",
      'import PWM from "embedded:io/pwm";\nexport const pwm = PWM;',
      /cannot run on the desktop/,
    ],
  ]) {
    it(`can replay, from a subfolder, despite ${mistake}`, () => {
      write("docs/drive.csv", csvOf(arcTable()));
      withEdit(
        "square.ts",
        (text) => `${line}\n${text}`,
        () => {
          const replayed = npm(["reckon", "--", "replay", "drive.csv", "--track-width", "0.3"], {
            cwd: join(folder, "docs"),
          });
          assert.match(replayed.stdout, /^time_s,angle_deg/, replayed.stderr);
          const { status, stderr } = simulate();
          assert.equal(status, 1);
          assert.match(stderr, message);
        },
      );
      rmSync(join(folder, "docs/drive.csv"));
    });
  }

  describe("and runs npm run flash, with a stand-in for mcconfig", () => {
    const tools = scratch("tools");
    const env = { MODDABLE: tools, PATH: [tools, process.env.PATH].join(delimiter), UPLOAD_PORT: undefined };
    const flash = (...args) => npm(["flash", "--", ...args], { env });
    const callsOf = ({ stderr }) => stderr.match(/^mcconfig .*/gm) ?? [];
    const setConfig = (robot) => (text) => JSON.stringify({ ...JSON.parse(text), config: { robot } });

    before(() => {
      mkdirSync(tools);
      writeFileSync(join(tools, "mcconfig"), '#!/bin/sh\necho "mcconfig $* port=$UPLOAD_PORT"\n', {
        mode: 0o755,
      });
    });

    it("gets a release build on the given board and port", () => {
      const port = scratch("port", "");
      assert.deepEqual(callsOf(flash("--board", "esp32_thing", "--port", port)).slice(1), [
        `mcconfig manifest.json -p esp32/esp32_thing -m -t build port=${port}`,
        `mcconfig manifest.json -p esp32/esp32_thing -m -t deploy port=${port}`,
      ]);
    });

    it("is told that a debug build takes the USB port", () => {
      const result = flash("-d");
      assert.equal(callsOf(result).at(-1), "mcconfig manifest.json -d -p esp32/nodemcu -m port=");
      assert.match(result.stderr, /warning: a debug build gives the USB port to the debugger/);
    });

    it("gets the S3's board, and no warning, for the wiring page's S3 config", () => {
      withEdit("manifest.json", setConfig(JSON.parse(blockAfter("wiring.md", "that S3 board"))), () => {
        const result = flash();
        assert.match(callsOf(result).at(-1), /-p esp32\/esp32s3 /);
        assert.doesNotMatch(result.stderr, /warning/);
      });
    });

    it("needs a Wi-Fi password, which it never prints", () => {
      const withPassword = (password) => npm(["flash"], { env: { ...env, RECKON_WIFI_PASSWORD: password } });
      withEdit("manifest.json", setConfig({ gyro: { type: "adxrs450" }, wifi: { name: "rover" } }), () => {
        const [none, short, good] = [undefined, "sesame", "open sesame"].map(withPassword);
        assert.deepEqual([none.status, callsOf(none), short.status, callsOf(short)], [1, [], 1, []]);
        assert.match(none.stderr, /needs a password.*Set the environment variable RECKON_WIFI_PASSWORD/);
        assert.match(short.stderr, /RECKON_WIFI_PASSWORD must be text of 8 to 63/);
        assert.deepEqual([good.status, callsOf(good).length], [0, 3]);
        assert.doesNotMatch(short.stderr + good.stderr + good.stdout, /sesame|warning/);
      });
    });

    it("is stopped by a bad config before anything is built", () => {
      withEdit("manifest.json", setConfig({ gyro: { type: "adxrs450", selct: 5 } }), () => {
        const result = flash();
        assert.deepEqual([result.status, callsOf(result)], [1, []]);
        assert.match(result.stderr, /config: gyro has an unknown key "selct"/);
      });
    });
  });

  it("runs the test of the square alone with npm run test:robot", () => {
    const { status, stderr } = npm(["test:robot"]);
    assert.equal(status, 0, stderr);
    assert.match(stderr, /✔ drives a square that closes.*\s+1 passing/);
  });

  it("passes npm test, with a test of the square among the rest", function () {
    this.timeout(3_600_000);
    assert.match(run(folder, "npm", "test"), /✔ drives a square that closes/);
  });
});
