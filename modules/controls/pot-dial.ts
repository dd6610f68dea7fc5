import { type AnalogWiring, type ChannelLease, leaseChannel } from "../io/analog-module.js";
import {
  checkBoolean,
  checkInteger,
  checkNonZero,
  checkNumber,
  checkOptions,
  refuse,
} from "../core/checks.js";
import type { AnalogIO } from "../core/ecma419.js";
import { DialDebounce } from "./dial-debounce.js";

const COUNTS = Object.freeze([1, 1000] as const);
const DEGREES = Object.freeze([-7200, 7200] as const);
const HYSTERESES = Object.freeze([0, 0.45] as const);
/** The travel of a VEX potentiometer, in degrees. */
export const DEFAULT_RANGE = 250;

export const DIAL_KEYS = Object.freeze(["count", "range", "base", "hysteresis", "selectable"]);

export interface PotDialOptions {
  /** How many positions the dial has. */
  count: number;
  /** Degrees from the first position's start to the last one's end; negative for a dial wired backwards. */
  range?: number;
  /** What the sensor reads, in degrees, at the start of the first position. */
  base?: number;
  /** How far past a boundary the dial must go to change position, as a share of one position. 0 unless given. */
  hysteresis?: number;
  /** Whether a DialSelector takes this dial into account. True unless given. */
  selectable?: boolean;
}

export interface DialSensor {
  /** Degrees, or NaN if there is no reading. */
  getAngle(): number;
}

function checkRange(name: string, range: unknown): number {
  return checkNonZero(name, checkNumber(name, range, DEGREES));
}

export function checkDialOptions(options: Partial<PotDialOptions>, prefix = ""): Required<PotDialOptions> {
  return {
    count: checkInteger(`${prefix}count`, options.count, COUNTS),
    range: checkRange(`${prefix}range`, options.range ?? DEFAULT_RANGE),
    base: checkNumber(`${prefix}base`, options.base ?? 0, DEGREES),
    hysteresis: checkNumber(`${prefix}hysteresis`, options.hysteresis ?? 0, HYSTERESES),
    selectable: checkBoolean(`${prefix}selectable`, options.selectable ?? true),
  };
}

/** A potentiometer as a dial with positions 1 to `count`. */
export class PotDial {
  readonly count: number;
  readonly selectable: boolean;
  /** Readings that failed or were out of range. The position holds through them. */
  faults = 0;
  /** @internal As of the last reading. */
  position = 1;

  /** A pin gives counts, and a sensor degrees. */
  readonly #input: Pick<AnalogIO, "read">;
  readonly #lease: ChannelLease | undefined;
  /** Only a pin comes with a clock. */
  readonly #debounce: DialDebounce | undefined;
  readonly #degreesPerUnit: number = 1;
  readonly #lowest: number = -Number.MAX_VALUE;
  readonly #highest: number = Number.MAX_VALUE;
  /** A reading at or below this is the low rail, and counts as 0°. */
  readonly #floor: number = -Infinity;
  readonly #options: Required<PotDialOptions>;
  #reading = 0;
  /** The position holds while a reading is within these, which is all that most ticks have to find out. */
  #from = NaN;
  #to = NaN;

  /** Given a pin, the dial reads it as a potentiometer with 250° at the ADC's full scale. */
  constructor(sensor: DialSensor | AnalogWiring, options: PotDialOptions) {
    this.#options = checkDialOptions(checkOptions("PotDial", options, DIAL_KEYS));
    this.count = this.#options.count;
    this.selectable = this.#options.selectable;
    if (typeof sensor !== "object" || sensor === null)
      refuse("sensor", "an angle sensor, or { host, pin }", sensor);
    if ("getAngle" in sensor) {
      this.#input = { read: (): number => sensor.getAngle() };
      return;
    }
    this.#lease = leaseChannel(sensor);
    const { channel } = this.#lease;
    this.#input = channel.io;
    this.#debounce = new DialDebounce(sensor.host.clock);
    this.#degreesPerUnit = DEFAULT_RANGE / channel.maxValue;
    this.#lowest = 0;
    this.#floor = channel.floorValue;
    this.#highest = channel.maxValue;
  }

  /** @internal The last good reading, in degrees. */
  get angle(): number {
    return this.#reading * this.#degreesPerUnit;
  }

  /**
   * Reads the sensor and returns the position: floor((angle - base) / range * count) + 1, within 1 to `count`.
   * On a pin that is read often, a new position counts once it has lasted 25 ms.
   */
  getAmnt(): number {
    const reading = this.#input.read() ?? NaN;
    if (!(reading >= this.#from && reading <= this.#to)) return this.#move(reading);
    this.#reading = reading;
    if (this.#debounce?.wantsNews) this.#debounce.stay();
    return this.position;
  }

  /** @internal The tick will read it many times a second. */
  watch(): void {
    this.#debounce?.watch();
  }

  setEnds(base: number, range: number): void {
    checkNumber("base", base, DEGREES);
    this.#options.range = checkRange("range", range);
    this.#options.base = base;
    this.#from = NaN;
    this.#to = NaN;
    this.#debounce?.forget();
  }

  getEnds(): { base: number; range: number } {
    return { base: this.#options.base, range: this.#options.range };
  }

  /** Closes the pin, if the dial opened it. */
  close(): void {
    this.#lease?.release();
  }

  #move(reading: number): number {
    if (!(reading >= this.#lowest && reading <= this.#highest)) {
      this.faults++;
      return this.position;
    }
    const { base, range, count, hysteresis } = this.#options;
    const angle = reading > this.#floor ? reading * this.#degreesPerUnit : 0;
    const position = Math.min(Math.max(Math.floor(((angle - base) / range) * count) + 1, 1), count);
    if (position !== this.position && this.#debounce?.believes(position) === false) return this.position;
    this.position = position;
    this.#reading = reading;
    this.#debounce?.stay();
    if (hysteresis > 0) this.#hold();
    return position;
  }

  /** Finds the readings through which the position holds. */
  #hold(): void {
    const { base, range, count, hysteresis } = this.#options;
    const { position } = this;
    const start = base + (position === 1 ? -Infinity : (position - 1 - hysteresis) / count) * range;
    const end = base + (position === count ? Infinity : (position + hysteresis) / count) * range;
    const from = Math.max(Math.min(start, end) / this.#degreesPerUnit, this.#lowest);
    const to = Math.min(Math.max(start, end) / this.#degreesPerUnit, this.#highest);
    // The angle jumps at the floor, which makes the floor a boundary too.
    const margin = Math.abs((hysteresis * range) / count) / this.#degreesPerUnit;
    const atRail = this.#reading <= this.#floor;
    this.#from = atRail ? this.#lowest : Math.max(from, this.#floor + 1);
    this.#to = atRail ? Math.max(to, this.#floor + margin) : to;
  }
}
