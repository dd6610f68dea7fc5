import type { VirtualRobot } from "../virtual/virtual-robot.js";
import type { Wire } from "./robot-client.js";

const STEP_MS = 10;

/** A virtual robot's serial port. The robot's clock runs at `speed` times the real one for as long as it is open. */
export function openVirtualWire(robot: VirtualRobot, speed: number): Wire {
  const { serial } = robot.board;
  let last = performance.now();
  const timer = setInterval(() => {
    // A busy computer slows the robot down; catching up would only make it busier.
    const elapsed = Math.min(performance.now() - last, 5 * STEP_MS);
    last = performance.now();
    robot.advance((elapsed / 1000) * speed);
  }, STEP_MS);
  const wire: Wire = {
    name: "the virtual robot",
    write: (bytes) => serial.send(bytes),
    close: () => Promise.resolve(clearInterval(timer)),
  };
  serial.onData = (bytes): void => wire.onData?.(bytes);
  return wire;
}
