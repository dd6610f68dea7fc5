// A camera that watches a virtual robot.
import { shortestTurn } from "reckon-xs";

export const metresOff = ({ robot, virtual }) =>
  Math.hypot(robot.getPose().x - virtual.truth.x, robot.getPose().y - virtual.truth.y);

export const degreesOff = ({ robot, virtual }) => shortestTurn(virtual.truth.heading, robot.getHeading());

/**
 * Takes `hertz` frames a second of the true pose, and gives each to `deliver(fix, frame)` when it is `age` seconds
 * old. Returns a function that drives the robot meanwhile, and calls `watch` after each tick.
 */
export function camera({ virtual }, deliver, { hertz = 20, age = 0.05 } = {}) {
  const every = Math.round(100 / hertz);
  const late = Math.round(100 * age);
  const past = [];
  return (seconds, motion, watch) => {
    virtual.drive(motion);
    for (let count = Math.round(100 * seconds); count > 0; count--) {
      const { x, y, heading } = virtual.truth;
      const taken = past.push({ x, y, heading, age }) - 1 - late;
      if (taken >= 0 && taken % every === 0) deliver(past[taken], taken / every);
      virtual.advance(0.01);
      watch?.();
    }
  };
}
