import { type Clock, TICK_MS, type Timer } from "../../core/clock.js";
import type { Enabling } from "../driving/enabling.js";
import type { Tick } from "../tick.js";
import { HealthFrame } from "./health-frame.js";
import type { Outbox } from "./outbox.js";
import { StateFrame } from "./stream-frames.js";

/** Bytes that can wait behind a long reply, or for their batch: about ten states. A late state is worth little. */
const MAX_BACKLOG = 480;
const HEALTH_MS = 250;
/** Half a tick of slack keeps jitter from making every other frame late. */
const SLACK_SECONDS = TICK_MS / 2000;

/** What a dashboard shows: the state at a chosen rate, and health four times a second. No tick is the longer for it. */
export class StateStream {
  readonly #tick: Tick;
  readonly #enabling: Enabling;
  readonly #outbox: Outbox;
  readonly #period: number;
  readonly #healthFrame: HealthFrame;
  readonly #timers: readonly Timer[];
  #frame: StateFrame;
  /** The tick's time at which the next state is due. */
  #dueAt: number;

  constructor(clock: Clock, tick: Tick, enabling: Enabling, outbox: Outbox, rate: number) {
    this.#tick = tick;
    this.#enabling = enabling;
    this.#outbox = outbox;
    this.#period = 1 / rate;
    this.#dueAt = tick.time;
    this.#frame = new StateFrame(tick, { names: 0, period: this.#period });
    this.#healthFrame = new HealthFrame(tick.positioner.wheels.length);
    this.#timers = [
      clock.repeat(() => this.#sendState(), TICK_MS),
      clock.repeat(() => this.#sendHealth(), HEALTH_MS),
    ];
    this.#sendHealth();
  }

  useNames(names: number): void {
    this.#frame = new StateFrame(this.#tick, { names, period: this.#period });
  }

  stop(): void {
    for (const timer of this.#timers) timer.cancel();
  }

  /** A state that would be stale by the time it left is counted as dropped. */
  #sendState(): void {
    const tick = this.#tick;
    const outbox = this.#outbox;
    if (tick.time + SLACK_SECONDS < this.#dueAt) return;
    const sequence = outbox.nextSequence();
    this.#dueAt += this.#period;
    if (this.#dueAt < tick.time) this.#dueAt = tick.time + this.#period;
    if (outbox.backlog > MAX_BACKLOG) outbox.dropped++;
    else outbox.stream(this.#frame.write(tick, sequence, tick.positioner.inertial.getAngle()));
  }

  #sendHealth(): void {
    if (this.#outbox.backlog > MAX_BACKLOG) return;
    this.#outbox.stream(this.#healthFrame.write(this.#tick, this.#enabling.isEnabled, this.#outbox.dropped));
  }
}
