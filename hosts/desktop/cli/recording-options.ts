/** The options of every command that reads a recording. */
import { statSync } from "node:fs";
import { type Command, Option } from "commander";
import { FULL_TURNS } from "../../../modules/heading/full-turns.js";
import { AXES, checkMounting } from "../../../modules/heading/orientation/mounting.js";
import { MAX_BIASES } from "../../../modules/heading/tracked-gyro.js";
import type { ColumnOptions } from "../recordings/column-finder.js";
import { MissingOptions } from "../recordings/missing-options.js";
import { Recording } from "../recordings/recording.js";
import { DEFAULT_MAX_BIAS, type ReplayOptions } from "../recordings/replay.js";
import { numberOption } from "./arguments.js";
import { parseColumn, parseScale, parseUnit } from "./column-arguments.js";
import { progress, say, warn } from "./terminal.js";
import { typedCommand } from "./typed-command.js";

/** Milliseconds between reports of progress: on a terminal, and in a log. */
const PROGRESS_MS = 500;
const LOGGED_PROGRESS_MS = 3000;

export type RecordingFlags = ColumnOptions & ReplayOptions;

export function addRecordingOptions(command: Command): Command {
  return command
    .optionsGroup("Recording options:")
    .addOption(
      numberOption("--track-width <metres>", "distance between the left and right wheels", [0.02, 10]),
    )
    .addOption(
      numberOption(
        "--full-turn-ccw <degrees>",
        "what the gyro reads for a counter-clockwise turn",
        FULL_TURNS,
      ),
    )
    .addOption(
      numberOption("--full-turn-cw <degrees>", "what the gyro reads for a clockwise turn", FULL_TURNS),
    )
    .addOption(
      numberOption(
        "--max-bias <deg/s>",
        `largest steady rate that can be bias (default: ${DEFAULT_MAX_BIAS})`,
        MAX_BIASES,
      ),
    )
    .addOption(numberOption("--gyro-range <deg/s>", "rate at which the gyro clips", [1, 100_000]))
    .addOption(
      new Option("--up <axis>", "the IMU's axis that points up (default: from gravity)").choices(AXES),
    )
    .addOption(new Option("--forward <axis>", "the IMU's axis that points forward").choices(AXES))
    .option(
      "--column <quantity=column>",
      'a column by heading or number, as in gyro_z="Yaw rate", time=1 or gyro=2,3,4; repeatable',
      parseColumn,
    )
    .option("--unit <quantity=unit>", "a column's unit, as in time=ms or gyro=rad/s; repeatable", parseUnit)
    .option(
      "--scale <quantity=factor>",
      "multiplies raw counts before their unit applies, as in gyro=1/16.4; repeatable",
      parseScale,
    )
    .addOption(
      numberOption("--sample-rate <hertz>", "rows a second, for a file with no time", [0.1, 100_000]),
    );
}

/** Ends a message about missing options with the command that has them. */
function withCommand(error: unknown): never {
  if (!(error instanceof Error && error.cause instanceof MissingOptions)) throw error;
  const command = typedCommand(error.cause.options);
  throw new Error(`${error.message}. Fill in the capitals, and run: ${command}`, { cause: error });
}

export async function openRecording(path: string, flags: RecordingFlags, truth: boolean): Promise<Recording> {
  checkMounting(flags, "--");
  if (flags.sampleRate !== undefined && flags.column?.time !== undefined)
    throw new Error("give --sample-rate or --column time, but not both");
  const { isTTY } = process.stderr;
  let reportedAt = performance.now();
  const onProgress = (bytes: number): void => {
    if (performance.now() - reportedAt < (isTTY ? PROGRESS_MS : LOGGED_PROGRESS_MS)) return;
    reportedAt = performance.now();
    const { size } = statSync(path);
    (isTTY ? progress : say)(
      `${path}: ${size ? `${Math.floor((100 * bytes) / size)}%` : `${Math.floor(bytes / 1e6)} MB`}`,
    );
  };
  const options = { ...flags, truth, warn, inform: say, onProgress };
  const recording = await Recording.open(path, options).catch(withCommand);
  if (recording.has("left") && flags.trackWidth === undefined) {
    warn(`${path}: without --track-width, the wheels cannot stand in for a failed gyro`);
  }
  if (!recording.has("left") && flags.trackWidth !== undefined) {
    warn(`${path}: no left_m and right_m, so --track-width does nothing; name them with --column`);
  }
  if (!recording.has("gyro_x") && (flags.up ?? flags.forward)) {
    throw new Error(`${path} has one gyro axis, and --up and --forward need all six`);
  }
  return recording;
}
