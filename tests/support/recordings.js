// Made-up recordings, as tables of cells.
import { Recording } from "#dist/hosts/desktop/recordings/recording.js";
import { scratch } from "./files.js";

/** Two seconds at rest, then a quarter circle of radius 1 m to the right in 3 s, then rest. */
export function arcTable() {
  const header = ["time_s", "gyro_z_dps", "left_m", "right_m", "true_x_m", "true_y_m", "true_angle_deg"];
  const rows = Array.from({ length: 351 }, (_, index) => {
    const angle = Math.min(Math.max(index - 100, 0), 150) * 0.6;
    const radians = (angle * Math.PI) / 180;
    const rate = index > 100 && index <= 250 ? 30 : 0;
    return [
      index / 50,
      0.5 - rate,
      1.15 * radians,
      0.85 * radians,
      1 - Math.cos(radians),
      Math.sin(radians),
      angle,
    ];
  });
  return [header, ...rows.map((row) => row.map((value) => String(Number(value.toFixed(6)))))];
}

export function csvOf(table, delimiter = ",", ending = "\n") {
  return table.map((row) => row.join(delimiter) + ending).join("");
}

/** 3 s of rest, a clockwise turn of 90°, and 3 s of rest, in deg/s. */
export function turnRates(hertz) {
  const isTurning = (index) => index >= 3 * hertz && index < 5 * hertz;
  return Array.from(
    { length: 8 * hertz },
    (_, index) => (isTurning(index) ? -45 : 0) + 0.05 * Math.sin(index * 2.4),
  );
}

/** The time of day so many seconds after `start`, to the millisecond. */
export function clockTime(start, seconds) {
  return new Date(Date.parse(`2026-03-01T${start}Z`) + Math.round(1000 * seconds))
    .toISOString()
    .slice(11, 23);
}

/** A level IMU's six readings, in rad/s and m/s². */
export function siAxes(rate) {
  return [0, 0, ((rate * Math.PI) / 180).toFixed(6), 0, 0, 9.81];
}

/** The rows of a file with this content, and what the user would be told of it. */
export async function read(content, options) {
  const [rows, warnings, notes] = [[], [], []];
  const recording = await Recording.open(scratch("input.csv", content), {
    ...options,
    warn: (message) => warnings.push(message),
    inform: (message) => notes.push(message),
  });
  for await (const batch of recording.batches()) rows.push(...batch);
  return { rows, warnings, notes, pairs: rows.map((row) => [row.time, row.gyro_z]) };
}
