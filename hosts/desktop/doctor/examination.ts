/** Has the operator move the robot, and notes what it read. It judges nothing, and changes nothing on the robot. */
import type { Info, Reading } from "../../../modules/robot/link/commands.js";
import type { Settings } from "../../../modules/robot/settings.js";
import { RADIANS_PER_DEGREE } from "../../../modules/sensors/angles.js";
import { type Display, Guide, type Sweep } from "../calibration/guide.js";
import { type Move, moveBetween, type Wheel, wheelsOf } from "../calibration/measurements.js";
import type { Operator, Task } from "../calibration/operator.js";
import type { RobotClient } from "../serial/robot-client.js";

/** Metres: within the reach of a USB cable. */
export const PUSH_DISTANCE = 0.5;
/** A wheel that rolls this share of a sideways push is worth asking for one. */
const SIDEWAYS_SHARE = 0.25;
/** Degrees. The gyro has surely read a turn the other way. */
const WRONG_WAY = -90;

export interface Moves {
  readonly ahead?: Move;
  readonly right?: Move;
  /** One clockwise turn. */
  readonly spin: Move;
}

export interface Examination extends Moves {
  readonly info: Info;
  readonly wheels: readonly Wheel[];
  /** Standing on the floor before the moves, and after all of them. */
  readonly first: Reading;
  readonly last: Reading;
  /** One for each dial. */
  readonly sweeps: readonly Sweep[];
}

export async function examine(
  client: RobotClient,
  operator: Operator,
  display: Display,
): Promise<Examination> {
  const info = await client.request<Info>("info");
  const wheels = wheelsOf(info, await client.request<Settings>("getSettings"));
  const guide = new Guide(client, operator, display);

  await guide.ask({ kind: "stand" });
  const hasStarted = ({ health }: Reading): boolean => health.status !== "calibrating";
  const first = (await guide.waitFor(hasStarted)) ?? (await guide.read());
  const restarts = guide.restarts;

  const move = async (task: Task): Promise<Move> => {
    const before = await guide.read();
    await guide.askToMove(task, before);
    return moveBetween(before, await guide.read());
  };
  const push = (direction: 0 | 90): Promise<Move> =>
    move({ kind: "rough push", distance: PUSH_DISTANCE, direction });
  const ahead = wheels.length > 0 ? await push(0) : undefined;
  const right = wheels.some(rollsSideways) ? await push(90) : undefined;

  // A turn the wrong way looks just like an upside-down gyro with swapped wheels.
  const question = "The gyro read a counter-clockwise turn. Did you turn the robot clockwise, to its right?";
  let spin = await move({ kind: "spin" });
  while (spin.turn < WRONG_WAY && !(await operator.confirm(question))) spin = await move({ kind: "spin" });

  const sweeps: Sweep[] = [];
  for (const [index, { name }] of info.dials.entries()) sweeps.push(await guide.sweep(index, name));

  const last = await guide.read();
  if (guide.restarts !== restarts) {
    const problem = "the robot restarted during the check; look for a loose or weak power supply";
    if (operator.canRetry && (await operator.confirm(`Refused: ${problem}. Start again?`)))
      return examine(client, operator, display);
    throw new Error(`${problem}, and try again`);
  }
  // A chip's error is only known once it has had time to start.
  return { info: await client.request<Info>("info"), wheels, first, last, ahead, right, spin, sweeps };
}

function rollsSideways({ direction }: Wheel): boolean {
  return Math.abs(Math.sin(direction * RADIANS_PER_DEGREE)) > SIDEWAYS_SHARE;
}
