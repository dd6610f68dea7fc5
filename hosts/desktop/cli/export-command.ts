import { closeSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { Command } from "commander";
import { type Pose, toWpilibPose, type WpilibPose } from "../../../modules/index.js";
import { createFile, fileError } from "../files/text-file.js";
import type { Recording } from "../recordings/recording.js";
import { replayAll } from "../recordings/replay.js";
import { rotate } from "../recordings/rotate.js";
import { TruePose } from "../recordings/score.js";
import { Wpilog } from "../recordings/wpilog.js";
import { numberOption } from "./arguments.js";
import { addRecordingOptions, openRecording, type RecordingFlags } from "./recording-options.js";
import { say } from "./terminal.js";

interface ExportFlags extends RecordingFlags {
  readonly force?: boolean;
  readonly startX: number;
  readonly startY: number;
  readonly startRotation: number;
}

/** In WPILib's axes, from a start that is given in them too. */
function onField(pose: Pose, { startX, startY, startRotation }: ExportFlags): WpilibPose {
  const { x, y, rotation } = toWpilibPose({ ...pose, heading: pose.heading - startRotation });
  const turned = rotate(x, y, startRotation);
  return { x: startX + turned.x, y: startY + turned.y, rotation };
}

async function writeLog(recording: Recording, flags: ExportFlags, file: number): Promise<void> {
  const log = new Wpilog();
  const truePose = new TruePose();
  let start: number | undefined;
  let lastStatus = "";
  await replayAll(
    recording,
    flags,
    (row, { tick, imu }) => {
      const { positioner } = tick;
      log.timestamp = Math.round((row.time - (start ??= row.time)) * 1e6);
      log.pose("/Reckon/Pose", onField(positioner.getPose(), flags));
      log.double("/Reckon/HeadingDegreesCW", positioner.inertial.heading());
      log.double("/Reckon/RateDegreesPerSecondCW", positioner.getRate());
      if (imu) log.double("/Reckon/PitchDegrees", imu.getPitch());
      if (imu) log.double("/Reckon/RollDegrees", imu.getRoll());
      const status = tick.health.status(tick.time);
      if (status !== lastStatus) log.string("/Reckon/Status", (lastStatus = status));
      const { x, y, angle } = truePose.of(row);
      if (!Number.isNaN(x + y + angle))
        log.pose("/Reckon/TruePose", onField({ x, y, heading: angle }, flags));
    },
    () => writeFileSync(file, log.take()),
  );
}

async function exportLog(path: string, given: string | undefined, flags: ExportFlags): Promise<void> {
  const output = given ?? `${path.replace(/\.\w+$/, "")}.wpilog`;
  const recording = await openRecording(path, flags, true);
  const [from, to] = [path, output].map((file) => statSync(file, { throwIfNoEntry: false }));
  if (from?.ino === to?.ino && from?.dev === to?.dev)
    throw new Error(`${output} is the recording itself; name another file`);
  if (to && !(flags.force && to.isFile()))
    throw fileError("create", output, { code: to.isDirectory() ? "EISDIR" : "EEXIST" });

  // The log takes its name only once it is whole, so a bad row costs no earlier log.
  const draft = `${output}.${process.pid}.part`;
  const file = createFile(draft, false);
  try {
    await writeLog(recording, flags, file).finally(() => closeSync(file));
    renameSync(draft, output);
  } finally {
    rmSync(draft, { force: true });
  }
  say(`Wrote ${output}. In AdvantageScope, drag /Reckon/Pose onto a 2D field.`);
}

export function exportCommand(): Command {
  const command = new Command("export")
    .description("replay a recording into a WPILOG file, for AdvantageScope")
    .argument("<file>")
    .argument("[output]", "the log to write (default: FILE with .wpilog)")
    .option("-f, --force", "overwrite the output if it exists")
    .addOption(
      numberOption(
        "--start-x <metres>",
        "where on the field the robot started, in WPILib's axes",
        [-1000, 1000],
      ).default(0),
    )
    .addOption(numberOption("--start-y <metres>", "the same along y", [-1000, 1000]).default(0))
    .addOption(
      numberOption(
        "--start-rotation <degrees>",
        "the way it faced, counter-clockwise from +x",
        [-360, 360],
      ).default(0),
    );
  return addRecordingOptions(command).action(exportLog);
}
