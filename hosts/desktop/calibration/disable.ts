import type { Info } from "../../../modules/robot/link/commands.js";
import { Refusal, type RobotClient } from "../serial/robot-client.js";
import type { Display } from "./guide.js";

/** Switches the motors off, because someone is about to put their hands on the robot. */
export async function disableForHandling(client: RobotClient, display: Display): Promise<void> {
  try {
    await client.request("disable");
  } catch (error) {
    const isTooOld = error instanceof Refusal && !(await client.request<Info>("info")).motors;
    if (!isTooOld) throw error;
    return display.say("This robot's firmware is too old to be disabled, so switch off its motors' supply.");
  }
  display.say("The robot is disabled, so its motors are off.");
  // A robot whose config has no `enable` comes back from a restart with its motors on.
  client.on("hello", () => void client.request("disable").catch(() => undefined));
}
