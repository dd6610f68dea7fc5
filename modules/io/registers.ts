import { checkInteger } from "../core/checks.js";
import type { I2cIO } from "../core/ecma419.js";
import type { Host } from "../core/host.js";
import { checkPin } from "../core/pins.js";
import { I2cBackOff } from "./i2c-back-off.js";
import type { SpiChip } from "./spi-bus.js";

/** A chip's byte registers, over any bus. A failed transfer returns false. */
export interface Registers {
  read(register: number, into: Uint8Array): boolean;
  write(register: number, value: number): boolean;
  close(): void;
}

export interface I2cPins {
  readonly data: number;
  readonly clock: number;
}

export const I2C_KEYS = Object.freeze(["address", "bus"]);

export interface I2cWiring {
  bus?: I2cPins;
  address?: number;
}

export const I2C_ADDRESSES = Object.freeze([0x08, 0x77] as const);

const FAST_MODE_HZ = 400_000;
/** The platform's default of 400 ms would let a jammed bus hold up forty ticks. */
const TIMEOUT_MS = 5;

export class I2cRegisters implements Registers {
  readonly #io: I2cIO;
  readonly #backOff: I2cBackOff;
  readonly #register = new Uint8Array(1);
  readonly #assignment = new Uint8Array(2);

  constructor(host: Host, wiring: I2cWiring, defaultAddress: number) {
    const bus = wiring.bus ?? host.chip.i2c;
    this.#io = new host.io.I2C({
      data: checkPin("bus.data", bus.data, "output", host.chip),
      clock: checkPin("bus.clock", bus.clock, "output", host.chip),
      address: checkInteger("address", wiring.address ?? defaultAddress, I2C_ADDRESSES),
      hz: FAST_MODE_HZ,
      timeout: TIMEOUT_MS,
    });
    this.#backOff = host.shared(`I2C on ${bus.data}`, () => new I2cBackOff(host.clock));
  }

  read(register: number, into: Uint8Array): boolean {
    const backOff = this.#backOff;
    if (backOff.failing && !backOff.allowsTry()) return false;
    this.#register[0] = register;
    try {
      this.#io.writeRead(this.#register, into);
    } catch {
      backOff.noteFailure();
      return false;
    }
    backOff.failing = false;
    return true;
  }

  write(register: number, value: number): boolean {
    const backOff = this.#backOff;
    if (backOff.failing && !backOff.allowsTry()) return false;
    this.#assignment[0] = register;
    this.#assignment[1] = value;
    try {
      this.#io.write(this.#assignment);
    } catch {
      backOff.noteFailure();
      return false;
    }
    backOff.failing = false;
    return true;
  }

  close(): void {
    this.#io.close();
  }
}

/** SPI has no acknowledgement, so a transfer never fails: a missing chip reads as all zeros or all ones. */
export class SpiRegisters implements Registers {
  readonly #chip: SpiChip;
  readonly #readFlags: number;
  readonly #command = new Uint8Array(1);
  readonly #assignment = new Uint8Array(2);

  /** `readFlags` are the bits that turn a register's address into a request for it and those after it. */
  constructor(chip: SpiChip, readFlags: number) {
    this.#chip = chip;
    this.#readFlags = readFlags;
  }

  read(register: number, into: Uint8Array): boolean {
    const command = this.#command;
    command[0] = register | this.#readFlags;
    this.#chip.transfer(into, command);
    return true;
  }

  write(register: number, value: number): boolean {
    this.#assignment[0] = register;
    this.#assignment[1] = value;
    this.#chip.transfer(this.#assignment);
    return true;
  }

  close(): void {
    this.#chip.close();
  }
}
