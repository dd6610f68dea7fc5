import { checkFinite } from "../core/checks.js";
import { RADIANS_PER_DEGREE, shortestTurn, toHeading } from "../sensors/angles.js";

/** Metres, and degrees clockwise. At heading 0 the robot faces +y, and +x is to its right. */
export interface Pose {
  readonly x: number;
  readonly y: number;
  readonly heading: number;
}

/** Metres a second along the field's axes, and clockwise degrees a second. */
export interface Velocity {
  readonly x: number;
  readonly y: number;
  readonly rate: number;
}

/** Metres, and radians counter-clockwise in (-π, π]. At rotation 0 the robot faces +x, and +y is to its left. */
export interface WpilibPose {
  readonly x: number;
  readonly y: number;
  readonly rotation: number;
}

export function toWpilibPose(pose: Pose): WpilibPose {
  return {
    x: pose.y,
    y: 0 - pose.x,
    rotation: shortestTurn(checkFinite("heading", pose.heading), 0) * RADIANS_PER_DEGREE,
  };
}

export function fromWpilibPose(pose: WpilibPose): Pose {
  return {
    x: 0 - pose.y,
    y: pose.x,
    heading: toHeading(-checkFinite("rotation", pose.rotation) / RADIANS_PER_DEGREE),
  };
}

/** A vector after a clockwise turn. With the robot's angle, that takes (right, forward) to the field's axes. */
export function turned(x: number, y: number, degrees: number): { x: number; y: number } {
  const sin = Math.sin(degrees * RADIANS_PER_DEGREE);
  const cos = Math.cos(degrees * RADIANS_PER_DEGREE);
  return { x: x * cos + y * sin, y: y * cos - x * sin };
}
