import { toHeading } from "../../../modules/index.js";
import type { Row } from "./recording.js";
import type { Replay } from "./replay.js";

/** Rounds without leaving trailing zeros, an exponent or -0. */
export function rounded(value: number, decimals: 4 | 6): number {
  const scale = decimals === 4 ? 1e4 : 1e6;
  return Math.round(value * scale) / scale + 0;
}

export function headerLine(replay: Replay): string {
  const wheels = replay.hasWheels ? "x_m,y_m," : "";
  return `time_s,angle_deg,heading_deg,rate_dps,${wheels}${replay.imu ? "qw,qx,qy,qz,pitch_deg,roll_deg," : ""}status,source\n`;
}

export function rowLine(row: Row, replay: Replay): string {
  const { tick, imu } = replay;
  const { positioner } = tick;
  const heading = toHeading(rounded(positioner.inertial.heading(), 4));
  let line = `${row.time},${rounded(replay.angle, 4)},${heading},${rounded(positioner.getRate(), 4)},`;
  if (replay.hasWheels) line += `${rounded(positioner.x, 6)},${rounded(positioner.y, 6)},`;
  if (imu) {
    const { w, x, y, z } = imu.getQuaternion();
    line += `${rounded(w, 6)},${rounded(x, 6)},${rounded(y, 6)},${rounded(z, 6)},`;
    line += `${rounded(imu.getPitch(), 4)},${rounded(imu.getRoll(), 4)},`;
  }
  return `${line}${tick.health.status(tick.time)},${positioner.getSource()}\n`;
}
