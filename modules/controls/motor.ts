import { checkFinite } from "../core/checks.js";
import type { MotorOutput } from "./motor-outputs.js";

/** What robot code can do with a motor. Get one from `robot.getMotor`. */
export interface Motor {
  /** From -1, full power backward, to 1; more is clamped. The motor stops unless it is set again within its timeout. */
  set(power: number): void;
  /** The power that the motor has now. */
  get(): number;
  stop(): void;
}

export interface MotorOptions {
  /** Whether the motor is mounted or wired so that its own forward is the robot's backward. */
  readonly reversed: boolean;
  /** Seconds for which one `set` lasts. */
  readonly timeout: number;
}

/** A motor that runs only while something keeps setting it, as WPILib's MotorSafety has it. */
export class GuardedMotor implements Motor {
  readonly #output: MotorOutput;
  readonly #sign: number;
  readonly #timeout: number;
  #power = 0;
  #isLocked = false;
  /** Whether it has been set since `expire` was last called. */
  #isFresh = false;
  #setAt = 0;
  /** Who gave it its power, if they said. */
  #driver: object | undefined;

  constructor(output: MotorOutput, options: MotorOptions) {
    this.#output = output;
    this.#sign = options.reversed ? -1 : 1;
    this.#timeout = options.timeout;
  }

  get driver(): object | undefined {
    return this.#driver;
  }

  set(power: number, driver?: object): void {
    const isInRange = typeof power === "number" && power >= -1 && power <= 1;
    if (!isInRange) power = Math.sign(checkFinite("power", power));
    if (this.#isLocked) return;
    this.#driver = driver;
    this.#isFresh = true;
    if (power === this.#power) return;
    this.#power = power;
    this.#output.write(this.#sign * power);
  }

  get(): number {
    return this.#power;
  }

  stop(): void {
    this.set(0);
  }

  /** Stops the motor at once, and ignores `set` until `unlock`. */
  lock(): void {
    this.#isLocked = true;
    this.#power = 0;
    this.#output.stopNow();
  }

  unlock(): void {
    this.#isLocked = false;
  }

  /**
   * Call every 10 ms. Stops the motor, and returns true, if nothing has set it for its timeout. The timeout counts from
   * the first call after a `set`, which so has no need of the clock.
   */
  expire(now: number): boolean {
    if (this.#isFresh) {
      this.#isFresh = false;
      this.#setAt = now;
      return false;
    }
    if (this.#power === 0 || now < this.#setAt + this.#timeout) return false;
    this.stop();
    return true;
  }
}
