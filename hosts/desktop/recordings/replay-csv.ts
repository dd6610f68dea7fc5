import { toHeading } from "../../../modules/index.js";
import type { LineBuffer } from "./line-buffer.js";
import type { Row } from "./recording.js";
import type { Replay } from "./replay.js";

/** Degrees get four decimals; metres and a quaternion's parts get six. */
const DEGREES = 1e4;
const FINE = 1e6;

export function writeHeader(lines: LineBuffer, replay: Replay): void {
  lines.text("time_s,angle_deg,heading_deg,rate_dps");
  if (replay.hasWheels) lines.text("x_m,y_m");
  if (replay.imu) lines.text("qw,qx,qy,qz,pitch_deg,roll_deg");
  lines.text("status,source,heading_sd_deg");
  if (replay.hasWheels) lines.text("position_sd_m");
  lines.endLine();
}

export function writeRow(lines: LineBuffer, row: Row, replay: Replay): void {
  const { tick, imu } = replay;
  const { positioner } = tick;
  lines.text(String(row.time));
  lines.number(replay.angle, DEGREES);
  lines.number(toHeading(Math.round(positioner.inertial.heading() * DEGREES) / DEGREES), DEGREES);
  lines.number(positioner.getRate(), DEGREES);
  if (replay.hasWheels) {
    const { x, y } = positioner.getPose();
    lines.number(x, FINE);
    lines.number(y, FINE);
  }
  if (imu) {
    const { w, x, y, z } = imu.getQuaternion();
    lines.number(w, FINE);
    lines.number(x, FINE);
    lines.number(y, FINE);
    lines.number(z, FINE);
    lines.number(imu.getPitch(), DEGREES);
    lines.number(imu.getRoll(), DEGREES);
  }
  lines.text(tick.health.status(tick.time));
  lines.text(positioner.getSource());
  const uncertainty = positioner.getUncertainty();
  lines.number(uncertainty.heading, DEGREES);
  if (replay.hasWheels) lines.number(uncertainty.position, FINE);
  lines.endLine();
}
