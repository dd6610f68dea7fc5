import { existsSync } from "node:fs";
import { Command } from "commander";
import type { Robot } from "../../../modules/index.js";
import { microsecondsOf } from "../../../modules/robot/link/stream-frames.js";
import { fileError } from "../files/text-file.js";
import { RecorderFile } from "../recordings/recorder-file.js";
import { Recorder, type Sheet, type TruthAt } from "../recordings/recorder.js";
import type { RobotClient } from "../serial/robot-client.js";
import type { Truth, VirtualRobot } from "../virtual/virtual-robot.js";
import { numberOption } from "./arguments.js";
import { addRobotOptions, connect, letDrive, type RobotFlags, talkativeClient } from "./robot-options.js";
import { interruption, progress, say, warn } from "./terminal.js";

const CHECK_MS = 250;
/** Asking again makes the robot restart its search for rest, so it is not done for every lost frame. */
const ASK_AGAIN_MS = 2000;
const KEPT_TRUTHS = 200;

interface RecordFlags extends RobotFlags {
  readonly force?: boolean;
  readonly seconds?: number;
}

/** Resolves when `seconds` have been recorded, and rejects if the robot is lost or the file cannot be written. */
function follow(client: RobotClient, recorder: Recorder, seconds: number): Promise<void> {
  return new Promise((resolve, reject) => {
    let askedAt = performance.now();
    let heardAt = askedAt;
    let isAsking = false;
    const ask = (): Promise<unknown> => {
      isAsking = true;
      askedAt = performance.now();
      return client.request("stream", { stream: "raw" }).finally(() => (isAsking = false));
    };
    const take = (add: () => void): void => {
      heardAt = performance.now();
      try {
        if (recorder.seconds < seconds) add();
        else resolve();
      } catch (error) {
        reject(error as Error);
      }
    };
    client.on("checkpoint", (checkpoint) => take(() => recorder.addCheckpoint(checkpoint)));
    client.on("raw", (sample) => take(() => recorder.addSample(sample)));
    client.on("fix", (fix) => take(() => recorder.addFix(fix)));
    client.on("log", (line) => recorder.addLine(line));
    client.on("tunable", (tunable) => recorder.addTunable(tunable));
    client.on("lost", reject);
    client.on("drop", () => {
      recorder.interrupt();
      askedAt = -Infinity;
    });
    client.on("hello", () => {
      if (recorder.rows === 0) return;
      warn("the robot restarted; the recording goes on");
      recorder.restart();
      askedAt = -Infinity;
    });
    setInterval(() => {
      const silent = performance.now() - heardAt > ASK_AGAIN_MS;
      progress(
        `${recorder.seconds.toFixed(1)} s, ${recorder.lost} samples lost${silent ? "; the robot is silent" : ""}`,
      );
      const mayAsk = !isAsking && performance.now() - askedAt >= ASK_AGAIN_MS;
      if (mayAsk && (silent || recorder.stale)) ask().catch(() => undefined);
    }, CHECK_MS).unref();
    ask().catch(reject);
  });
}

/** A sample comes over the wire a little after its tick, so the truth of the latest ticks is kept. */
function keepTruth(virtual: VirtualRobot, robot: Robot): TruthAt {
  const truths = new Map<number, Truth>([[microsecondsOf(robot.tick), virtual.truth]]);
  robot.onTick(() => {
    truths.set(microsecondsOf(robot.tick), virtual.truth);
    const [oldest] = truths.keys();
    if (truths.size > KEPT_TRUTHS) truths.delete(oldest);
  });
  return (microseconds) => truths.get(microseconds);
}

async function record(path: string, flags: RecordFlags): Promise<void> {
  if (!flags.force && existsSync(path)) throw fileError("create", path, { code: "EEXIST" });
  const { wire, virtual, robot } = await connect(flags, true);
  if (virtual) letDrive(virtual, flags);
  // The virtual robot has nobody to press its button.
  robot?.enable();
  const client = talkativeClient(wire);
  // The file is made only once the robot has answered, so a wrong port costs nothing even with --force.
  let file: RecorderFile | undefined;
  const sheet: Sheet = {
    write: (lines) => {
      if (!file) {
        file = new RecorderFile(path, flags.force ?? false);
        say(`Recording ${wire.name} to ${path}. Ctrl-C stops.`);
      }
      file.write(lines);
    },
    addColumn: (heading) => file?.addColumn(heading) ?? false,
  };
  const recorder = new Recorder(sheet, virtual && robot && keepTruth(virtual, robot));
  try {
    await Promise.race([follow(client, recorder, flags.seconds ?? Infinity), interruption()]);
  } finally {
    await client.close();
    if (file !== undefined) {
      file.close();
      say(
        `Wrote ${recorder.rows} rows (${recorder.seconds.toFixed(1)} s) to ${path}; ${recorder.lost} samples were lost.`,
      );
    }
  }
}

export function recordCommand(): Command {
  const command = new Command("record")
    .description("write a robot's raw samples to a file that replay reads")
    .argument("<file>")
    .option("-f, --force", "overwrite the file if it exists")
    .addOption(numberOption("--seconds <seconds>", "stop after this long", [0.01, 1e9]));
  return addRobotOptions(command).action(record);
}
