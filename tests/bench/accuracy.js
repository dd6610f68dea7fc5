import { join } from "node:path";
import { calibrateOnce, madgwick } from "./peers.js";
import { load, mean, readTable, reckon, score, SETS } from "./recordings.js";
import { sensitivity } from "./sensitivity.js";

/** Seconds of first rest from which calibrating once is a fair rival. */
const FAIR_REST = 2;

const degrees = (...values) =>
  values
    .filter(Number.isFinite)
    .map((value) => `${value.toFixed(2)}°`)
    .join(", ");
const meanOf = (scores, key) => mean(scores.map((each) => each?.[key] ?? NaN).filter(Number.isFinite));

function summary(set, peers) {
  const scores = set.files.map((file) => score(file, reckon(file)));
  const rivals = set.files.map(({ name }) =>
    peers.find(({ recording }) => recording === `${set.name}/${name}`),
  );
  const losses = rivals.flatMap((rival, index) =>
    rival?.first_rest_s >= FAIR_REST ? [scores[index].heading - rival.once_heading_deg] : [],
  );
  const covered = Math.min(...scores.map((each) => each.covered));
  return [
    `${set.name} (${scores.length})`,
    degrees(meanOf(scores, "heading"), meanOf(scores, "tilt")),
    degrees(...set.required),
    degrees(meanOf(rivals, "once_heading_deg"), meanOf(rivals, "once_tilt_deg")),
    degrees(meanOf(rivals, "vqf_heading_deg"), meanOf(rivals, "vqf_tilt_deg")),
    degrees(Math.max(...losses)),
    Number.isNaN(covered) ? "" : `${(100 * covered).toFixed(1)}%`,
    degrees(meanOf(scores, "deviation")),
  ];
}

function showDrives({ files }, show) {
  const both = (file, estimate) => {
    const { heading, position } = score(file, estimate);
    return `${degrees(heading)}, ${(1000 * position).toFixed(0)} mm`;
  };
  show("Drives: heading and position RMSE", [
    ["file", "Reckon", "calibrate once, 1.4 s"],
    ...files.map((file) => [file.name, both(file, reckon(file)), both(file, calibrateOnce(file.rows, 1.4))]),
  ]);
}

function showStill({ files }, show) {
  const end = (file, estimate) => degrees(Math.abs(score(file, estimate).angle));
  show("At rest: the angle at the end", [
    ["file", "Reckon", "calibrate once, 5 s"],
    ...files.map((file) => [file.name, end(file, reckon(file)), end(file, calibrateOnce(file.rows, 5))]),
  ]);
}

/** Returns each filter's heading error on each file, for the plot. */
function showSixAxes({ files }, show) {
  const filters = {
    Reckon: reckon,
    "ahrs Madgwick": ({ rows }) => madgwick(rows, 0),
    "ahrs Madgwick, calibrated for 5 s": ({ rows }) => madgwick(rows, 5),
  };
  const results = Object.entries(filters).map(([name, create]) => [
    name,
    files.map((file) => score(file, create(file))),
  ]);
  show("imu: the mean RMSE of each filter", [
    ["filter", "heading, tilt"],
    ...results.map(([name, scores]) => [name, degrees(meanOf(scores, "heading"), meanOf(scores, "tilt"))]),
  ]);
  return {
    files: files.map(({ name }) => name),
    series: results.map(([name, scores]) => [name, scores.map(({ heading }) => heading)]),
  };
}

/** Returns what the plot needs. */
export async function accuracy(root, options, show) {
  const sets = await Promise.all(SETS.map((set) => load(root, set)));
  const named = (name) => sets.find((set) => set.name === name);
  const peers = readTable(join(root, "peers.csv"));
  show("Mean RMSE of heading, then tilt. The peers' figures are read from peers.csv", [
    [
      "folder",
      "Reckon",
      "required",
      "calibrate once",
      "VQF",
      "worst loss to once",
      "least covered",
      "last SD",
    ],
    ...sets.map((set) => summary(set, peers)),
  ]);
  showDrives(named("drives"), show);
  showStill(await load(root, { name: "still" }), show);
  const headings = showSixAxes(named("imu"), show);
  const required = sets.filter((set) => set.required.length > 0);
  const pattern = new RegExp(options.sensitivity === true ? "" : options.sensitivity);
  if (options.sensitivity) await sensitivity(required, pattern, show);
  else console.log("Skipped halving and doubling each constant: pass --sensitivity.");
  return headings;
}
