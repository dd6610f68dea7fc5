import { type Host, Robot } from "./modules/index.js";

/** Every host starts here: a board, the simulator and `reckon sim`. */
export function main(host: Host, config: unknown): Robot {
  const robot = new Robot({ host, config });

  robot.onTick(() => {
    // Your robot code goes here. It runs every 10 ms, once the sensors have been read. For example:
    //
    //   const routine = robot.dials[0].getAmnt();
    //   const error = shortestTurn(robot.getHeading(), 90);
    //   const { x, y } = robot.getPose();
  });

  return robot.start();
}
