/** The options of every command that talks to a robot, real or virtual. */
import { type Command, Option } from "commander";
import { main } from "../../../main.js";
import type { Robot } from "../../../modules/index.js";
import { DEFAULT_MANIFEST, readConfig } from "../files/config-file.js";
import { listPorts, openPort } from "../serial/port-wire.js";
import type { Wire } from "../serial/robot-client.js";
import { openVirtualWire } from "../serial/virtual-wire.js";
import { VirtualRobot } from "../virtual/virtual-robot.js";
import { integerOption, numberOption } from "./arguments.js";
import { say } from "./terminal.js";

/** What a typical inertial sensor reads for a turn. A config that has its own readings keeps them. */
const TYPICAL_FULL_TURNS = { fullTurnCcw: 357, fullTurnCw: 358.5 };

export interface VirtualFlags {
  readonly config?: string;
  readonly seed: number;
}

export interface RobotFlags extends VirtualFlags {
  readonly port?: string;
  readonly baud: number;
  readonly sim?: boolean;
  readonly speed?: number;
}

export function addVirtualOptions(command: Command): Command {
  return command
    .option("--config <file>", "the virtual robot's manifest or config (default: Reckon's manifest.json)")
    .addOption(
      integerOption("--seed <number>", "seed of the virtual robot's noise and route", [
        0,
        2 ** 31 - 1,
      ]).default(1),
    );
}

export function addRobotOptions(command: Command): Command {
  command
    .optionsGroup("Robot options:")
    .option("-p, --port <path>", "the robot's serial port, such as /dev/ttyUSB0 or COM3")
    .addOption(integerOption("--baud <rate>", "the port's speed", [1200, 4_000_000]).default(115_200))
    .addOption(new Option("--sim", "use the virtual robot").conflicts("port"))
    .addOption(
      numberOption("--speed <factor>", "how fast the virtual robot's clock runs", [0.1, 100]).conflicts(
        "port",
      ),
    );
  return addVirtualOptions(command);
}

/** Runs main.ts on a virtual robot. Unless it is `calibrated`, the firmware does not know the gyro's scale error. */
export async function startVirtual(
  flags: VirtualFlags,
  calibrated: boolean,
): Promise<{ virtual: VirtualRobot; robot: Robot }> {
  const config = await readConfig(flags.config ?? DEFAULT_MANIFEST);
  const virtual = new VirtualRobot({ config, seed: flags.seed, log: say });
  const { gyro } = virtual;
  if (gyro.fullTurnCcw === 360 && gyro.fullTurnCw === 360) Object.assign(gyro, TYPICAL_FULL_TURNS);
  const robot = main(virtual.host, config);
  if (calibrated) robot.setSettings({ fullTurnCcw: gyro.fullTurnCcw, fullTurnCw: gyro.fullTurnCw });
  return { virtual, robot };
}

export interface Connection {
  readonly wire: Wire;
  readonly virtual?: VirtualRobot;
}

export async function connect(flags: RobotFlags, calibrated: boolean, defaultSpeed = 1): Promise<Connection> {
  if (flags.port !== undefined) return { wire: await openPort(flags.port, flags.baud) };
  if (!flags.sim) {
    const ports = await listPorts();
    throw new Error(
      `give --port PATH${ports.length > 0 ? ` (found ${ports.join(", ")})` : ""}, or --sim for the virtual robot`,
    );
  }
  const { virtual } = await startVirtual(flags, calibrated);
  if (!virtual.config.serial)
    throw new Error('the config has no "serial" section, so the robot has no port to talk on');
  return { virtual, wire: openVirtualWire(virtual, flags.speed ?? defaultSpeed) };
}
