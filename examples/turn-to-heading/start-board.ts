import { startAutonomous } from "app/autonomous";
import { createHost } from "reckon-xs/host";

let lastRate = 0;

// Motors differ from robot to robot, so this one only prints what it would do.
startAutonomous(createHost(), {
  turn(rate: number): void {
    if (Math.round(rate) !== lastRate) trace(`turn at ${(lastRate = Math.round(rate))} deg/s\n`);
  },
});
