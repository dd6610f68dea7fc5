// Logs as other programs write them, with the options as they are typed. Each holds a clockwise turn of 90°.
import assert from "node:assert/strict";
import { Command } from "commander";
import { parseScale } from "#dist/hosts/desktop/cli/column-arguments.js";
import { addRecordingOptions } from "#dist/hosts/desktop/cli/recording-options.js";
import { Recording } from "#dist/hosts/desktop/recordings/recording.js";
import { replayAll } from "#dist/hosts/desktop/recordings/replay.js";
import { near } from "../support/assert.js";
import { assertRefused, reckon } from "../support/cli.js";
import { scratch } from "../support/files.js";
import { clockTime, siAxes, turnRates } from "../support/recordings.js";

const XYZ = ["x", "y", "z"];
const UNITLESS = [
  "time,gyro_x,gyro_y,gyro_z,accel_x,accel_y,accel_z",
  ...turnRates(100).map((rate, index) => [index / 100, ...siAxes(rate)]),
];

const save = (lines) => scratch("log.csv", `${lines.join("\n")}\n`);
const nanoseconds = (index, hertz) => 1500000000123456789n + BigInt((index * 1e9) / hertz);

/** Returns what the user is told. */
async function turns90(lines, typed = "") {
  const command = addRecordingOptions(new Command()).exitOverride();
  const flags = command.parse(typed.split(" ").filter(Boolean), { from: "user" }).opts();
  const notes = [];
  const options = { ...flags, warn: assert.fail, inform: (note) => notes.push(note) };
  let angle;
  await replayAll(await Recording.open(save(lines), options), flags, (row, replay) => (angle = replay.angle));
  near(angle, 90, 1);
  return notes.join("\n");
}

describe("other programs' logs", () => {
  it("a sample counter and no time", async () => {
    const rows = turnRates(50).map((rate, index) => `${700 + index}\t${rate.toFixed(3)}`);
    await turns90(
      ["// Logged on the bench", "Counter\tGyr_Z", ...rows],
      "--sample-rate 50 --unit gyro_z=deg/s",
    );
  });

  it("a serial monitor's dump, with no header", async () => {
    for (const gap of [",", "   "]) {
      await turns90(
        turnRates(50).map((rate, index) => `${index * 20}${gap}${rate.toFixed(3)}`),
        "--column time=1 --column gyro_z=2 --unit time=ms --unit gyro_z=deg/s",
      );
    }
  });

  it("one unit for all three axes", async () => {
    await turns90(UNITLESS, "--unit time=s --unit gyro=rad/s --unit accel=m/s^2");
  });

  it("three axes by number at once", async () => {
    const options = "--sample-rate 100 --column gyro=2,3,4 --column accel=5,6,7";
    await turns90(UNITLESS.slice(1), `${options} --unit gyro=rad/s --unit accel=m/s^2`);
  });

  it("the EuRoC layout, with no options", async () => {
    const headings = [
      "#timestamp [ns]",
      ...XYZ.map((axis) => `w_RS_S_${axis} [rad s^-1]`),
      ...XYZ.map((axis) => `a_RS_S_${axis} [m s^-2]`),
    ];
    const rows = turnRates(200).map((rate, index) => [nanoseconds(index, 200), ...siAxes(rate)]);
    assert.match(await turns90([headings, ...rows]), /read as the EuRoC layout, with .* rates in rad\/s/);
  });

  it("a ROS Imu message as CSV, with no options", async () => {
    const fields = ["angular_velocity", "linear_acceleration"].flatMap((name) =>
      XYZ.map((axis) => `field.${name}.${axis}`),
    );
    const rows = turnRates(100).map((rate, index) => [nanoseconds(index, 100), index, ...siAxes(rate)]);
    assert.match(
      await turns90([["%time", "field.header.seq", ...fields], ...rows]),
      /read as a ROS Imu message/,
    );
  });

  it("a logger's time of day, also across midnight", async () => {
    for (const start of ["13:59:57", "23:59:56"]) {
      const rows = turnRates(50).map(
        (rate, index) =>
          `03/01/2026,${clockTime(start, index / 50).slice(0, -1)},0,0,1000,0,0,${rate.toFixed(2)},`,
      );
      await turns90(["rtcDate,rtcTime,aX,aY,aZ,gX,gY,gZ,", ...rows], "--unit gyro=deg/s --unit accel=mg");
    }
  });

  it("a serial monitor's paste, with its time stamps and the sketch's chatter", async () => {
    const lines = turnRates(50).flatMap((rate, index) =>
      [...(index % 10 ? [] : ["", "gx\tgy\tgz"]), `0.00\t0.00\t${rate.toFixed(2)}`].map(
        (line) => `${clockTime("09:15:00", index / 50)} -> ${line}`,
      ),
    );
    const notes = await turns90(["starting...", ...lines], "--unit gyro=deg/s --column accel=none");
    assert.match(notes, /the time comes from the serial monitor's stamps\n.*skipped 40 lines/);
  });

  it("a row of units under the header", async () => {
    await turns90(["time,gyro_z", "s,deg/s", ...turnRates(100).map((rate, index) => [index / 100, rate])]);
  });

  it("raw counts, with their scale", async () => {
    const rows = turnRates(100).map((rate, index) => [index / 100, Math.round(rate * 16.4)]);
    for (const scale of [1 / 16.4, "1/16.4"])
      await turns90(["time_s,gyro_z", ...rows], `--scale gyro=${scale} --unit gyro=deg/s`);
  });

  it("refuses a scale that is no number, or 0", () => {
    for (const scale of ["0", "1/0", "1/2/3", "big"])
      assert.throws(() => parseScale(`gyro=${scale}`), /other than 0/);
  });

  it("blames an unknown unit on the option", () => {
    assertRefused(
      reckon("replay", save(UNITLESS), "--unit", "gyro_z=rpm"),
      /--unit .* "rpm" is not a unit of gyro_z. Use one of: deg\/s, rad\/s/,
    );
  });
});
