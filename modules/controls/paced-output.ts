import type { Clock, Timer } from "../core/clock.js";
import type { MotorOutput } from "./motor-outputs.js";

/** The PWM's clock divider is rounded, so its true period may be a little longer than was asked. */
const PERIOD_MARGIN = 1.01;
/** Timers count whole milliseconds. With a shorter period, a write that blocks is over before a timer could fire. */
const FASTEST_PACED_HZ = 1000;

/**
 * On the first ESP32, a write to the PWM blocks until the one before has taken effect, at the end of a period. So a
 * slow output is written at most once a period, with the latest power.
 */
export function pace(output: MotorOutput, hz: number, clock: Clock): MotorOutput {
  return hz > FASTEST_PACED_HZ ? output : new PacedOutput(output, PERIOD_MARGIN / hz, clock);
}

class PacedOutput implements MotorOutput {
  readonly #output: MotorOutput;
  readonly #period: number;
  readonly #clock: Clock;
  #wanted = 0;
  #written = 0;
  #writtenAt: number;
  #timer: Timer | undefined;

  constructor(output: MotorOutput, period: number, clock: Clock) {
    this.#output = output;
    this.#period = period;
    this.#clock = clock;
    this.#writtenAt = clock.now();
  }

  write(power: number): void {
    this.#wanted = power;
    if (!this.#timer) this.#writeWhenDue();
  }

  stopNow(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
    this.#wanted = 0;
    if (this.#written !== 0) this.#writeNow();
  }

  #writeWhenDue(): void {
    this.#timer = undefined;
    if (this.#wanted === this.#written) return;
    const secondsLeft = this.#writtenAt + this.#period - this.#clock.now();
    if (secondsLeft <= 0) this.#writeNow();
    else this.#timer = this.#clock.after(() => this.#writeWhenDue(), Math.ceil(1000 * secondsLeft));
  }

  #writeNow(): void {
    this.#output.write(this.#wanted);
    this.#written = this.#wanted;
    this.#writtenAt = this.#clock.now();
  }
}
