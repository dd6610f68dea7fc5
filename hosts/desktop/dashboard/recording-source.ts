import { basename } from "node:path";
import { toHeading } from "../../../modules/index.js";
import type { Tick } from "../../../modules/robot/tick.js";
import type { Recording } from "../recordings/recording.js";
import { replayAll, type ReplayOptions } from "../recordings/replay.js";
import { TruePose } from "../recordings/score.js";
import type { UserCells } from "../recordings/user-columns.js";
import type { LogEntry, Moment } from "./page/messages.js";
import type { Source } from "./source.js";

/** A longer recording is thinned evenly, so that memory and the page's work stay bounded. */
const MAX_MOMENTS = 6000;
/** Of each level, so that a flood of lines hides no error. */
const MAX_LOG_ENTRIES = 1000;

function stateOf(tick: Tick): Omit<Moment, "time" | "values"> {
  const { positioner, gyro } = tick;
  const { status, source, faults, wheels } = tick.health.report(tick.time);
  const motion = { ...positioner.getPose(), rate: positioner.getRate(), bias: gyro.estimator.verticalBias };
  const uncertainty = { ...positioner.getUncertainty(), ...positioner.getErrorEllipse() };
  return { ...motion, uncertainty, status, source, faults: { ...faults }, wheels, dials: [] };
}

function truthOf({ x, y, angle }: Record<"x" | "y" | "angle", number>): Moment["truth"] {
  return {
    ...(Number.isNaN(x + y) ? {} : { x, y }),
    ...(Number.isNaN(angle) ? {} : { heading: toHeading(angle) }),
  };
}

function linesOf({ log, tunables }: UserCells): Omit<LogEntry, "time">[] {
  const changes = tunables.map(([name, value]) => ({ level: "info", text: `${name} = ${value}` }) as const);
  return log ? [...changes, log] : changes;
}

export async function openRecordingSource(recording: Recording, options: ReplayOptions): Promise<Source> {
  const truePose = new TruePose();
  const published = new Map<string, number>();
  const log: LogEntry[] = [];
  const lineCounts = { info: 0, error: 0 };
  let moments: Moment[] = [];
  let stride = 1;
  let count = 0;
  let start: number | undefined;
  let enabled: boolean | undefined;
  let lastMoment: (() => Moment) | undefined;
  await replayAll(recording, options, (row, { tick }) => {
    start ??= row.time;
    const time = row.time - start;
    for (const line of linesOf(row.user)) {
      if (++lineCounts[line.level] <= MAX_LOG_ENTRIES) log.push({ time, ...line });
    }
    enabled = row.user.enabled ?? enabled;
    for (const [name, value] of row.user.published) published.set(name, value);
    const truth = truthOf(truePose.of(row));
    lastMoment = (): Moment => ({
      time,
      ...stateOf(tick),
      truth,
      enabled,
      values: Object.fromEntries(published),
    });
    if (count++ % stride !== 0) return;
    moments.push(lastMoment());
    if (moments.length < MAX_MOMENTS) return;
    moments = moments.filter((_, index) => index % 2 === 0);
    stride *= 2;
  });
  // Thinning must not lose where the run ended.
  if (lastMoment && (count - 1) % stride !== 0) moments.push(lastMoment());

  const leftOut = lineCounts.info + lineCounts.error - log.length;
  const notes = leftOut > 0 ? [`${leftOut} later log lines are not shown`] : [];
  return {
    description: { title: basename(recording.path), live: false, connected: true, dials: [], notes, stride },
    history: { moments, path: [], log },
    command: () => Promise.reject(new Error("a recording takes no commands")),
    close: () => Promise.resolve(),
  };
}
