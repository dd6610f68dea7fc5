import type { RobotClient } from "../serial/robot-client.js";
import type { LinkReport } from "./page/messages.js";

/** Two of the robot's reports of its health are then overdue. */
const STALL_MS = 600;
/** Each costs the robot time. */
const PING_MS = 900;

/** Whether the link is carrying anything, and how fast. */
export class LinkMeter {
  #heardAt = -Infinity;
  #pingedAt = -Infinity;

  hear(): void {
    this.#heardAt = performance.now();
  }

  ping(client: RobotClient): void {
    if (performance.now() - this.#pingedAt < PING_MS) return;
    this.#pingedAt = performance.now();
    // A refusal, from firmware that lacks the command, times the trip just as well.
    client.request("getTiming").catch(() => undefined);
  }

  read(client: RobotClient | undefined): LinkReport {
    if (!client || client.isDropped) return { state: "down" };
    if (performance.now() - this.#heardAt > STALL_MS) return { state: "silent" };
    return { state: "up", roundTripMs: client.roundTripMs };
  }
}
