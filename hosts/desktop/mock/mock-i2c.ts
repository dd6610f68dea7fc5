import type { I2cOptions, IOClasses } from "../../../modules/core/ecma419.js";
import { MockInstance, type PinBank } from "./pin-bank.js";

/** The ESP-IDF's i2c_master.c tries to clear a stuck bus before each transfer, and gives up after this long. */
const CLEAR_BUS_SECONDS = 0.05;

/** A chip of byte registers, as the I2C bus sees it. */
export interface I2cModel {
  /** False while the chip does not acknowledge its address. */
  readonly connected: boolean;
  /** True while the chip holds the data line low. Every transfer, to any chip, then blocks and fails. */
  readonly holdsBus?: boolean;
  /** `seconds` is the board's time. */
  readRegisters(first: number, into: Uint8Array, seconds: number): void;
  writeRegister(register: number, value: number, seconds: number): void;
  /** Whether the acknowledgement of the write that the chip has just taken is lost. */
  losesAcknowledge?(register: number): boolean;
  /** Lets a chip that samples by its own clock catch up with the board's time. */
  runTo?(seconds: number): void;
}

export function i2cClass(
  pins: PinBank,
  chips: ReadonlyMap<number, I2cModel>,
  now: () => number,
  block?: (seconds: number) => void,
): IOClasses["I2C"] {
  const buses = new Map<string, { addresses: Set<number>; free: () => void }>();

  return class extends MockInstance {
    readonly #address: number;

    constructor({ data, clock, address, hz }: I2cOptions) {
      if (!(address >= 0 && address <= 127)) throw new RangeError("invalid address");
      if (!(hz > 0 && hz <= 20_000_000)) throw new RangeError("invalid hz");
      const key = `${data} ${clock}`;
      const bus = buses.get(key) ?? { addresses: new Set<number>(), free: pins.claim([], [data, clock]) };
      if (bus.addresses.has(address)) throw new RangeError("duplicate address");
      super(() => {
        bus.addresses.delete(address);
        if (bus.addresses.size > 0) return;
        bus.free();
        buses.delete(key);
      });
      buses.set(key, bus);
      bus.addresses.add(address);
      this.#address = address;
    }

    write(buffer: Uint8Array): void {
      const chip = this.#chip();
      for (let index = 1; index < buffer.length; index++)
        chip.writeRegister(buffer[0] + index - 1, buffer[index], now());
      if (chip.losesAcknowledge?.(buffer[0])) throw new Error("I2C: no acknowledge");
    }

    writeRead(command: Uint8Array, reply: Uint8Array): void {
      this.#chip().readRegisters(command[0], reply, now());
    }

    #chip(): I2cModel {
      this.checkOpen();
      if ([...chips.values()].some((chip) => chip.holdsBus)) {
        block?.(CLEAR_BUS_SECONDS);
        throw new Error("I2C: the bus is stuck");
      }
      const chip = chips.get(this.#address);
      if (!chip?.connected) throw new Error("I2C: no acknowledge");
      return chip;
    }
  };
}
