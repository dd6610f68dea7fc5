import { onVirtualRobot } from "app/on-virtual-robot";

const robot = onVirtualRobot(2, 2);
robot.advance(5);
trace(`the robot turned to ${robot.truth.heading.toFixed(0)} degrees\n`);
