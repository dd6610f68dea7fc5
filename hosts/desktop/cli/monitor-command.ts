import { Command } from "commander";
import { LiveSource } from "../dashboard/live-source.js";
import { openRecordingSource } from "../dashboard/recording-source.js";
import { serveDashboard } from "../dashboard/server.js";
import type { Source } from "../dashboard/source.js";
import type { Wire } from "../serial/wire.js";
import { integerOption, numberOption } from "./arguments.js";
import { addRecordingOptions, openRecording, type RecordingFlags } from "./recording-options.js";
import { addRobotOptions, connect, letDrive, type RobotFlags } from "./robot-options.js";
import { interruption, print, warn } from "./terminal.js";

type MonitorFlags = RobotFlags & RecordingFlags & { readonly httpPort: number; readonly rate: number };

async function openSource(path: string | undefined, flags: MonitorFlags): Promise<Source> {
  if (path !== undefined) {
    if (flags.sim || flags.port !== undefined)
      throw new Error("give a recording, --port or --sim, but only one");
    return openRecordingSource(await openRecording(path, flags, true), flags);
  }
  const { wire, virtual } = await connect(flags, true);
  const reopen = async (): Promise<Wire> => (await connect(flags, true)).wire;
  const options = { reopen, rate: flags.rate, onProblem: warn };
  if (!virtual) return new LiveSource(wire, options);

  letDrive(virtual, flags);
  const { speed } = wire;
  // The robot times the page's silence by its own clock, which must then run no faster than the page's.
  const onDriver = (hasDriver: boolean): void => {
    wire.speed = hasDriver ? Math.min(speed, 1) : speed;
  };
  return new LiveSource(wire, { ...options, virtual, onDriver });
}

async function monitor(path: string | undefined, flags: MonitorFlags): Promise<void> {
  const source = await openSource(path, flags);
  try {
    const dashboard = await serveDashboard(source, flags.httpPort);
    const stopped = interruption();
    await print(`The dashboard is at ${dashboard.url} until Ctrl-C.\n`);
    await stopped;
    await dashboard.close();
  } finally {
    await source.close();
  }
}

export function monitorCommand(): Command {
  const command = new Command("monitor")
    .description("serve a dashboard of a robot, the virtual robot or a recording")
    .argument("[file]", "a recording to show")
    .addOption(
      integerOption("--http-port <number>", "the dashboard's port; 0 takes a free one", [0, 65_535]).default(
        8419,
      ),
    )
    .addOption(numberOption("--rate <hertz>", "states a second from a robot", [1, 100]).default(20));
  return addRecordingOptions(addRobotOptions(command)).action(monitor);
}
