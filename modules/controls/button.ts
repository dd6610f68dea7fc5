import { type Clock, TICK_MS, type Timer } from "../core/clock.js";
import type { DigitalIO } from "../core/ecma419.js";
import type { Host } from "../core/host.js";

/** Longer than contacts bounce, and shorter than a finger can press. */
const SETTLE_SECONDS = 0.025;
const PRESSED = 0;

/** A push button from a pin to ground. */
export class Button {
  readonly #input: DigitalIO;
  readonly #clock: Clock;
  readonly #onPress: () => void;
  readonly #timer: Timer;
  /** It starts as pressed, so that a button that is held at power-up must first be let go. */
  #level = PRESSED;
  /** Since when the pin has differed from that level. */
  #changedAt: number | undefined;

  constructor(host: Host, pin: number, onPress: () => void) {
    const { Digital } = host.io;
    if (Digital.InputPullUp === undefined) throw new Error("a button needs a host whose pins have pull-ups");
    this.#input = new Digital({ pin, mode: Digital.InputPullUp });
    this.#clock = host.clock;
    this.#onPress = onPress;
    this.#timer = host.clock.repeat(() => this.#poll(), TICK_MS);
  }

  close(): void {
    this.#timer.cancel();
    this.#input.close();
  }

  #poll(): void {
    const level = this.#input.read();
    if (level === this.#level) {
      this.#changedAt = undefined;
      return;
    }
    const now = this.#clock.now();
    this.#changedAt ??= now;
    if (now - this.#changedAt < SETTLE_SECONDS) return;
    this.#level = level;
    this.#changedAt = undefined;
    if (level === PRESSED) this.#onPress();
  }
}
