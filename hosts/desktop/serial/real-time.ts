import { setTimeout as sleep } from "node:timers/promises";
import type { VirtualRobot } from "../virtual/virtual-robot.js";

const STEP_MS = 10;

/** Runs a virtual robot's clock at `speed` times the real one. Gives a function that stops it. */
export function runInRealTime(robot: VirtualRobot, speed: number | (() => number) = 1): () => Promise<void> {
  const speedNow = typeof speed === "number" ? (): number => speed : speed;
  let isRunning = true;
  const run = async (): Promise<void> => {
    let last = performance.now();
    await sleep(STEP_MS);
    while (isRunning) {
      // A busy computer slows the robot down; catching up would only make it busier.
      const elapsed = Math.min(performance.now() - last, 5 * STEP_MS);
      last = performance.now();
      await Promise.all([robot.advanceAsync((elapsed / 1000) * speedNow()), sleep(STEP_MS)]);
    }
  };
  const running = run();
  return () => {
    isRunning = false;
    return running;
  };
}
