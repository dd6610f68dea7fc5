import type { Section } from "../../../modules/core/checks.js";
import { MAX_SILENCE } from "../../../modules/robot/link/supervisor.js";

/** A robot that falls behind refuses every joystick command as stale, so it is sent fewer until it has caught up. */
const MAX_UNANSWERED = 2;
const SLOW_BEAT_MS = 125;

export type Request = (command: string, args?: Section) => Promise<unknown>;

/**
 * Keeps the robot enabled for only as long as the page that enabled it keeps steering.
 *
 * The robot has the same rule, but it hears all pages and the server as one client. Left to that rule, a second tab or a
 * question of the server's own could keep it running.
 */
export class Deadman {
  /** The page that has enabled the robot, or is doing so. */
  driver: string | undefined;

  readonly #request: Request;
  readonly #onChange: () => void;
  #timer: NodeJS.Timeout | undefined;
  /** Until the robot has answered, its reports may be from before the `enable`. */
  #isAnswered = false;
  #unanswered = 0;
  #steeredAt = 0;

  constructor(request: Request, onChange: () => void) {
    this.#request = request;
    this.#onChange = onChange;
  }

  async enable(page: string): Promise<void> {
    this.#isAnswered = false;
    this.#setDriver(page);
    try {
      await this.#request("enable");
      this.#isAnswered = true;
    } catch (error) {
      // An `enable` that is stuck on the way is undone as it arrives.
      this.letGo();
      throw error;
    }
  }

  /** It does not wait for the robot: a browser has few connections, and Stop must find one free. */
  steer(page: string, joystick: Section): void {
    if (page === this.driver) this.#timer?.refresh();
    else if (this.driver !== undefined) throw new Error("another page has enabled the robot");
    // Nothing may come between an `enable` that is stuck and the `disable` that is to undo it.
    if (this.driver !== undefined && !this.#isAnswered) return;
    if (this.#unanswered >= MAX_UNANSWERED && performance.now() - this.#steeredAt < SLOW_BEAT_MS) return;
    this.#steeredAt = performance.now();
    this.#unanswered++;
    void this.#request("setJoystick", joystick)
      .catch(() => undefined)
      .then(() => this.#unanswered--);
  }

  async stop(): Promise<void> {
    this.#setDriver(undefined);
    await this.#request("disable");
  }

  /** Stops the robot if a page has enabled it. If that does not get through, the robot's own rule does it. */
  letGo(): void {
    if (this.driver !== undefined) this.stop().catch(() => undefined);
  }

  /** The robot says that it is disabled, perhaps by its button or its code. */
  noteDisabled(): void {
    if (this.#isAnswered && this.driver !== undefined) this.#setDriver(undefined);
  }

  #setDriver(page: string | undefined): void {
    clearTimeout(this.#timer);
    if (page !== undefined) this.#timer = setTimeout(() => this.letGo(), 1000 * MAX_SILENCE);
    this.driver = page;
    this.#onChange();
  }
}
