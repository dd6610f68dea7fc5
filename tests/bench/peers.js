// What Reckon is compared with. Each is a function from a row, and the seconds since the last, to an estimate.
import AHRS from "ahrs";

const RADIANS = Math.PI / 180;

/** Takes the mean of the first seconds for the bias, as WPILib does. Until then it reads 0. */
function biasRemover(rows, seconds) {
  const first = rows.filter((row) => row.time - rows[0].time <= seconds);
  const mean = (axis) => first.reduce((sum, row) => sum + row[axis], 0) / first.length;
  const bias = Object.fromEntries(
    ["gyro_x", "gyro_y", "gyro_z"].map((axis) => [axis, seconds ? mean(axis) : 0]),
  );
  return (row, axis) => (row.time - rows[0].time < seconds ? 0 : row[axis] - bias[axis]);
}

export function calibrateOnce(rows, seconds) {
  const rate = biasRemover(rows, seconds);
  const position = { x: 0, y: 0 };
  let [angle, last] = [0, rows[0]];
  return (row, step) => {
    const turn = -rate(row, "gyro_z") * step;
    const travel = (row.left + row.right - last.left - last.right) / 2;
    position.x += travel * Math.sin((angle + turn / 2) * RADIANS);
    position.y += travel * Math.cos((angle + turn / 2) * RADIANS);
    last = row;
    return { angle: (angle += turn), position };
  };
}

export function madgwick(rows, calibrationSeconds) {
  const rate = biasRemover(rows, calibrationSeconds);
  const filter = new AHRS({ algorithm: "Madgwick", beta: 0.033, sampleInterval: 10 });
  const [{ accel_x, accel_y, accel_z }] = rows;
  filter.init(accel_x, accel_y, accel_z, 1, 0, 0);
  return (row) => {
    filter.update(
      ...["gyro_x", "gyro_y", "gyro_z"].map((axis) => rate(row, axis) * RADIANS),
      row.accel_x,
      row.accel_y,
      row.accel_z,
    );
    return { angle: NaN, quaternion: filter.getQuaternion() };
  };
}
