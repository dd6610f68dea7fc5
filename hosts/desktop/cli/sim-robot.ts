/** The user's robot code on a virtual robot, as the command line sets it up. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { checkChoice, checkInteger } from "../../../modules/core/checks.js";
import { type Pose, Robot } from "../../../modules/index.js";
import { StartFailure, startRobot } from "../../../modules/robot/start.js";
import { DEFAULT_MANIFEST, readConfig } from "../files/config-file.js";
import { Driver } from "../virtual/driver.js";
import { tellStart } from "../virtual/start-pose.js";
import { VirtualRobot } from "../virtual/virtual-robot.js";
import { integerOption } from "./arguments.js";
import { say, warn } from "./terminal.js";
import { loadMain } from "./user-code.js";

/** What a typical inertial sensor reads for a turn. A config that has its own readings keeps them. */
const TYPICAL_FULL_TURNS = { fullTurnCcw: 357, fullTurnCw: 358.5 };

interface DialSetting {
  readonly name: string;
  readonly position: number;
}

export interface VirtualFlags {
  readonly config?: string;
  readonly main?: string;
  readonly seed: number;
  readonly dial?: readonly DialSetting[];
  readonly start?: Pose;
}

function addDial(text: string, earlier: readonly DialSetting[] = []): DialSetting[] {
  const [, name, position] = /^(.+)=(\d+)$/.exec(text) ?? [];
  if (name === undefined)
    throw new InvalidArgumentError("It must be a name and a position, as in routine=2.");
  return [...earlier, { name, position: Number(position) }];
}

function parseStart(text: string): Pose {
  const parts = text.split(",").map((part) => (part.trim() === "" ? NaN : Number(part)));
  if (parts.length !== 3 || !parts.every(Number.isFinite))
    throw new InvalidArgumentError("It must be metres and degrees, as in 1.5,0,90.");
  const [x, y, heading] = parts;
  return { x, y, heading };
}

export function addVirtualOptions(command: Command): Command {
  return command
    .option("--config <file>", "the virtual robot's manifest or config (default: Reckon's manifest.json)")
    .addOption(
      new Option("--main <file>", "a compiled module to run in place of Reckon's main.ts").env("RECKON_MAIN"),
    )
    .option("--dial <name=position>", "turn one of the virtual robot's dials; may be repeated", addDial)
    .option("--start <x,y,heading>", "where the virtual robot starts", parseStart)
    .addOption(
      integerOption("--seed <number>", "seed of the virtual robot's noise and route", [
        0,
        2 ** 31 - 1,
      ]).default(1),
    );
}

/**
 * Runs main.ts on a virtual robot, which stays still until `letDrive`. Unless it is `calibrated`, the firmware does
 * not know the gyro's scale error.
 */
export async function startVirtual(
  flags: VirtualFlags,
  calibrated: boolean,
): Promise<{ virtual: VirtualRobot; robot: Robot }> {
  const { virtual, robot } = await bootVirtual(flags, calibrated);
  if (robot instanceof StartFailure) throw new Error(`the robot did not start: ${robot.message}`);
  return { virtual, robot };
}

/** As `startVirtual`, but a failure at start is returned. `defaults` are sections for a config that lacks them. */
export async function bootVirtual(
  flags: VirtualFlags,
  calibrated: boolean,
  defaults: object = {},
): Promise<{ virtual: VirtualRobot; robot: Robot | StartFailure }> {
  const config = { ...defaults, ...((await readConfig(flags.config ?? DEFAULT_MANIFEST)) as object) };
  const main = await loadMain(flags.main);
  const virtual = new VirtualRobot({ config, seed: flags.seed, start: flags.start, log: say });
  const { gyro } = virtual;
  if (gyro.fullTurnCcw === 360 && gyro.fullTurnCw === 360) Object.assign(gyro, TYPICAL_FULL_TURNS);
  virtual.motorsPowered = false;
  for (const setting of flags.dial ?? []) turnDial(virtual, setting);

  const robot = startRobot(virtual.host, config, main);
  if (robot instanceof StartFailure) return { virtual, robot };
  if (!(robot instanceof Robot))
    throw new Error("main must return its Robot, and so cannot be async: use robot.run");
  if (calibrated) robot.setSettings({ fullTurnCcw: gyro.fullTurnCcw, fullTurnCw: gyro.fullTurnCw });
  tellStart(robot, virtual);
  return { virtual, robot };
}

/** Lets the user's code drive if the config has motors, and otherwise starts the scripted match. */
export function letDrive(virtual: VirtualRobot, flags: VirtualFlags): void {
  const { motors } = virtual.config;
  virtual.motorsPowered = true;
  if (motors.length === 0) new Driver(virtual, flags.seed, { turnsDials: flags.dial === undefined });
  else if (motors.every((motor) => motor.side === "none"))
    warn('no motor has a "side", or "left" or "right" in its name, so the virtual robot will not move');
}

function turnDial(virtual: VirtualRobot, { name, position }: DialSetting): void {
  const { dials } = virtual.config;
  const names = dials.map((dial) => dial.name);
  if (names.length === 0) throw new Error("--dial needs a config that has dials");
  const index = names.indexOf(checkChoice("the name in --dial", name, names));
  virtual.setDial(index, checkInteger(`--dial ${name}`, position, [1, dials[index].count]));
}
