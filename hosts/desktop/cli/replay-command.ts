import { Command } from "commander";
import { LineBuffer } from "../recordings/line-buffer.js";
import { writeHeader, writeRow } from "../recordings/replay-csv.js";
import { replayAll } from "../recordings/replay.js";
import { addRecordingOptions, openRecording, type RecordingFlags } from "./recording-options.js";
import { print } from "./terminal.js";

async function replay(path: string, flags: RecordingFlags): Promise<void> {
  const lines = new LineBuffer();
  let started = false;
  await replayAll(
    await openRecording(path, flags, false),
    flags,
    (row, state) => {
      if (!started) writeHeader(lines, state);
      started = true;
      writeRow(lines, row, state);
    },
    () => print(lines.take()),
  );
}

export function replayCommand(): Command {
  const command = new Command("replay")
    .description("run a recording through the firmware's tick, and print CSV")
    .argument("<file>");
  return addRecordingOptions(command).action(replay);
}
