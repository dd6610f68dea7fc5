import { type Host, Robot } from "reckon-xs";
import { followJoystick, gainsOf } from "./drive.js";
import { outAndBack, quarterTurn, type Routine, square } from "./routines.js";

/** By the position of the dial `routine`. At its last position, the joystick drives. */
const ROUTINES: readonly Routine[] = [square, outAndBack, quarterTurn];
/** Seconds in which to let go of the robot after pressing its button. */
const PAUSE = 1;

/** Runs what the dials choose, and then disables the robot, so that the next press runs it again. */
async function followDials(robot: Robot): Promise<void> {
  const position = robot.getDial("routine").getAmnt();
  const side = robot.getDial("side").getAmnt();
  robot.log(`routine ${position}, side ${side}`);
  if (position > ROUTINES.length) return followJoystick(robot);
  await robot.waitUntil(() => robot.getHealth().status === "ok");
  await robot.sleep(PAUSE);
  await ROUTINES[position - 1](robot, side === 1 ? 1 : -1);
  robot.log("done");
  robot.disable();
}

export function main(host: Host, config: unknown): Robot {
  const robot = new Robot({ host, config });
  // Declared now, the gains are in the dashboard before the first run.
  gainsOf(robot);
  robot.whileEnabled(followDials);
  return robot.start();
}
