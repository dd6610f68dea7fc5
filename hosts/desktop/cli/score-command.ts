import { Command } from "commander";
import {
  DEFAULT_ORIENTATION_FROM,
  type Score,
  type ScoreOptions,
  scoreRecording,
} from "../recordings/score.js";
import { integerOption, numberOption } from "./arguments.js";
import { addRecordingOptions, openRecording, type RecordingFlags } from "./recording-options.js";
import { print, table } from "./terminal.js";

function cells({ heading, tilt, position }: Score): string[] {
  const degrees = (value: number | undefined): string => (value === undefined ? "-" : `${value.toFixed(2)}°`);
  return [
    degrees(heading),
    degrees(tilt),
    position === undefined ? "-" : `${(1000 * position).toFixed(0)} mm`,
  ];
}

function meanOf(scores: readonly Score[]): Score {
  const mean = (key: keyof Score): number | undefined => {
    const values = scores.map((score) => score[key]).filter((value) => value !== undefined);
    return values.length === 0 ? undefined : values.reduce((sum, value) => sum + value) / values.length;
  };
  return { heading: mean("heading"), tilt: mean("tilt"), position: mean("position") };
}

async function score(paths: string[], flags: RecordingFlags & ScoreOptions): Promise<void> {
  const scores: Score[] = [];
  const rows = [["file", "heading RMSE", "tilt RMSE", "position RMSE"]];
  try {
    for (const path of paths) {
      const result = await scoreRecording(await openRecording(path, flags, true), flags);
      if (Object.values(result).every((value) => value === undefined)) {
        if (flags.from ?? flags.skipRows)
          throw new Error(`${path} has no truth in the rows after --from or --skip-rows`);
        throw new Error(
          `${path} has no truth in the rows that count: it needs true_angle_deg, true_x_m and true_y_m, or true_qw to true_qz`,
        );
      }
      scores.push(result);
      rows.push([path, ...cells(result)]);
    }
    if (scores.length > 1) rows.push(["mean", ...cells(meanOf(scores))]);
  } finally {
    if (scores.length > 0) await print(table(rows));
  }
}

export function scoreCommand(): Command {
  const from = `score from this long after the first row (default: 0, or ${DEFAULT_ORIENTATION_FROM} for a quaternion)`;
  const command = new Command("score")
    .description("replay recordings, and give the errors against their truth")
    .argument("<file...>")
    .addOption(
      integerOption("--skip-rows <count>", "drop the first rows, as if power came on later", [0, 1e9]),
    )
    .addOption(numberOption("--from <seconds>", from, [0, 1e9]));
  return addRecordingOptions(command).action(score);
}
