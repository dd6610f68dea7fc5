import type { Chip } from "../../../modules/core/chip.js";
import { pinsFor } from "../../../modules/core/pins.js";

/** One pin of the mock board: who has it, and what the world outside is doing to it. */
export class Pin {
  used = false;
  /** `undefined` while nothing drives it. */
  level: number | undefined;
  /** The chip's own pull-up. */
  pulledUp = false;
  /** The square wave that PWM is putting out: the share of each period that is high, and the periods in a second. */
  duty = 0;
  hz = 0;
  volts = 0;
  /** Takes the place of the conversion, to stand in for an ADC fault. */
  reading: (() => number | undefined) | undefined;
  /** Quadrature edges, where this is an encoder's A pin. */
  edges = 0;
  /** Replaces the next read of the count. */
  glitch: number | undefined;
  /** What is wired to it outside, and the input that has it open. */
  readonly listeners: (() => void)[] = [];
  onChange: (() => void) | undefined;

  setLevel(level: number | undefined): void {
    if (level === this.level) return;
    this.level = level;
    for (let index = 0; index < this.listeners.length; index++) this.listeners[index]();
    this.onChange?.();
  }
}

/** The pins of an ESP32, with the errors that the platform gives for their misuse. */
export class PinBank {
  readonly #pins = new Map<number, Pin>();
  readonly #chip: () => Chip;

  constructor(chip: () => Chip) {
    this.#chip = chip;
  }

  get chip(): Chip {
    return this.#chip();
  }

  get(number: number): Pin {
    return this.#pins.get(number) ?? this.#add(number);
  }

  /** Takes all of the pins or none. Returns what frees them. */
  claim(inputs: readonly number[], outputs: readonly number[] = []): () => void {
    const pins = [...inputs, ...outputs].map((number) => this.get(number));
    if (outputs.some((number) => !this.chip.outputPins.includes(number))) throw new RangeError("input only");
    if (pins.some((pin, index) => pin.used || pins.indexOf(pin) !== index)) throw new Error("in use");
    for (const pin of pins) {
      pin.used = true;
      pin.duty = 0;
      pin.hz = 0;
    }
    return () => {
      for (const pin of pins) pin.used = false;
    };
  }

  /** Frees every pin, and leaves its output as it is. */
  restart(): void {
    for (const pin of this.#pins.values()) {
      pin.used = false;
      pin.onChange = undefined;
    }
  }

  #add(number: number): Pin {
    if (!pinsFor("input", this.chip).includes(number)) throw new RangeError("invalid pin");
    const pin = new Pin();
    this.#pins.set(number, pin);
    return pin;
  }
}

/** What every mock IO instance shares: closing twice is safe, and any other use after closing throws. */
export class MockInstance {
  #release: (() => void) | undefined;

  constructor(release: () => void) {
    this.#release = release;
  }

  close(): void {
    this.#release?.();
    this.#release = undefined;
  }

  protected checkOpen(): void {
    if (!this.#release) throw new Error("closed");
  }
}
