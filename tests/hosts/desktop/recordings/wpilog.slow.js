import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { nearAll } from "../../../support/assert.js";
import { assertRefused, reckon, replay, startReckon, until } from "../../../support/cli.js";
import { scratch } from "../../../support/files.js";
import { arcTable, csvOf } from "../../../support/recordings.js";

/** Walks a log byte by byte as the specification lays it out, and returns its entries by name. */
function readLog(bytes) {
  let at = 0;
  const take = (length) => (assert.ok(at + length <= bytes.length), bytes.subarray(at, (at += length)));
  const uint = (length) => take(length).reduceRight((value, byte) => value * 256 + byte, 0);
  const string = () => take(uint(4)).toString();
  assert.deepEqual([take(6).toString(), uint(2)], ["WPILOG", 0x0100]);
  string();

  const entries = new Map();
  while (at < bytes.length) {
    const lengths = uint(1);
    assert.equal(lengths & 0x80, 0);
    const [id, size, time] = [lengths & 3, (lengths >> 2) & 3, (lengths >> 4) & 7].map((length) =>
      uint(length + 1),
    );
    const end = at + size;
    if (id === 0) {
      assert.equal(uint(1), 0, "only Start records are expected");
      entries.set(uint(4), { name: string(), type: string(), metadata: string(), records: [] });
    } else entries.get(id).records.push({ time, payload: take(size) });
    assert.equal(at, end);
  }
  return Object.fromEntries([...entries.values()].map((entry) => [entry.name, entry]));
}

const poseOf = ({ payload }) => [0, 8, 16].map((offset) => payload.readDoubleLE(offset));

describe("reckon export", () => {
  const exportArc = (...args) =>
    reckon("export", scratch("run.csv", csvOf(arcTable())), "--track-width", "0.3", ...args);

  it("writes a log that follows the specification, with the pose in WPILib's axes", () => {
    assert.equal(exportArc().status, 0);
    const log = readLog(readFileSync(scratch("run.wpilog")));
    const schema = log["/.schema/struct:Pose2d"];
    assert.deepEqual(
      [schema.type, String(schema.records[0].payload)],
      ["structschema", "Translation2d translation;Rotation2d rotation"],
    );
    const { type, records } = log["/Reckon/Pose"];
    assert.deepEqual(
      [type, records.length, records[1].time, records[0].payload.length],
      ["struct:Pose2d", 351, 20_000, 24],
    );
    nearAll(poseOf(records.at(-1)), [1, -1, -Math.PI / 2], 0.001);
    nearAll(poseOf(log["/Reckon/TruePose"].records.at(-1)), [1, -1, -Math.PI / 2], 0.001);
    assert.deepEqual(
      log["/Reckon/Status"].records.map(({ payload }) => String(payload)),
      ["calibrating", "ok"],
    );
  });

  it("has the uncertainty that replay prints", () => {
    exportArc(scratch("sure.wpilog"));
    const log = readLog(readFileSync(scratch("sure.wpilog")));
    const logged = ["HeadingSdDegrees", "PositionSdMetres", "Ellipse/MajorMetres"].map((name) =>
      log[`/Reckon/${name}`].records.at(-1).payload.readDoubleLE(),
    );
    const { heading_sd_deg, position_sd_m } = replay(scratch("run.csv"), "--track-width", "0.3").at(-1);
    assert.ok(heading_sd_deg > 0.01 && position_sd_m > 0.001);
    nearAll(logged, [heading_sd_deg, position_sd_m, position_sd_m], 0.0001);
  });

  it("puts the start where it is told", () => {
    exportArc(scratch("placed.wpilog"), "--start-x", "2", "--start-y", "4", "--start-rotation", "90");
    nearAll(
      poseOf(readLog(readFileSync(scratch("placed.wpilog")))["/Reckon/Pose"].records.at(-1)),
      [3, 5, 0],
      0.001,
    );
  });

  it("has every published number, and the log", () => {
    const names = Array.from({ length: 300 }, (_, index) => `user:n${index}`);
    const table = [
      ["time_s", "gyro_z_dps", "log", ...names],
      [0, 0, "", ...names.map(() => "")],
      [5000, 0, "error: jammed (main.ts:7)", ...names.keys()],
    ];
    assert.equal(reckon("export", scratch("told.csv", csvOf(table))).status, 0);
    const log = readLog(readFileSync(scratch("told.wpilog")));
    const [{ time, payload }, ...more] = log["/Reckon/Published/n299"].records;
    assert.deepEqual([time, payload.readDoubleLE(), more], [5e9, 299, []]);
    assert.equal(String(log["/Reckon/Log"].records[0].payload), "error: jammed (main.ts:7)");
  });

  it("has each change of the enabled state and of a tunable, and passes over cells that make no sense", () => {
    const rows = [
      '0,0,0,"{""gain"":2}"',
      "1,0,1,{",
      "2,0,,",
      '3,0,1,"{""gain"":3,""x"":null}"',
      "4,0,no,7",
      "5,0,0,",
    ];
    const path = scratch("tuned.csv", `time_s,gyro_z_dps,enabled,tunables\n${rows.join("\n")}\n`);
    assert.equal(reckon("export", path).status, 0);
    const log = readLog(readFileSync(scratch("tuned.wpilog")));
    const changes = (name, read) =>
      log[name].records.map(({ time, payload }) => `${time / 1e6}: ${read(payload)}`);
    assert.equal(log["/Reckon/Enabled"].type, "boolean");
    assert.deepEqual(
      changes("/Reckon/Enabled", (payload) => [...payload]),
      ["0: 0", "1: 1", "5: 0"],
    );
    assert.deepEqual(
      changes("/Reckon/Tunables/gain", (payload) => payload.readDoubleLE()),
      ["0: 2", "3: 3"],
    );
    assert.equal(log["/Reckon/Tunables/x"], undefined);
  });

  it("leaves no file after Ctrl-C", async () => {
    const rows = Array.from({ length: 500_000 }, (_, index) => `${index / 100},0\n`);
    const command = startReckon("export", scratch("long.csv", `time_s,gyro_z_dps\n${rows.join("")}`));
    const outputs = () => readdirSync(scratch("")).filter((name) => name.startsWith("long.wpilog"));
    await until(() => outputs().length > 0);
    assert.deepEqual([await command.stop(), outputs()], [130, []]);
  });

  it("names the file that was asked for when it cannot write", () => {
    assertRefused(exportArc(scratch("absent/run.wpilog")), /cannot create \S+run\.wpilog: no such file/);
  });

  it("overwrites nothing unasked, and never its own input", () => {
    const path = scratch("mine.wpilog", "mine");
    assertRefused(exportArc(path), /exists already; pass --force/);
    assertRefused(
      reckon("export", scratch("bad.csv", "time_s,gyro_z_dps\n0,1\n1,x\n2,1\n"), path, "--force"),
      /line 3/,
    );
    assert.equal(readFileSync(path, "utf8"), "mine");
    assertRefused(exportArc(scratch("run.csv"), "--force"), /is the recording itself/);
  });
});
