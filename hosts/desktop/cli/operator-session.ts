import { disableForHandling } from "../calibration/disable.js";
import type { Display } from "../calibration/guide.js";
import type { Operator } from "../calibration/operator.js";
import { VirtualOperator } from "../calibration/virtual-operator.js";
import { miswire, type MiswiringName } from "../doctor/miswiring.js";
import type { RobotClient } from "../serial/robot-client.js";
import { KeyboardOperator } from "./keyboard-operator.js";
import { connect, type RobotFlags, talkativeClient } from "./robot-options.js";
import { progress, say } from "./terminal.js";

const VIRTUAL_SPEED = 20;

export interface SessionFlags extends RobotFlags {
  readonly miswire?: MiswiringName[];
}

/** A robot, and someone to move it. */
export interface Session {
  readonly client: RobotClient;
  readonly operator: Operator;
  readonly display: Display;
}

/** Runs `work` with a person at a real robot, or with a virtual operator at the virtual one. */
export async function withOperator(
  flags: SessionFlags,
  work: (session: Session) => Promise<void>,
): Promise<void> {
  const { wire, virtual } = await connect(flags, false, VIRTUAL_SPEED);
  const client = talkativeClient(wire);
  const display = {
    say,
    progress: process.stderr.isTTY ? (line: string) => progress(`  ${line}`) : undefined,
  };
  let operator: Operator | undefined;
  try {
    operator = virtual
      ? new VirtualOperator(virtual, miswire(virtual, flags.miswire ?? []))
      : new KeyboardOperator();
    if (virtual)
      say(
        "A virtual operator does each task to the virtual robot, whose flash lasts until this command ends.",
      );
    await disableForHandling(client, display);
    await work({ client, operator, display });
  } finally {
    if (operator instanceof KeyboardOperator) operator.close();
    await client.close();
  }
}
