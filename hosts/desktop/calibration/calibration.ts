import type { Info } from "../../../modules/robot/link/commands.js";
import { type Settings, wheelSettings } from "../../../modules/robot/settings.js";
import type { RobotClient } from "../serial/robot-client.js";
import { type Display, Guide } from "./guide.js";
import {
  checkSymmetry,
  endsFrom,
  fullTurnFrom,
  Implausible,
  isClipped,
  offsetFrom,
  shareOfPush,
  sizeFrom,
  wheelsOf,
} from "./measurements.js";
import type { Operator } from "./operator.js";
import { explainTrack } from "./track.js";

export const STEPS = ["level", "push", "turns", "dials"] as const;
export type Step = (typeof STEPS)[number];

export interface Plan {
  readonly steps: readonly Step[];
  readonly turns: number;
  /** Metres. */
  readonly distance: number;
}

export interface Outcome {
  readonly info: Info;
  readonly before: Settings;
  readonly after: Settings;
  /** How many steps gave a result that could not be right, and so changed nothing. */
  readonly refused: number;
}

/** Measures new settings. It changes nothing on the robot. */
export async function measureSettings(
  client: RobotClient,
  operator: Operator,
  display: Display,
  plan: Plan,
): Promise<Outcome> {
  const info = await client.request<Info>("info");
  const before = await client.request<Settings>("getSettings");
  const guide = new Guide(client, operator, display);
  const { turns, distance } = plan;
  let { fullTurnCcw, fullTurnCw, level } = before;
  let wheels = wheelsOf(info, before);
  const dials = [...before.dials];

  const stand = async (): Promise<void> => {
    await guide.ask({ kind: "stand" });
    level = await guide.readVertical();
  };
  const push = async (direction: 0 | 90): Promise<void> => {
    await guide.ask({ kind: "line up" });
    const move = await guide.measure({ kind: "push", distance, direction });
    wheels = wheels.map((wheel, index) => {
      const share = shareOfPush(wheel, direction);
      return share === 0 ? wheel : { ...wheel, ...sizeFrom(wheel, index, move, share * distance) };
    });
  };
  const turn = async (): Promise<void> => {
    await guide.ask({ kind: "square" });
    const clockwise = await guide.measure({ kind: "turn", turns });
    const cw = fullTurnFrom(clockwise.turn, turns);
    const counterClockwise = await guide.measure({ kind: "turn", turns: -turns });
    const ccw = fullTurnFrom(-counterClockwise.turn, turns);
    checkSymmetry(ccw, cw);
    // The gyro's result stands even if a wheel's does not.
    [fullTurnCcw, fullTurnCw] = [ccw, cw];
    const placed = wheels.map((wheel, index) => ({
      ...wheel,
      offset: offsetFrom(wheel, index, clockwise, counterClockwise, turns),
    }));
    const explanation = explainTrack(wheels, placed);
    if (explanation) display.say(explanation);
    wheels = placed;
  };
  const sweep = async (index: number): Promise<void> => {
    const { first, last } = await guide.sweep(index, info.dials[index].name);
    dials[index] = endsFrom(first[index], last[index]);
    if (isClipped(first[index], last[index]))
      display.say("Note: this dial clips, so the end of its travel is dead. reckon doctor gives the remedy.");
  };

  // Offsets are measured in wheel travel, so the push that sizes the wheels comes before the turns.
  const steps: [title: string, run: () => Promise<void>][] = [];
  if (plan.steps.includes("level")) {
    // Only an IMU gives a vertical, and only with firmware that can store a level.
    if ((await guide.read()).vertical) steps.push(["Level", stand]);
    else if (plan.steps.length === 1)
      throw new Error("levelling needs a six-axis IMU, and this version's firmware");
  }
  for (const direction of plan.steps.includes("push") ? ([0, 90] as const) : []) {
    if (wheels.some((wheel) => shareOfPush(wheel, direction)))
      steps.push(["Wheel size", (): Promise<void> => push(direction)]);
  }
  if (plan.steps.includes("turns")) steps.push(["Full turns and wheel offsets", turn]);
  if (plan.steps.includes("dials"))
    dials.forEach((_, index) => steps.push(["Dial", (): Promise<void> => sweep(index)]));

  let refused = 0;
  for (const [index, [title, run]] of steps.entries()) {
    display.say(`\nStep ${index + 1} of ${steps.length}: ${title}`);
    if (!(await attempt(run, operator, display))) refused++;
  }
  return {
    info,
    before,
    after: tidy({ fullTurnCcw, fullTurnCw, wheels: wheels.map(wheelSettings), dials, level }),
    refused,
  };
}

async function attempt(run: () => Promise<void>, operator: Operator, display: Display): Promise<boolean> {
  do {
    try {
      await run();
      return true;
    } catch (error) {
      if (!(error instanceof Implausible)) throw error;
      display.say(`Refused: ${error.message}`);
    }
  } while (operator.canRetry && (await operator.confirm("Try this step again?")));
  return false;
}

/** Six digits are finer than any of the measurements, and keep the command that carries them short. */
function tidy(settings: Settings): Settings {
  const round = (_: string, value: unknown): unknown =>
    typeof value === "number" ? Number(value.toPrecision(6)) : value;
  return JSON.parse(JSON.stringify(settings, round)) as Settings;
}
