import { openMotorOutput } from "../../controls/motor-outputs.js";
import { GuardedMotor } from "../../controls/motor.js";
import { pace } from "../../controls/paced-output.js";
import { checkChoice, describe } from "../../core/checks.js";
import { type Clock, TICK_MS, type Timer } from "../../core/clock.js";
import type { Closable } from "../../core/ecma419.js";
import type { Host } from "../../core/host.js";
import type { MotorConfig } from "../config/motor-config.js";
import type { Enabling } from "./enabling.js";

/** Longer than a tick, so that an error in every tick keeps the motors stopped, whatever else sets them. */
const PAUSE_SECONDS = 0.1;

/** The config's motors. Their timeouts have a timer of their own, so they hold whether or not the tick runs. */
export class Motors {
  readonly all: GuardedMotor[] = [];

  readonly #clock: Clock;
  readonly #configs: readonly MotorConfig[];
  readonly #enabling: Enabling;
  readonly #log: (text: string) => void;
  readonly #pins: Closable[] = [];
  /** Whether each motor's timeout has been logged. */
  readonly #reported: boolean[] = [];
  #pausedUntil: number | undefined;
  #timer: Timer | undefined;

  constructor(host: Host, configs: readonly MotorConfig[], enabling: Enabling, log: (text: string) => void) {
    this.#clock = host.clock;
    this.#configs = configs;
    this.#enabling = enabling;
    this.#log = log;
    try {
      for (const config of configs) {
        const output = openMotorOutput(host, config, this.#pins);
        this.all.push(new GuardedMotor(pace(output, config.hz, host.clock), config));
      }
    } catch (error) {
      this.close();
      throw error;
    }
    this.#setLocks();
    enabling.onChange(() => this.#setLocks());
    if (configs.length > 0) this.#timer = host.clock.repeat(() => this.#watch(), TICK_MS);
  }

  get(name: string): GuardedMotor {
    const names = this.#configs.map((config) => config.name);
    if (names.length === 0)
      throw new RangeError(`there is no motor ${describe(name)}: the config has no "motors"`);
    return this.all[names.indexOf(checkChoice("the motor's name", name, names))];
  }

  /** Stops every motor for a moment: for a write to flash, or for an error in a robot whose config has no `enable`. */
  pause(): void {
    this.#pausedUntil = this.#clock.now() + PAUSE_SECONDS;
    this.#setLocks();
  }

  close(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
    for (const motor of this.all) motor.lock();
    for (const pin of this.#pins.splice(0)) pin.close();
  }

  #setLocks(): void {
    const mayRun = this.#enabling.isEnabled && this.#pausedUntil === undefined;
    for (const motor of this.all) {
      if (mayRun) motor.unlock();
      else motor.lock();
    }
  }

  #watch(): void {
    const now = this.#clock.now();
    const motors = this.all;
    for (let index = 0; index < motors.length; index++) if (motors[index].expire(now)) this.#report(index);
    if (this.#pausedUntil === undefined || now < this.#pausedUntil) return;
    this.#pausedUntil = undefined;
    this.#setLocks();
  }

  #report(index: number): void {
    if (this.#reported[index]) return;
    this.#reported[index] = true;
    const { name, timeout } = this.#configs[index];
    this.#log(`the motor "${name}" has stopped, because nothing set it for ${timeout} s`);
  }
}
