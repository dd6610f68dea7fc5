/** The options of every command that talks to a robot, real or virtual. */
import { type Command, Option } from "commander";
import type { Robot } from "../../../modules/index.js";
import { listPorts, openPort } from "../serial/port-wire.js";
import { RobotClient } from "../serial/robot-client.js";
import { tcpAddressOf } from "../serial/tcp-address.js";
import { openTcp } from "../serial/tcp-wire.js";
import type { Wire } from "../serial/wire.js";
import { openVirtualWire, type VirtualWire } from "../serial/virtual-wire.js";
import type { VirtualRobot } from "../virtual/virtual-robot.js";
import { integerOption, numberOption } from "./arguments.js";
import { addVirtualOptions, startVirtual, type VirtualFlags } from "./sim-robot.js";
import { say, warn } from "./terminal.js";

export { letDrive } from "./sim-robot.js";

export interface RobotFlags extends VirtualFlags {
  readonly port?: string;
  readonly baud: number;
  readonly sim?: boolean;
  readonly speed?: number;
}

export function addRobotOptions(command: Command): Command {
  command
    .optionsGroup("Robot options:")
    .option(
      "-p, --port <path>",
      "the robot's serial port, such as /dev/ttyUSB0 or COM3, or tcp://192.168.4.1 on its Wi-Fi",
    )
    .addOption(integerOption("--baud <rate>", "the port's speed", [1200, 4_000_000]).default(115_200))
    .addOption(new Option("--sim", "use the virtual robot").conflicts("port"))
    .addOption(
      numberOption("--speed <factor>", "how fast the virtual robot's clock runs", [0.1, 100]).conflicts(
        "port",
      ),
    );
  return addVirtualOptions(command);
}

export type Connection =
  | { readonly wire: Wire; readonly virtual?: undefined; readonly robot?: undefined }
  | { readonly wire: VirtualWire; readonly virtual: VirtualRobot; readonly robot: Robot };

function openWire(port: string, baud: number): Promise<Wire> {
  const address = tcpAddressOf(port);
  return address ? openTcp(address) : openPort(port, baud);
}

/** A client that says in the terminal when its link drops, and when it is back. */
export function talkativeClient(wire: Wire): RobotClient {
  return new RobotClient(wire)
    .on("drop", (reason) => warn(`${reason}; trying again`))
    .on("resume", () => say("The link is back."));
}

export async function connect(flags: RobotFlags, calibrated: boolean, defaultSpeed = 1): Promise<Connection> {
  if (flags.port !== undefined && (flags.dial || flags.start))
    throw new Error("--dial and --start are for the virtual robot, and not for --port");
  if (flags.port !== undefined) return { wire: await openWire(flags.port, flags.baud) };
  if (!flags.sim) {
    const ports = await listPorts();
    throw new Error(
      `give --port PATH${ports.length > 0 ? ` (found ${ports.join(", ")})` : ""}, --port tcp://HOST for Wi-Fi, or --sim for the virtual robot`,
    );
  }
  const { virtual, robot } = await startVirtual(flags, calibrated);
  if (!virtual.config.serial)
    throw new Error('the config has no "serial" section, so the robot has no port to talk on');
  return { virtual, robot, wire: openVirtualWire(virtual, flags.speed ?? defaultSpeed) };
}
