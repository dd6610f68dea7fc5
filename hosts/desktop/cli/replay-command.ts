import { Command } from "commander";
import { headerLine, rowLine } from "../recordings/replay-csv.js";
import { replayAll } from "../recordings/replay.js";
import { addRecordingOptions, openRecording, type RecordingFlags } from "./recording-options.js";
import { print } from "./terminal.js";

async function replay(path: string, flags: RecordingFlags): Promise<void> {
  const lines: string[] = [];
  let started = false;
  await replayAll(
    await openRecording(path, flags, false),
    flags,
    (row, state) => {
      if (!started) lines.push(headerLine(state));
      started = true;
      lines.push(rowLine(row, state));
    },
    () => print(lines.splice(0).join("")),
  );
}

export function replayCommand(): Command {
  const command = new Command("replay")
    .description("run a recording through the firmware's tick, and print CSV")
    .argument("<file>");
  return addRecordingOptions(command).action(replay);
}
