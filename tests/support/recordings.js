// Made-up recordings, as tables of cells.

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
