import { Command } from "commander";
import { toHeading } from "../../../modules/index.js";
import { MATCH_SECONDS } from "../virtual/driver.js";
import { integerOption, numberOption } from "./arguments.js";
import { serve } from "./serve-virtual.js";
import { addVirtualOptions, letDrive, startVirtual, type VirtualFlags } from "./sim-robot.js";
import { print, table } from "./terminal.js";

const ROWS = 15;

interface SimFlags extends VirtualFlags {
  readonly seconds: number;
  readonly serve?: number;
}

async function simulate(flags: SimFlags): Promise<void> {
  const { virtual, robot } = await startVirtual(flags, true);
  letDrive(virtual, flags);
  robot.enable();
  const startAngle = virtual.truth.angle;
  const uncorrected = (): number => startAngle + robot.gyro.getAngle();
  const heading = (angle: number): string => `${toHeading(Math.round(angle * 10) / 10).toFixed(1)}°`;
  const place = ({ x, y }: { x: number; y: number }): string =>
    `${x.toFixed(2).padStart(5)}, ${y.toFixed(2).padStart(5)}`;

  const rows = [["time", "true", "uncorrected", "corrected", "true x, y", "x, y (m)", "dials", "status"]];
  for (let row = 0; row < ROWS; row++) {
    await virtual.advanceAsync(flags.seconds / ROWS);
    const { truth } = virtual;
    const headings = [truth.angle, uncorrected(), robot.inertial.getAngle()].map(heading);
    const dials = robot.dials.map((dial) => dial.getAmnt()).join(" ");
    const time = `${Number(virtual.board.seconds.toFixed(2))} s`;
    rows.push([time, ...headings, place(truth), place(robot.getPose()), dials, robot.getHealth().status]);
  }

  const { truth, gyro } = virtual;
  const pose = robot.getPose();
  const off = (angle: number): string => `${Math.abs(angle - truth.angle).toFixed(2)}°`;
  const distance = `; the position is ${(1000 * Math.hypot(pose.x - truth.x, pose.y - truth.y)).toFixed(0)} mm off`;
  const title = virtual.config.motors.length > 0 ? "Your code drives" : "A simulated match";
  await print(
    `${title}. The virtual gyro has bias, noise and warm-up drift, and reads ${gyro.fullTurnCcw}° and ${gyro.fullTurnCw}°\n` +
      `for a full turn. "Corrected" uses those two readings, as \`reckon calibrate\` would measure them.\n\n${table(rows)}\n` +
      `At the end the heading is ${off(robot.inertial.getAngle())} off (${off(uncorrected())} uncorrected)` +
      `${robot.positioner.wheels.length > 0 ? distance : ""}.\n`,
  );
  const { lastError } = robot.getHealth();
  if (lastError !== undefined) throw new Error(`the robot code threw an error: ${lastError}`);
}

export function simCommand(): Command {
  const command = new Command("sim")
    .description(
      "enable the virtual robot and run the robot code, in virtual time; with no motors, play a match",
    )
    .addOption(numberOption("--seconds <seconds>", "length of the run", [1, 86_400]).default(MATCH_SECONDS))
    .addOption(
      integerOption(
        "--serve <port>",
        "run in real time until Ctrl-C, for --port tcp://127.0.0.1:PORT",
        [0, 65_535],
      ).conflicts("seconds"),
    );
  return addVirtualOptions(command).action((flags: SimFlags) =>
    flags.serve === undefined ? simulate(flags) : serve(flags, flags.serve),
  );
}
