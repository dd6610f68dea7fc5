import type { Clock, Timer } from "../../core/clock.js";
import type { Enabling } from "../driving/enabling.js";

/** Seconds for which a client that has enabled the robot may say nothing. */
export const MAX_SILENCE = 0.5;
/** After this many seconds, such a client's next command is read at once, even if it must wait for its answer. */
const OVERDUE = 0.1;
const CHECK_MS = 20;

/** Disables the robot when a client that enabled it falls silent or goes away. All of a robot's links share one. */
export class Supervisor {
  /** Goes up at every `disable`, so that an `enable` that was sent before one can be refused. */
  stops = 0;

  readonly #clock: Clock;
  readonly #enabling: Enabling;
  readonly #log: (text: string) => void;
  /** When each client that enabled the robot was last heard. */
  readonly #heardAt = new Map<object, number>();
  #timer: Timer | undefined;

  constructor(clock: Clock, enabling: Enabling, log: (text: string) => void) {
    this.#clock = clock;
    this.#enabling = enabling;
    this.#log = log;
    enabling.onChange((isEnabled) => isEnabled || this.#release());
  }

  /** Whether a client is keeping the robot enabled. */
  get hasClient(): boolean {
    return this.#heardAt.size > 0;
  }

  /** `heardAt` is when the client's command arrived. */
  enable(client: object, heardAt: number): void {
    this.#heardAt.set(client, Math.max(heardAt, this.#heardAt.get(client) ?? heardAt));
    this.#timer ??= this.#clock.repeat(() => this.#check(), CHECK_MS);
    this.#enabling.enable();
  }

  disable(): void {
    this.stops++;
    this.#enabling.disable();
  }

  /** A valid command arrived from the client at this time. */
  hear(client: object, time: number): void {
    if (time > (this.#heardAt.get(client) ?? Infinity)) this.#heardAt.set(client, time);
  }

  isOverdue(client: object, now: number): boolean {
    return now - (this.#heardAt.get(client) ?? now) > OVERDUE;
  }

  lose(client: object): void {
    if (this.#heardAt.has(client)) this.#disableBecause("has gone");
  }

  #check(): void {
    const earliest = this.#clock.now() - MAX_SILENCE;
    this.#heardAt.forEach((heardAt) => {
      if (heardAt < earliest) this.#disableBecause(`said nothing for ${MAX_SILENCE} s`);
    });
  }

  #disableBecause(reason: string): void {
    this.#enabling.disable();
    this.#log(`disabled, because the client that enabled the robot ${reason}`);
  }

  #release(): void {
    this.stops++;
    this.#heardAt.clear();
    this.#timer?.cancel();
    this.#timer = undefined;
  }
}
