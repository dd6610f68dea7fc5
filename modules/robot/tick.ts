import type { PotDial } from "../controls/pot-dial.js";
import { messageOf } from "../core/checks.js";
import type { Positioner } from "../odometry/positioner.js";
import type { TrackedGyro } from "../heading/tracked-gyro.js";
import { Health } from "./health.js";
import { Log } from "./log.js";
import { Published } from "./published.js";

/** Seconds. Errors with new messages are logged no more often than this. */
const NEW_ERROR_PERIOD = 1;

export type TickListener = (seconds: number) => void;

export interface TickParts {
  gyro: TrackedGyro;
  positioner: Positioner;
  dials: readonly PotDial[];
  /** A step longer than this many seconds counts as an overrun. */
  overrunAfter: number;
  log: (message: string) => void;
  /** Called at once for every error. */
  onError?: () => void;
}

/** All that happens every 10 ms: on a board, in the simulator and in a replay. It never throws. */
export class Tick {
  readonly gyro: TrackedGyro;
  readonly positioner: Positioner;
  readonly dials: readonly PotDial[];
  readonly health: Health;
  readonly log: Log;
  readonly published = new Published();
  /** The sum of all the steps, in seconds. */
  time = 0;
  /** Replaced, never changed in place, so that a listener may remove itself. */
  listeners: readonly TickListener[] = [];

  readonly #overrunAfter: number;
  readonly #onError: (() => void) | undefined;
  #nextDial = 0;
  #loggedMessage = "";
  #loggedAt = 0;

  constructor(parts: TickParts) {
    this.gyro = parts.gyro;
    this.positioner = parts.positioner;
    this.dials = parts.dials;
    for (const dial of parts.dials) dial.watch();
    this.health = new Health(parts.gyro, parts.positioner, parts.dials);
    this.#overrunAfter = parts.overrunAfter;
    this.#onError = parts.onError;
    this.log = new Log(parts.log);
  }

  update(seconds: number): void {
    const { gyro, dials, health } = this;
    const { odometer } = this.positioner;
    const dial = this.#nextDial;
    this.time += seconds;
    if (seconds > this.#overrunAfter) health.overruns++;
    try {
      // The encoders come first, so that however long the gyro takes, their speeds are timed right.
      gyro.estimator.addWheels(odometer.readWheels(seconds));
      gyro.update(seconds);
      odometer.move(seconds);
      // Dials move slowly, so they take turns, two to a tick.
      this.#nextDial = dial + 2 < dials.length ? dial + 2 : 0;
      dials[dial]?.getAmnt();
      dials[dial + 1]?.getAmnt();
    } catch (error) {
      this.fail(error);
    }
    if (this.time >= health.nextLook) health.look(this.time);
    if (this.listeners.length) this.#notify(seconds);
  }

  /** Counts and logs an error. One that is thrown in every tick is logged less and less often. */
  fail(error: unknown): void {
    this.#onError?.();
    const count = ++this.health.exceptions;
    const message = messageOf(error);
    const isPowerOfTwo = (count & (count - 1)) === 0;
    const isNews = message !== this.#loggedMessage && this.time - this.#loggedAt >= NEW_ERROR_PERIOD;
    if (!isPowerOfTwo && !isNews) return;
    this.#loggedMessage = message;
    this.#loggedAt = this.time;
    this.log.writeError(error, count, this.time);
  }

  #notify(seconds: number): void {
    const listeners = this.listeners;
    for (let index = 0; index < listeners.length; index++) {
      try {
        listeners[index](seconds);
      } catch (error) {
        this.fail(error);
      }
    }
  }
}
