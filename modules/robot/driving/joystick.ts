import { checkInteger, checkNumber } from "../../core/checks.js";
import type { Clock } from "../../core/clock.js";
import type { Enabling } from "./enabling.js";

/** Seconds for which one command lasts. */
export const LIFETIME = 0.25;
const AXIS = Object.freeze([-1, 1] as const);
/** 31 buttons, so that `&` and `<<` never meet the sign bit. */
const BUTTONS = Object.freeze([0, 0x7fffffff] as const);

export interface JoystickState {
  /** Each from -1 to 1. A positive turn is clockwise. */
  readonly forward: number;
  readonly right: number;
  readonly turn: number;
  /** One bit for each button that is held: 1 for the first, 2 for the second, 4 for the third, and so on. */
  readonly buttons: number;
}

const CENTRED: JoystickState = Object.freeze({ forward: 0, right: 0, turn: 0, buttons: 0 });

/** The driver's latest command, for as long as it can be trusted. */
export class Joystick {
  readonly #clock: Clock;
  readonly #enabling: Enabling;
  #state = CENTRED;
  #expiry = 0;

  constructor(clock: Clock, enabling: Enabling) {
    this.#clock = clock;
    this.#enabling = enabling;
    enabling.onChange(() => (this.#state = CENTRED));
  }

  get(): JoystickState {
    return this.#clock.now() < this.#expiry ? this.#state : CENTRED;
  }

  /** What is left out is 0. A command that is refused, or that comes while the robot is disabled, changes nothing. */
  set(command: { readonly [Key in keyof JoystickState]?: unknown }): void {
    const { forward = 0, right = 0, turn = 0, buttons = 0 } = command;
    const state = {
      forward: checkNumber("forward", forward, AXIS),
      right: checkNumber("right", right, AXIS),
      turn: checkNumber("turn", turn, AXIS),
      buttons: checkInteger("buttons", buttons, BUTTONS),
    };
    if (!this.#enabling.isEnabled) return;
    this.#state = state;
    this.#expiry = this.#clock.now() + LIFETIME;
  }
}
