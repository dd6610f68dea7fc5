import { closeSync, existsSync, writeFileSync } from "node:fs";
import { Command } from "commander";
import { createFile, fileError } from "../files/text-file.js";
import { Recorder } from "../recordings/recorder.js";
import { RobotClient } from "../serial/robot-client.js";
import { Driver } from "../virtual/driver.js";
import { numberOption } from "./arguments.js";
import { addRobotOptions, connect, type RobotFlags } from "./robot-options.js";
import { interruption, progress, say, warn } from "./terminal.js";

const CHECK_MS = 250;
/** Asking again makes the robot restart its search for rest, so it is not done for every lost frame. */
const ASK_AGAIN_MS = 2000;

interface RecordFlags extends RobotFlags {
  readonly force?: boolean;
  readonly seconds?: number;
}

/** Resolves when `seconds` have been recorded, and rejects if the robot is lost or the file cannot be written. */
function follow(client: RobotClient, recorder: Recorder, seconds: number): Promise<void> {
  return new Promise((resolve, reject) => {
    let askedAt = performance.now();
    let heardAt = askedAt;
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
    client.on("lost", reject);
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
      if (!(silent || recorder.stale) || performance.now() - askedAt < ASK_AGAIN_MS) return;
      askedAt = performance.now();
      client.request("stream", { stream: "raw" }).catch(() => undefined);
    }, CHECK_MS).unref();
    client.request("stream", { stream: "raw" }).catch(reject);
  });
}

async function record(path: string, flags: RecordFlags): Promise<void> {
  if (!flags.force && existsSync(path)) throw fileError("create", path, { code: "EEXIST" });
  const { wire, virtual } = await connect(flags, true);
  if (virtual) new Driver(virtual, flags.seed);
  const client = new RobotClient(wire);
  // The file is made only once the robot has answered, so a wrong port costs nothing even with --force.
  let file: number | undefined;
  const recorder = new Recorder((text) => {
    if (file === undefined) {
      file = createFile(path, flags.force ?? false);
      say(`Recording ${wire.name} to ${path}. Ctrl-C stops.`);
    }
    writeFileSync(file, text);
  });
  try {
    await Promise.race([follow(client, recorder, flags.seconds ?? Infinity), interruption()]);
  } finally {
    await client.close();
    if (file !== undefined) {
      closeSync(file);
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
