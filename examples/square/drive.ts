/** Two small proportional controllers on the robot's pose, and a joystick. */
import { type Robot, shortestTurn, type Tunable } from "reckon-xs";

/** The most power for turning, and for driving. */
const TOP_TURN = 0.3;
const TOP_DRIVE = 0.6;
/** Degrees and metres that count as having arrived. */
const ANGLE_TOLERANCE = 1;
const DISTANCE_TOLERANCE = 0.005;
const RADIANS_PER_DEGREE = Math.PI / 180;

export interface Point {
  readonly x: number;
  readonly y: number;
}

interface Gains {
  /** Power for each degree of error. */
  readonly turn: Tunable;
  /** Power for each metre to go. */
  readonly drive: Tunable;
}

/** These suit the virtual robot. Tune them for yours in the dashboard. */
export function gainsOf(robot: Robot): Gains {
  return { turn: robot.tunable("turn gain", 0.01), drive: robot.tunable("drive gain", 2) };
}

/** The point that is some metres from another, along a heading. */
export function offset(from: Point, heading: number, metres: number): Point {
  const radians = heading * RADIANS_PER_DEGREE;
  return { x: from.x + metres * Math.sin(radians), y: from.y + metres * Math.cos(radians) };
}

export async function turnTo(robot: Robot, heading: number): Promise<void> {
  const gains = gainsOf(robot);
  while (Math.abs(shortestTurn(robot.getHeading(), heading)) > ANGLE_TOLERANCE) {
    steer(robot, gains, 0, heading);
    await robot.nextTick();
  }
  stop(robot);
}

/** Turns to face a point, then drives until it is level with it. */
export async function driveTo(robot: Robot, goal: Point): Promise<void> {
  const gains = gainsOf(robot);
  const start = robot.getPose();
  const heading = Math.atan2(goal.x - start.x, goal.y - start.y) / RADIANS_PER_DEGREE;
  const ahead = offset({ x: 0, y: 0 }, heading, 1);
  await turnTo(robot, heading);
  for (;;) {
    const { x, y } = robot.getPose();
    const toGo = (goal.x - x) * ahead.x + (goal.y - y) * ahead.y;
    robot.publish("to go", toGo);
    if (toGo < DISTANCE_TOLERANCE) return stop(robot);
    steer(robot, gains, Math.min(gains.drive.get() * toGo, TOP_DRIVE), heading);
    await robot.nextTick();
  }
}

export async function followJoystick(robot: Robot): Promise<void> {
  for (;;) {
    const { forward, turn } = robot.getJoystick();
    setPowers(robot, TOP_DRIVE * forward, TOP_TURN * turn);
    await robot.nextTick();
  }
}

function steer(robot: Robot, gains: Gains, forward: number, heading: number): void {
  if (robot.getHealth().status === "failed") throw new Error("the robot has lost its heading");
  const error = shortestTurn(robot.getHeading(), heading);
  robot.publish("heading error", error);
  setPowers(robot, forward, Math.min(Math.max(gains.turn.get() * error, -TOP_TURN), TOP_TURN));
}

function setPowers(robot: Robot, forward: number, turn: number): void {
  robot.getMotor("left").set(forward + turn);
  robot.getMotor("right").set(forward - turn);
}

function stop(robot: Robot): void {
  robot.getMotor("left").stop();
  robot.getMotor("right").stop();
}
