import { type Host, Robot } from "./modules/index.js";

/** Every host starts here: a board, the simulator and `reckon sim`. */
export function main(host: Host, config: unknown): Robot {
  const robot = new Robot({ host, config });

  // Your robot code goes here. A listener runs every 10 ms, once the sensors have been read:
  //
  //   const routine = robot.getDial("routine");
  //   robot.onTick(() => {
  //     if (routine.getAmnt() === 1) steerTowards(90, robot.getHeading());
  //   });

  return robot.start();
}
