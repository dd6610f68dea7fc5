import { VirtualRobot } from "reckon-xs/testing";
import { startAutonomous } from "./autonomous.js";

/** Tells the virtual robot what is wired where. */
const WIRING = {
  gyro: { type: "adxrs450", select: 5 },
  dials: [
    { pin: 34, count: 3 },
    { pin: 35, count: 2 },
  ],
};

/** The autonomous routine on a virtual robot whose dials are at these positions. */
export function onVirtualRobot(row: number, side: number): VirtualRobot {
  const robot = new VirtualRobot({ config: WIRING });
  robot.setDial(0, row);
  robot.setDial(1, side);
  startAutonomous(robot.host, { turn: (turn) => robot.drive({ turn }) });
  return robot;
}
