import { setTimeout as sleep } from "node:timers/promises";
import type { VirtualRobot } from "../virtual/virtual-robot.js";

const STEP_MS = 10;
/** A clock that is further ahead has been moved by something else. */
const MAX_LEAD_SECONDS = 0.1;

/** Runs a virtual robot's clock at `speed` times the real one. Gives a function that stops it. */
export function runInRealTime(robot: VirtualRobot, speed: number | (() => number) = 1): () => Promise<void> {
  const speedNow = typeof speed === "number" ? (): number => speed : speed;
  let isRunning = true;
  const run = async (): Promise<void> => {
    let last = performance.now();
    // A callback that keeps the board busy carries its clock past the end of a step, and the next steps allow for that.
    let owed = 0;
    await sleep(STEP_MS);
    while (isRunning) {
      // A busy computer slows the robot down; catching up would only make it busier.
      const elapsed = Math.min(performance.now() - last, 5 * STEP_MS);
      last = performance.now();
      owed += (elapsed / 1000) * speedNow();
      const goal = robot.board.seconds + owed;
      await Promise.all([owed > 0 && robot.advanceAsync(owed), sleep(STEP_MS)]);
      owed = Math.max(goal - robot.board.seconds, -MAX_LEAD_SECONDS);
    }
  };
  const running = run();
  return () => {
    isRunning = false;
    return running;
  };
}
