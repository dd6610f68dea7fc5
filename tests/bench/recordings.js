// The real recordings: reading them, and scoring a filter on them.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parse } from "csv-parse/sync";
import { Recording } from "#dist/hosts/desktop/recordings/recording.js";
import { Replay } from "#dist/hosts/desktop/recordings/replay.js";
import { Scorer } from "#dist/hosts/desktop/recordings/score.js";

/** `required` is the most RMS degrees of heading, and of tilt. `slack` is how far off the truth itself may be. */
export const SETS = [
  { name: "car", required: [1] },
  { name: "car-one-axis", required: [1] },
  { name: "car-wheels", required: [0.4], trackWidth: 1.47 },
  { name: "drives", required: [0.73], trackWidth: 0.23 },
  { name: "racer", required: [13], slack: 3 },
  { name: "toy-car", required: [] },
  { name: "wand", required: [2, 3] },
  { name: "arm", required: [2.25, 2.1] },
  { name: "imu", required: [3.7, 0.75] },
  { name: "imu, moving start", folder: "imu", skipRows: 1200, required: [6] },
];

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const readTable = (path) => parse(readFileSync(path), { columns: true, cast: true });

export async function load(root, { name, folder = name, skipRows = 0, ...set }) {
  const files = [];
  for (const file of readdirSync(join(root, folder)).filter((each) => each.endsWith(".csv"))) {
    const recording = await Recording.open(join(root, folder, file), { truth: true, warn: console.warn });
    const rows = [];
    for await (const batch of recording.batches()) rows.push(...batch);
    files.push({ ...set, name: basename(file, ".csv"), recording, rows: rows.slice(skipRows) });
  }
  return { ...set, name, folder, skipRows, files };
}

export function reckon({ rows, recording, trackWidth }) {
  const replay = new Replay(recording, rows[0], { trackWidth });
  const { positioner } = replay.tick;
  return (row) => {
    replay.feed(row);
    return {
      angle: replay.angle,
      position: replay.hasWheels ? positioner.getPose() : undefined,
      quaternion: Number.isNaN(row.true_qw) ? undefined : replay.imu?.getQuaternion(),
      deviation: positioner.getUncertainty().heading,
    };
  };
}

/** `covered` is the share of the rows with a true angle whose error is within three deviations and the slack. */
export function score({ rows, slack = 1 }, estimate) {
  const scorer = new Scorer();
  const covered = [];
  let last;
  rows.forEach((row, index) => {
    last = estimate(row, row.time - rows[Math.max(index - 1, 0)].time);
    scorer.add(row, last);
    const error = Math.abs(last.angle - row.true_angle);
    if (!Number.isNaN(error)) covered.push(error <= 3 * last.deviation + slack ? 1 : 0);
  });
  return { ...scorer.finish(), angle: last.angle, deviation: last.deviation, covered: mean(covered) };
}

/** Reckon's mean heading and tilt errors, as many as the set has requirements for. */
export function figures(set) {
  const scores = set.files.map((file) => score(file, reckon(file)));
  return ["heading", "tilt"]
    .slice(0, set.required.length)
    .map((key) => mean(scores.map((each) => each[key])));
}
