import { isDeepStrictEqual } from "node:util";
import { Command, Option } from "commander";
import type { Settings } from "../../../modules/index.js";
import { measureSettings, type Outcome, type Step, STEPS } from "../calibration/calibration.js";
import { checkSymmetry, fullTurnFrom } from "../calibration/measurements.js";
import { saveSettings } from "../calibration/save.js";
import { integerOption, numberOption } from "./arguments.js";
import { type Session, withOperator } from "./operator-session.js";
import { addRobotOptions, type RobotFlags } from "./robot-options.js";
import { print, say, table } from "./terminal.js";

const DEFAULT_TURNS = 5;

interface CalibrateFlags extends RobotFlags {
  readonly only?: Step[];
  readonly turns?: number;
  readonly distance: number;
  readonly ccwReading?: number;
  readonly cwReading?: number;
  readonly yes?: boolean;
}

/** Full turns from what the user read off for several: 3585 for ten, say. Never a multiplier. */
function enteredTurns({ ccwReading, cwReading, turns }: CalibrateFlags): Partial<Settings> | undefined {
  if (ccwReading === undefined && cwReading === undefined) return undefined;
  const fullTurn = (reading: number): number =>
    fullTurnFrom(Math.abs(reading), turns ?? Math.max(Math.round(Math.abs(reading) / 360), 1));
  const ccw = ccwReading === undefined ? undefined : fullTurn(ccwReading);
  const cw = cwReading === undefined ? undefined : fullTurn(cwReading);
  if (ccw && cw) checkSymmetry(ccw, cw);
  return { ...(ccw && { fullTurnCcw: ccw }), ...(cw && { fullTurnCw: cw }) };
}

function levelRow({ level }: Settings): [string, string] {
  return ["up, in the IMU's x, y, z", level?.map((part) => part.toFixed(3)).join(", ") ?? "not levelled"];
}

function comparison({ info, before, after }: Outcome): string {
  const describe = (settings: Settings): [string, string][] => [
    ["full turn, counter-clockwise", `${settings.fullTurnCcw.toFixed(2)}°`],
    ["full turn, clockwise", `${settings.fullTurnCw.toFixed(2)}°`],
    ...(info.sixAxes ? [levelRow(settings)] : []),
    ...settings.wheels.flatMap(({ diameter, offset, reversed }, index): [string, string][] => [
      [`wheel ${index + 1} diameter`, `${(1000 * diameter).toFixed(2)} mm${reversed ? ", reversed" : ""}`],
      [`wheel ${index + 1} offset`, `${(1000 * offset).toFixed(1)} mm`],
    ]),
    ...settings.dials.map(({ base, range }, index): [string, string] => [
      `dial ${info.dials[index].name} base, range`,
      `${base.toFixed(1)}°, ${range.toFixed(1)}°`,
    ]),
  ];
  const afterwards = describe(after);
  return table([
    ["", "before", "after"],
    ...describe(before).map((row, index) => [...row, afterwards[index][1]]),
  ]);
}

async function run(
  { client, operator, display }: Session,
  flags: CalibrateFlags,
  entered?: Partial<Settings>,
): Promise<void> {
  const steps = entered ? (flags.only ?? []).filter((step) => step !== "turns") : (flags.only ?? STEPS);
  const plan = { steps, turns: flags.turns ?? DEFAULT_TURNS, distance: flags.distance };
  const measured = await measureSettings(client, operator, display, plan);
  const outcome = { ...measured, after: { ...measured.after, ...entered } };
  if (outcome.refused > 0 && isDeepStrictEqual(outcome.after, outcome.before)) {
    throw new Error("no step gave a usable result, so nothing was changed");
  }
  await print(`\n${comparison(outcome)}\n`);
  if (!flags.yes && !(await operator.confirm("Save these to the robot?"))) return say("Nothing was changed.");
  await saveSettings(client, outcome.after);
  say("Saved.");
  if (outcome.refused > 0)
    throw new Error(`${outcome.refused} of the steps were refused, and their values are as before`);
}

async function calibrate(flags: CalibrateFlags): Promise<void> {
  const entered = enteredTurns(flags);
  await withOperator(flags, (session) => run(session, flags, entered));
}

export function calibrateCommand(): Command {
  const readings = [-100_000, 100_000] as const;
  const command = new Command("calibrate")
    .description("measure a robot's level, full turns, wheels and dials, and save them to its flash")
    .addOption(new Option("--only <step...>", "do only these steps").choices(STEPS))
    .addOption(integerOption("--turns <count>", `turns each way (default: ${DEFAULT_TURNS})`, [1, 100]))
    .addOption(numberOption("--distance <metres>", "length of the push", [0.2, 100]).default(2))
    .addOption(
      numberOption(
        "--ccw-reading <degrees>",
        "skip the moves: what the gyro read over --turns turns",
        readings,
      ),
    )
    .addOption(numberOption("--cw-reading <degrees>", "the same, clockwise", readings))
    .option("-y, --yes", "save without asking");
  return addRobotOptions(command).action(calibrate);
}
