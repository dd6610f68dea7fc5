import type { VirtualRobot } from "../virtual/virtual-robot.js";
import { runInRealTime } from "./real-time.js";
import type { Wire } from "./wire.js";

export interface VirtualWire extends Wire {
  speed: number;
}

/** A virtual robot's serial port. The robot's clock runs at `speed` times the real one for as long as it is open. */
export function openVirtualWire(robot: VirtualRobot, speed: number): VirtualWire {
  const { serial } = robot.board;
  const wire: VirtualWire = {
    name: "the virtual robot",
    speed,
    write: (bytes) => serial.send(bytes),
    close: runInRealTime(robot, () => wire.speed),
  };
  serial.onData = (bytes): void => wire.onData?.(bytes);
  return wire;
}
