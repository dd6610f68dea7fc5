import assert from "node:assert/strict";
import { near, nearAll } from "../../../support/assert.js";
import { assertRefused, reckon, replay } from "../../../support/cli.js";
import { CONFIG_FILE, scratch } from "../../../support/files.js";
import { arcTable, csvOf } from "../../../support/recordings.js";

const arc = () => scratch("arc.csv", csvOf(arcTable()));

describe("reckon replay", () => {
  it("prints a row for each row, from an angle of 0", () => {
    const rows = replay(arc(), "--track-width", "0.3");
    assert.equal(rows.length, 351);
    assert.deepEqual([rows[0].angle_deg, rows[0].status, rows.at(-1).status], [0, "calibrating", "ok"]);
    nearAll(rows[175], { time_s: 3.5, angle_deg: 45, rate_dps: 30 }, 0.001);
    nearAll(rows.at(-1), { heading_deg: 90, x_m: 1, y_m: 1 }, 0.001);
  });

  it("applies the full-turn reading for the direction of the turn", () => {
    near(replay(arc(), "--full-turn-cw", "324", "--full-turn-ccw", "400").at(-1).angle_deg, 100, 0.001);
  });

  it("does not look ahead, or at the truth", () => {
    const table = arcTable()
      .slice(0, 200)
      .map((row, index) => (index ? [...row.slice(0, 4), "x", "y", "z"] : row));
    assert.deepEqual(replay(scratch("part.csv", csvOf(table))), replay(arc()).slice(0, 199));
  });

  it("takes an empty gyro cell for a failed read, and falls back to the wheels", () => {
    const table = arcTable();
    for (const row of table.slice(200, 280)) row[1] = "";
    const rows = replay(scratch("gap.csv", csvOf(table)), "--track-width", "0.3");
    assert.deepEqual([rows[230].status, rows[230].source], ["degraded", "wheels"]);
    near(rows.at(-1).angle_deg, 90, 0.01);
  });

  it("runs the six-axis path when all five other columns are there", () => {
    const header = "time_s,gyro_x_dps,gyro_y_dps,gyro_z_dps,accel_x_g,accel_y_g,accel_z_g\n";
    const lines = Array.from(
      { length: 301 },
      (_, index) => `${100 + index / 100},0,0,${index > 200 ? 90 : 0},0,0,-1\n`,
    );
    const rows = replay(scratch("upside-down.csv", header + lines.join("")));
    nearAll(rows[0], { qw: 0, qx: 1, pitch_deg: 0, roll_deg: 0 });
    nearAll(rows.at(-1), { angle_deg: 90, qx: Math.SQRT1_2, qy: -Math.SQRT1_2 }, 0.001);
  });

  it("gives one clear line, and no stack trace, for what it cannot read", () => {
    assertRefused(reckon("replay", scratch("absent.csv")), /^reckon: cannot read .*absent.csv: no such file/);
    assertRefused(reckon("replay", scratch("a.csv", "time_s,yaw\n0,1\n")), /line 1: no gyro_z_dps column/);
    assertRefused(reckon("replay", arc(), "--full-turn-cw", "0"), /--full-turn-cw.* from 270 to 450/);
    const bad = reckon("replay", scratch("b.csv", "time_s,gyro_z_dps\n0,1\n1,fast\n2,1\n"));
    assertRefused(bad, /line 3: gyro_z_dps is "fast", which is not a number/);
    assert.equal(bad.stdout.split("\n").length, 3, "the rows before the bad one are kept");
  });
});

describe("reckon score", () => {
  it("gives each file's errors, and their mean", () => {
    const shifted = arcTable().map((row, index) =>
      index > 1 ? row.with(4, +row[4] + 0.05).with(6, +row[6] + 2) : row,
    );
    const { stdout } = reckon("score", arc(), scratch("shifted.csv", csvOf(shifted)), "--track-width", "0.3");
    const cells = stdout
      .trim()
      .split("\n")
      .map((line) => line.split(/ {2,}/).slice(1).join("|"));
    assert.deepEqual(cells.slice(1), ["0.00°|-|0 mm", "2.00°|-|50 mm", "1.00°|-|25 mm"]);
  });

  it("scores a quaternion's tilt, and its heading less the offset at 8 s", () => {
    const header =
      "time_s,gyro_x_dps,gyro_y_dps,gyro_z_dps,accel_x_g,accel_y_g,accel_z_g,true_qw,true_qx,true_qy,true_qz\n";
    const lines = Array.from({ length: 1000 }, (_, index) => {
      const [yaw, tilt] = [index < 900 ? 40 : 44, 3].map((degrees) => (degrees * Math.PI) / 360);
      const truth = [
        Math.cos(yaw) * Math.cos(tilt),
        Math.cos(yaw) * Math.sin(tilt),
        Math.sin(yaw) * Math.sin(tilt),
        Math.sin(yaw) * Math.cos(tilt),
      ];
      return `${index / 100},0,0,0,0,0,1,${truth}\n`;
    });
    assert.match(reckon("score", scratch("still.csv", header + lines.join(""))).stdout, /2\.83° +3\.00°/);
  });

  it("says when a file has no truth", () => {
    assertRefused(reckon("score", scratch("c.csv", "time_s,gyro_z_dps\n0,1\n")), /has no truth/);
  });
});

describe("reckon sim", () => {
  it("plays the same match for the same seed, and the correction beats the raw heading", () => {
    const [first, again, other] = ["1", "1", "2"].map(
      (seed) => reckon("sim", "--config", CONFIG_FILE, "--seed", seed).stdout,
    );
    assert.equal(first, again);
    assert.notEqual(first, other);
    const [, corrected, uncorrected] = /heading is ([\d.]+)° off \(([\d.]+)° uncorrected/
      .exec(first)
      .map(Number);
    assert.ok(first.includes("\n150 s") && corrected < 1.5 && uncorrected > 4, first);
  });

  it("refuses a bad config with the firmware's own message", () => {
    const path = scratch("bad.json", '{ "gyro": { "type": "adxrs450", "select": 36 } }');
    assertRefused(reckon("sim", "--config", path), /^reckon: config: gyro.select must be an output pin/);
  });
});
