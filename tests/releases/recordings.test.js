// Each recording starts in mid-drive. Those of 145fbb8 also hold new poses, a change of settings, fixes that are
// taken and one that is refused, published values and log lines.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { shortestTurn } from "reckon-xs";
import { near, nearAll } from "../support/assert.js";
import { reckon, replay, rowsOf } from "../support/cli.js";
import { scratch } from "../support/files.js";
import { pathOf, readJson, RELEASES } from "./releases.js";

/** A later estimator may weigh the same readings a little differently. */
const DEGREES = 0.5;
const METRES = 0.05;
/** Release 145fbb8 gave full weight to each of three fixes in 0.6 s, all 2° off. They now count as little more than one. */
const DEGREES_WITH_FIXES = 1;

const rowsIn = (path) => rowsOf(readFileSync(path, "utf8"));
const timesOf = (rows) => rows.map((row) => row.time_s);

for (const release of RELEASES) {
  describe(`a recording by release ${release}`, () => {
    for (const { file, end } of readJson(release, "recordings.json")) {
      it(`opens whole, and replays to where its robot ended: ${file}`, () => {
        const path = pathOf(release, file);
        const { status, stdout, stderr } = reckon("replay", path);
        assert.deepEqual([status, stderr], [0, ""]);

        const replayed = rowsOf(stdout);
        assert.deepEqual(timesOf(replayed), timesOf(rowsIn(path)));
        const last = replayed.at(-1);
        const hasFixes = rowsIn(path).some((row) => row.device_fix);
        near(shortestTurn(end.heading, last.heading_deg), 0, hasFixes ? DEGREES_WITH_FIXES : DEGREES);
        near(Math.hypot(last.x_m - end.x, last.y_m - end.y), 0, METRES);
        assert.equal(last.status, "ok");
      });
    }
  });
}

describe("a recording with the filter state of release 724000d", () => {
  it("replays to the heading that its robot had on every row, through a setPose", () => {
    const path = pathOf("724000d", "mpu6050-set-pose.csv");
    const replayed = replay(path);
    rowsIn(path).forEach((row, index) =>
      near(shortestTurn(row.device_angle_deg, replayed[index].heading_deg), 0, 0.05),
    );
    nearAll(replayed.at(-1), { x_m: 1, y_m: 1 }, 0.001);
  });
});

describe("a recording with the fixes and the user's data of release 145fbb8", () => {
  it("moves the pose at each fix but one that comes too soon, and the wild last one", () => {
    const path = pathOf("145fbb8", "adxrs450.csv");
    const replayed = replay(path);
    const movesAt = (index) => replayed[index].x_m !== replayed[index - 1].x_m;
    const outcomes = rowsIn(path).flatMap((row, index) => (row.device_fix ? [movesAt(index)] : []));
    assert.deepEqual(outcomes, [true, false, true, false]);
  });

  it("exports its published values and log lines", () => {
    const path = scratch("released.wpilog");
    const { status, stderr } = reckon("export", pathOf("145fbb8", "adxrs450.csv"), path);
    assert.equal(status, 0, stderr);

    const exported = readFileSync(path);
    const published = Buffer.from(Float64Array.of(2.5).buffer);
    for (const part of ["target", "côté", 'placed, at "the wall"', "done", published])
      assert.ok(exported.includes(part), `the export lacks ${part}`);
  });
});
