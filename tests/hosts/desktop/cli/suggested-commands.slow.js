// Each command that a message suggests is filled in as a user would, and pasted into a shell.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter } from "node:path";
import { near } from "../../../support/assert.js";
import { RECKON, rowsOf, skipWithout, which } from "../../../support/cli.js";
import { ROOT, scratch } from "../../../support/files.js";
import { csvOf, siAxes, turnRates } from "../../../support/recordings.js";

const AWKWARD = `-it's a "log" $HOME; (1) & é*.csv`;
const RATES = turnRates(50);
const timed = (header) => csvOf([header, ...RATES.map((rate, index) => [20 * index, rate.toFixed(3)])]);

function run(program, args, env = {}, cwd = scratch("")) {
  const inherited = { ...process.env, npm_lifecycle_event: undefined };
  return spawnSync(program, args, { cwd, encoding: "utf8", env: { ...inherited, ...env } });
}

function paste({ stderr }, answers, ...how) {
  const [, suggested] = /and run: (.*)\n/.exec(stderr) ?? assert.fail(stderr);
  const command = suggested.replace(/\b(UNIT|NUMBER|NAME|HZ)\b/g, () => answers.shift());
  assert.deepEqual(answers, [], suggested);
  const result = run("sh", ["-c", command], ...how);
  assert.equal(result.status, 0, `${command}\n${result.stderr}`);
  return result;
}

const reckon = (...args) => run(process.execPath, [RECKON, ...args]);
const turns90 = ({ stdout }) => near(rowsOf(stdout).at(-1).angle_deg, 90, 1);

/** The file, the options typed at first, and what the user fills in. */
const LOGS = {
  "no units": [
    csvOf([
      ["time", "gyro_x", "gyro_y", "gyro_z", "accel_x", "accel_y", "accel_z"],
      ...RATES.map((rate, index) => [index / 50, ...siAxes(rate)]),
    ]),
    ["--max-bias", "5"],
    ["s", "rad/s", "m/s^2"],
  ],
  "no header": [timed([]), [], ["1", "2", "ms", "deg/s"]],
  "an awkward heading": [
    timed(["time", "Bob's $rate `z` [2]"]),
    ["--column", "gyro_z=Bob's $rate `z` [2]"],
    ["ms", "deg/s"],
  ],
  "a heading that was mistyped": [timed(["time_ms", "yaw"]), ["--column", "gyro_z=jaw"], ["2", "deg/s"]],
  "headings that count from 0": [timed([0, 1]), [], ["0", "1", "ms", "deg/s"]],
  labels: [RATES.map((rate) => `n: 1 yaw: ${rate.toFixed(3)}\n`).join(""), [], ["50", "yaw", "deg/s"]],
  "a T that is a temperature": [
    csvOf([["gz", "T"], ...RATES.map((rate) => [rate, 24])]),
    [],
    ["50", "deg/s"],
  ],
  "two gyros": [timed(["time_ms", "gyro_z", "gyr_z"]).replace(/\d$/gm, "$&,0"), [], ["2", "deg/s"]],
};

describe("a suggested command", () => {
  before(function () {
    skipWithout(this, which("sh"), "a POSIX shell");
  });

  for (const [name, [content, options, answers]] of Object.entries(LOGS)) {
    it(`works for ${name}`, () => {
      scratch(AWKWARD, content);
      turns90(paste(reckon("replay", ...options, "--", AWKWARD), [...answers]));
    });
  }

  it("works for score and export", () => {
    const rows = RATES.map((rate, index) => [
      index / 50,
      rate,
      0.9 * Math.min(Math.max(index - 149, 0), 100),
    ]);
    const path = scratch(AWKWARD, csvOf([["time_s", "gz", "true_angle_deg"], ...rows]));
    assert.match(paste(reckon("score", path, path), ["deg/s"]).stdout, /mean +0\.0\d°/);
    paste(reckon("export", path, "my log.wpilog"), ["deg/s"]);
    assert.ok(existsSync(scratch("my log.wpilog")));
  });

  it("starts the program as it was started", () => {
    const path = scratch("plain.csv", timed(["time_ms", "gz"]));
    mkdirSync(scratch("bin"));
    symlinkSync(RECKON, scratch("bin/reckon"));
    chmodSync(RECKON, 0o755);
    const env = { PATH: scratch("bin") + delimiter + process.env.PATH };
    const installed = run("reckon", ["replay", path], env);
    assert.match(installed.stderr, /run: reckon replay/);
    turns90(paste(installed, ["deg/s"], env));
    turns90(paste(run("npm", ["run", "-s", "reckon", "--", "replay", path], {}, ROOT), ["deg/s"], {}, ROOT));
  });

  it("may be any one of the options that a warning offers", () => {
    const path = scratch("slow.csv", timed(["time_s", "gyro_z_dps"]));
    const options = reckon("replay", path).stderr.match(/--unit \S+/g);
    assert.deepEqual(options, ["--unit time=ms", "--unit time=us", "--unit time=ns"]);
    turns90(reckon("replay", path, ...options[0].split(" ")));
  });
});
