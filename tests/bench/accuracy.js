import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { Recording } from "#dist/hosts/desktop/recordings/recording.js";
import { Replay } from "#dist/hosts/desktop/recordings/replay.js";
import { Scorer } from "#dist/hosts/desktop/recordings/score.js";
import { calibrateOnce, madgwick } from "./peers.js";

const TRACK_WIDTH = 0.23;
/** Power comes on 12 s in, and the score starts 8 s after that, as it does from the start. */
const MOVING_START_ROWS = 1200;

async function load(folder) {
  const files = [];
  for (const name of readdirSync(folder).filter((file) => file.endsWith(".csv"))) {
    const recording = await Recording.open(join(folder, name), { truth: true, warn: console.warn });
    const rows = [];
    for await (const batch of recording.batches()) rows.push(...batch);
    files.push({ name: basename(name, ".csv"), recording, rows });
  }
  return files;
}

function reckon(rows, recording) {
  const replay = new Replay(recording, rows[0], { trackWidth: TRACK_WIDTH });
  return (row) => {
    replay.feed(row);
    return { angle: replay.angle, position: replay.tick.positioner, quaternion: replay.imu?.getQuaternion() };
  };
}

function score(create, rows, recording) {
  const [estimate, scorer] = [create(rows, recording), new Scorer()];
  let last;
  rows.forEach((row, index) =>
    scorer.add(row, (last = estimate(row, row.time - rows[Math.max(index - 1, 0)].time))),
  );
  return { ...scorer.finish(), angle: last.angle };
}

const degrees = (value) => `${value.toFixed(2)}°`;
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** Returns each six-axis filter's heading error on each file, for the plot. */
export async function accuracy(folder, show) {
  const drives = (await load(join(folder, "drives"))).map(({ name, rows, recording }) => {
    const scores = [reckon, (all) => calibrateOnce(all, 1.4)].map((create) => score(create, rows, recording));
    return [
      name,
      ...scores.map(({ heading, position }) => `${degrees(heading)}, ${(1000 * position).toFixed(0)} mm`),
    ];
  });
  show("Drives: heading and position RMSE", [["file", "Reckon", "calibrate once, 1.4 s"], ...drives]);

  const still = (await load(join(folder, "still"))).map(({ name, rows, recording }) => [
    name,
    ...[reckon, (all) => calibrateOnce(all, 5)].map((create) =>
      degrees(Math.abs(score(create, rows, recording).angle)),
    ),
  ]);
  show("At rest: the angle at the end", [["file", "Reckon", "calibrate once, 5 s"], ...still]);

  const files = await load(join(folder, "imu"));
  const filters = {
    Reckon: reckon,
    "ahrs Madgwick": (rows) => madgwick(rows, 0),
    "ahrs Madgwick, calibrated for 5 s": (rows) => madgwick(rows, 5),
  };
  const results = Object.entries(filters).map(([name, create]) => ({
    name,
    whole: files.map(({ rows, recording }) => score(create, rows, recording)),
    moving: files.map(({ rows, recording }) => score(create, rows.slice(MOVING_START_ROWS), recording)),
  }));
  const meanOf = (scores, key) => degrees(mean(scores.map((each) => each[key])));
  show(`Six axes: the mean RMSE of ${files.length} files`, [
    ["filter", "heading", "tilt", "heading, moving start"],
    ...results.map(({ name, whole, moving }) => [
      name,
      meanOf(whole, "heading"),
      meanOf(whole, "tilt"),
      meanOf(moving, "heading"),
    ]),
  ]);
  return {
    files: files.map(({ name }) => name),
    series: results.map(({ name, whole }) => [name, whole.map(({ heading }) => heading)]),
  };
}
