// Logs as other programs write them, through the command. Each holds a clockwise turn of 90°.
import assert from "node:assert/strict";
import { near } from "../support/assert.js";
import { assertRefused, reckon, rowsOf } from "../support/cli.js";
import { scratch } from "../support/files.js";
import { siAxes, turnRates } from "../support/recordings.js";

const XYZ = ["x", "y", "z"];
const UNITLESS = [
  "time,gyro_x,gyro_y,gyro_z,accel_x,accel_y,accel_z",
  ...turnRates(100).map((rate, index) => [index / 100, ...siAxes(rate)]),
];

const save = (lines) => scratch("log.csv", `${lines.join("\n")}\n`);
const nanoseconds = (index, hertz) => 1500000000123456789n + BigInt((index * 1e9) / hertz);

/** Returns what the command says on standard error. */
function turns90(lines, options = "") {
  const { status, stdout, stderr } = reckon("replay", save(lines), ...options.split(" ").filter(Boolean));
  assert.equal(status, 0, stderr);
  near(rowsOf(stdout).at(-1).angle_deg, 90, 1);
  assert.doesNotMatch(stderr, /warning/);
  return stderr;
}

describe("other programs' logs", () => {
  it("a sample counter and no time", () => {
    const rows = turnRates(50).map((rate, index) => `${700 + index}\t${rate.toFixed(3)}`);
    turns90(["// Logged on the bench", "Counter\tGyr_Z", ...rows], "--sample-rate 50 --unit gyro_z=deg/s");
  });

  it("a serial monitor's dump, with no header", () => {
    for (const gap of [",", "   "]) {
      turns90(
        turnRates(50).map((rate, index) => `${index * 20}${gap}${rate.toFixed(3)}`),
        "--column time=1 --column gyro_z=2 --unit time=ms --unit gyro_z=deg/s",
      );
    }
  });

  it("one unit for all three axes", () => {
    turns90(UNITLESS, "--unit time=s --unit gyro=rad/s --unit accel=m/s^2");
  });

  it("three axes by number at once", () => {
    const options = "--sample-rate 100 --column gyro=2,3,4 --column accel=5,6,7";
    turns90(UNITLESS.slice(1), `${options} --unit gyro=rad/s --unit accel=m/s^2`);
  });

  it("the EuRoC layout, with no options", () => {
    const headings = [
      "#timestamp [ns]",
      ...XYZ.map((axis) => `w_RS_S_${axis} [rad s^-1]`),
      ...XYZ.map((axis) => `a_RS_S_${axis} [m s^-2]`),
    ];
    const rows = turnRates(200).map((rate, index) => [nanoseconds(index, 200), ...siAxes(rate)]);
    assert.match(turns90([headings, ...rows]), /read as the EuRoC layout, with .* rates in rad\/s/);
  });

  it("a ROS Imu message as CSV, with no options", () => {
    const fields = ["angular_velocity", "linear_acceleration"].flatMap((name) =>
      XYZ.map((axis) => `field.${name}.${axis}`),
    );
    const rows = turnRates(100).map((rate, index) => [nanoseconds(index, 100), index, ...siAxes(rate)]);
    assert.match(turns90([["%time", "field.header.seq", ...fields], ...rows]), /read as a ROS Imu message/);
  });

  it("lists all that is missing at once, with a command that works when it is filled in", () => {
    const refusal = reckon("replay", save(UNITLESS), "--max-bias", "5");
    assertRefused(refusal, /"time" has no unit .*"gyro_z" have no unit .*"accel_z" have no unit/);
    const [, options] = /run: .* replay .*log\.csv'? (.*)\n/.exec(refusal.stderr);
    assert.equal(options, "--max-bias 5 --unit time=UNIT --unit gyro=UNIT --unit accel=UNIT");
    const units = ["s", "rad/s", "m/s^2"];
    turns90(
      UNITLESS,
      options.replaceAll("UNIT", () => units.shift()),
    );
  });

  it("blames an unknown unit on the option", () => {
    assertRefused(
      reckon("replay", save(UNITLESS), "--unit", "gyro_z=rpm"),
      /--unit .* "rpm" is not a unit of gyro_z. Use one of: deg\/s, rad\/s/,
    );
  });
});
