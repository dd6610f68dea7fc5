import { type Host, Robot } from "reckon-xs";

/** Every host starts here: a board, the simulator and `reckon sim`. */
export function main(host: Host, config: unknown): Robot {
  const robot = new Robot({ host, config });

  // Your robot code goes here, and in any other files beside this one: see docs/robot-code.md.
  // This starts each time that the robot is enabled, and is cancelled when it is disabled:
  //
  //   robot.whileEnabled(async (robot) => {
  //     await robot.waitUntil(() => robot.getHealth().status === "ok");
  //     while (robot.getPose().y < 1) {
  //       robot.getMotor("left").set(0.5);
  //       robot.getMotor("right").set(0.5);
  //       await robot.nextTick();
  //     }
  //     robot.disable();
  //   });

  return robot.start();
}
