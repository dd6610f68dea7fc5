/** The ECMA-419 classes that stand for single pins: Analog, Digital, PulseCount and PWM. */
import { FULL_SCALE_VOLTS } from "../../../modules/io/analog-channel.js";
import type { DigitalOptions, IOClasses, PwmOptions } from "../../../modules/core/ecma419.js";
import { deepFreeze } from "../../../modules/core/freeze.js";
import { adcIndexOf } from "../../../modules/core/pins.js";
import { MockInstance, type Pin, type PinBank } from "./pin-bank.js";

/**
 * What 0 V reads on each ADC unit. The IDF's line fitting adds an offset on the first ESP32. On the S3's ADC2 the
 * SDK has no calibration, and clamps instead.
 */
const LOWEST_VOLTS = deepFreeze({ esp32: [0.142, 0.128], esp32s3: [0, 0.15], esp32c3: [0], esp32c6: [0] });
/** PWM channels with the same frequency and resolution share one of the LEDC's timers. */
const LEDC_TIMERS = 4;
const LEDC_CLOCK_HZ = 80_000_000;
/** For resolutions of 8 to 14 bits, on the chip that needs most. */
const LEDC_LOWEST_HZ = Object.freeze([71, 36, 18, 9, 5, 3, 2]);
/** Seconds. The mock's time is rounded to this. */
const CLOCK_STEP = 1e-6;

/** ADC2 gives no readings while the radio is on. */
export function analogClass(
  pins: PinBank,
  resolution: number,
  wifi: { network: unknown },
): IOClasses["Analog"] {
  const maxValue = 2 ** resolution - 1;
  return class extends MockInstance {
    readonly resolution = resolution;
    readonly #pin: Pin;
    readonly #lowestVolts: number;
    readonly #isAdc2: boolean;

    constructor(options: { pin: number }) {
      const unit = adcIndexOf(options.pin, pins.chip);
      if (unit < 0) throw new RangeError("not analog pin");
      super(pins.claim([options.pin]));
      this.#pin = pins.get(options.pin);
      this.#lowestVolts = LOWEST_VOLTS[pins.chip.name][unit];
      this.#isAdc2 = unit === 1;
    }

    read(): number | undefined {
      this.checkOpen();
      if (this.#isAdc2 && wifi.network) return undefined;
      if (this.#pin.reading) return this.#pin.reading();
      const volts = Math.min(Math.max(this.#pin.volts, this.#lowestVolts), FULL_SCALE_VOLTS);
      return Math.round((volts / FULL_SCALE_VOLTS) * maxValue);
    }
  };
}

export function digitalClass(pins: PinBank): IOClasses["Digital"] {
  return class Digital extends MockInstance {
    static readonly Input = 0;
    static readonly InputPullUp = 1;
    static readonly Output = 8;
    static readonly Rising = 1;
    static readonly Falling = 2;

    readonly #pin: Pin;
    readonly #isOutput: boolean;

    constructor({ pin: number, mode, initialValue = 0, edge = 0, onReadable }: DigitalOptions) {
      if (![Digital.Input, Digital.InputPullUp, Digital.Output].includes(mode))
        throw new RangeError("invalid mode");
      if (onReadable && (edge < 1 || edge > 3)) throw new RangeError("invalid edge");
      const isOutput = mode === Digital.Output;
      const free = isOutput ? pins.claim([], [number]) : pins.claim([number]);
      const pin = pins.get(number);
      const hasPullUp = !pins.chip.inputOnlyPins.includes(number);
      pin.pulledUp = hasPullUp && mode === Digital.InputPullUp;
      let high = pin.level === 1;
      const onChange = (): void => {
        const wasHigh = high;
        high = pin.level === 1;
        if (high !== wasHigh && edge & (high ? Digital.Rising : Digital.Falling)) onReadable?.();
      };
      super(() => {
        pin.onChange = undefined;
        if (isOutput) pin.setLevel(undefined);
        // The platform calls the IDF's gpio_reset_pin, which turns the pull-up on.
        pin.pulledUp = hasPullUp;
        free();
      });
      this.#pin = pin;
      this.#isOutput = isOutput;
      if (isOutput) pin.setLevel(initialValue);
      else pin.onChange = onChange;
    }

    read(): number {
      this.checkOpen();
      return this.#pin.level ?? Number(this.#pin.pulledUp);
    }

    write(level: number): void {
      this.checkOpen();
      if (!this.#isOutput) throw new Error("can't write input");
      this.#pin.setLevel(level ? 1 : 0);
    }
  };
}

export function pulseCountClass(pins: PinBank): IOClasses["PulseCount"] {
  let unitsInUse = 0;
  return class extends MockInstance {
    readonly #pin: Pin;
    readonly #start: number;

    constructor(options: { signal: number; control: number }) {
      if (pins.chip.pulseCounters === 0) throw new Error("no hardware");
      if (unitsInUse === pins.chip.pulseCounters) throw new Error("no pcnt");
      const free = pins.claim([options.signal, options.control]);
      super(() => {
        unitsInUse--;
        free();
      });
      unitsInUse++;
      this.#pin = pins.get(options.signal);
      this.#start = Math.round(this.#pin.edges);
    }

    read(): number {
      this.checkOpen();
      const count = this.#pin.glitch ?? Math.round(this.#pin.edges) - this.#start;
      this.#pin.glitch = undefined;
      return count | 0;
    }
  };
}

/** `stall` keeps the processor busy for some seconds. */
export function pwmClass(
  pins: PinBank,
  now: () => number,
  stall: (seconds: number) => void,
): IOClasses["PWM"] {
  /** The timer setting of each channel in use. */
  const channels: string[] = [];
  return class extends MockInstance {
    readonly #pin: Pin;
    readonly #steps: number;
    /** The end of the period in which the last write was made. */
    #busyUntil = 0;

    constructor({ pin: number, hz = 1024, resolution = 10 }: PwmOptions) {
      const timer = `${hz} ${resolution}`;
      if (!(hz >= LEDC_LOWEST_HZ[resolution - 8]))
        throw new RangeError("invalid combination of hz and resolution");
      if (channels.length === pins.chip.pwmChannels) throw new Error("no ledc channel");
      if (new Set([...channels, timer]).size > LEDC_TIMERS) throw new RangeError("no timer");
      if (hz * 2 ** resolution > LEDC_CLOCK_HZ) throw new Error("configure ledc timer failed");
      const free = pins.claim([], [number]);
      const pin = pins.get(number);
      super(() => {
        channels.splice(channels.indexOf(timer), 1);
        pin.duty = 0;
        pin.hz = 0;
        free();
      });
      channels.push(timer);
      pin.hz = hz;
      this.#pin = pin;
      this.#steps = 2 ** resolution;
    }

    write(value: number): void {
      this.checkOpen();
      const duty = value | 0;
      if (duty < 0 || duty >= this.#steps) throw new RangeError("invalid value");
      if (pins.chip.name === "esp32") this.#waitForLastWrite();
      this.#pin.duty = duty === this.#steps - 1 ? 1 : duty / this.#steps;
    }

    /** As `ledc_ll_set_duty_start` does in the IDF's ledc_ll.h, for the first ESP32 alone. */
    #waitForLastWrite(): void {
      const { hz } = this.#pin;
      if (now() < this.#busyUntil) stall(this.#busyUntil - now());
      this.#busyUntil = (Math.floor((now() + CLOCK_STEP) * hz) + 1) / hz;
    }
  };
}
