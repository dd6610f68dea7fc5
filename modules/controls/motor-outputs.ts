/** The three ways to wire a motor's driver, each as an output that takes a power from -1 to 1. */
import type { Closable, DigitalIO, PwmIO } from "../core/ecma419.js";
import type { Host } from "../core/host.js";

/** 20 kHz at 10 bits needs half of the slowest clock that the LEDC has, 40 MHz. */
const BRIDGE_BITS = 10;
const BRIDGE_FULL = 2 ** BRIDGE_BITS - 1;
/** The most that every ESP32 has. At 50 Hz, a step is 1.2 µs. */
const PULSE_BITS = 14;
/** Fast, so that no period has to be waited for. */
const SILENCING_HZ = 20_000;

/** An H-bridge such as the DRV8833: PWM on `pinA` drives forward, and on `pinB` backward. */
export interface TwoInputWiring {
  readonly type: "two-input";
  readonly pinA: number;
  readonly pinB: number;
  readonly hz: number;
}

/** An H-bridge such as the DRV8838: `directionPin` is high for forward. */
export interface PwmDirectionWiring {
  readonly type: "pwm-direction";
  readonly pwmPin: number;
  readonly directionPin: number;
  readonly hz: number;
}

/** A speed controller that takes a servo's pulses. Half way between the two widths, in seconds, is stopped. */
export interface ServoPulseWiring {
  readonly type: "servo-pulse";
  readonly pin: number;
  readonly minPulse: number;
  readonly maxPulse: number;
  readonly hz: number;
}

export type MotorWiring = TwoInputWiring | PwmDirectionWiring | ServoPulseWiring;

export interface MotorOutput {
  /** From -1 to 1. */
  write(power: number): void;
  /** Takes the power away before it returns, even if that means waiting for the PWM. */
  stopNow(): void;
}

/** Opens a motor's pins, stopped. Adds each to `opened`, so that the caller can close them if a later one fails. */
export function openMotorOutput(host: Host, wiring: MotorWiring, opened: Closable[]): MotorOutput {
  const { Digital, PWM } = host.io;
  if (!PWM) throw new Error("motors need a host whose io has a PWM class");
  const keep = <Pin extends Closable>(pin: Pin): Pin => {
    opened.push(pin);
    return pin;
  };
  const openPwm = (pin: number, resolution: number): PwmIO =>
    keep(new PWM({ pin, hz: wiring.hz, resolution }));

  switch (wiring.type) {
    case "two-input":
      return new TwoInputOutput(openPwm(wiring.pinA, BRIDGE_BITS), openPwm(wiring.pinB, BRIDGE_BITS));
    case "pwm-direction": {
      const speed = openPwm(wiring.pwmPin, BRIDGE_BITS);
      const direction = keep(new Digital({ pin: wiring.directionPin, mode: Digital.Output }));
      return new PwmDirectionOutput(speed, direction);
    }
    case "servo-pulse":
      return new ServoPulseOutput(openPwm(wiring.pin, PULSE_BITS), wiring);
  }
}

/**
 * Takes a motor's pins from whatever drives them, and leaves them low. It opens them as PWM, because closing a Digital
 * turns the pin's pull-up on.
 */
export function silenceMotor(host: Host, wiring: MotorWiring): void {
  const { PWM } = host.io;
  if (!PWM) return;
  for (const pin of powerPins(wiring)) new PWM({ pin, hz: SILENCING_HZ, resolution: BRIDGE_BITS }).close();
}

function powerPins(wiring: MotorWiring): number[] {
  if (wiring.type === "two-input") return [wiring.pinA, wiring.pinB];
  return [wiring.type === "servo-pulse" ? wiring.pin : wiring.pwmPin];
}

class TwoInputOutput implements MotorOutput {
  readonly #forward: PwmIO;
  readonly #backward: PwmIO;
  /** The input that has power, if either has. */
  #active: PwmIO | undefined;

  constructor(forward: PwmIO, backward: PwmIO) {
    this.#forward = forward;
    this.#backward = backward;
  }

  write(power: number): void {
    if (power === 0) return this.stopNow();
    const input = power > 0 ? this.#forward : this.#backward;
    // The other input goes low first, because two high inputs brake.
    if (input !== this.#active) this.stopNow();
    this.#active = input;
    input.write(bridgeDuty(power));
  }

  stopNow(): void {
    this.#active?.write(0);
    this.#active = undefined;
  }
}

class PwmDirectionOutput implements MotorOutput {
  readonly #speed: PwmIO;
  readonly #direction: DigitalIO;
  #power = 0;

  constructor(speed: PwmIO, direction: DigitalIO) {
    this.#speed = speed;
    this.#direction = direction;
  }

  write(power: number): void {
    this.#power = power;
    if (power !== 0) this.#direction.write(power > 0 ? 1 : 0);
    this.#speed.write(bridgeDuty(power));
  }

  stopNow(): void {
    if (this.#power !== 0) this.write(0);
  }
}

class ServoPulseOutput implements MotorOutput {
  readonly #pulse: PwmIO;
  /** In steps of the PWM: the pulse that stops the motor, and how much longer full power is. */
  readonly #middle: number;
  readonly #reach: number;
  #power = 0;

  constructor(pulse: PwmIO, { hz, minPulse, maxPulse }: ServoPulseWiring) {
    const stepsPerSecond = hz * 2 ** PULSE_BITS;
    this.#pulse = pulse;
    this.#middle = ((maxPulse + minPulse) / 2) * stepsPerSecond;
    this.#reach = ((maxPulse - minPulse) / 2) * stepsPerSecond;
    this.write(0);
  }

  write(power: number): void {
    this.#power = power;
    this.#pulse.write(Math.round(this.#middle + power * this.#reach));
  }

  stopNow(): void {
    if (this.#power !== 0) this.write(0);
  }
}

function bridgeDuty(power: number): number {
  // This rounds the power's size, for less than Math.abs and Math.round cost on XS.
  return ((power < 0 ? -power : power) * BRIDGE_FULL + 0.5) | 0;
}
