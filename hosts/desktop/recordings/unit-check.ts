import { QUANTITIES, type QuantityName, sensorOf, type Unit } from "./columns.js";
import type { Column } from "./column-finder.js";
import type { Row } from "./row-reader.js";

/** Readings are judged in blocks of this many rows. */
const BLOCK_ROWS = 50;
/** Rows a second. IMUs go up to 8 kHz, and a row a second cannot follow a turn. */
const SAMPLE_RATES = [1.5, 9000] as const;
/** In g: what an accelerometer reads on the whole, however it is shaken. */
const GRAVITIES = [0.5, 2] as const;
/** Deg/s: the widest range of common gyros, and two whole turns in a second. */
const MAX_RATE = 4000;
const MAX_MEAN_RATE = 720;
/** Deg/s between rows. No MEMS gyro is as quiet as this, but 0.5 deg/s of noise is, if written in rad/s. */
const MIN_NOISE = 0.01;
/** Deg/s: turns of 10 to 700 deg/s, if written in rad/s. */
const SLIGHT_TURNS = [0.17, 12] as const;

function isWithin(value: number, [low, high]: readonly [number, number]): boolean {
  return value >= low && value <= high;
}

function figure(value: number): number {
  return Number(value.toPrecision(3));
}

/** Watches a recording's rows for signs that a unit is wrong. It only ever warns. */
export class UnitCheck {
  readonly #columns: readonly Column[];
  #rows = 0;
  #firstTime = NaN;
  #lastTime = NaN;
  #gravity = { sum: 0, rows: 0 };
  /** All in deg/s, about the z axis but for the peak. */
  #lastRate = NaN;
  #lowestRate = Infinity;
  #highestRate = -Infinity;
  #peakRate = 0;
  #fastestMean = 0;
  #leastNoise = Infinity;
  #block = { rows: 0, squaredSteps: 0 };
  #second = { start: NaN, rows: 0, sum: 0 };

  constructor(columns: readonly Column[]) {
    this.#columns = columns;
  }

  add(row: Row): void {
    if (this.#rows++ === 0) this.#firstTime = row.time;
    this.#lastTime = row.time;
    const gravity = Math.sqrt(row.accel_x ** 2 + row.accel_y ** 2 + row.accel_z ** 2);
    if (!Number.isNaN(gravity)) {
      this.#gravity.sum += gravity;
      this.#gravity.rows++;
    }
    const rate = row.gyro_z;
    if (Number.isNaN(rate)) return;
    this.#lowestRate = Math.min(this.#lowestRate, rate);
    this.#highestRate = Math.max(this.#highestRate, rate);
    const sideways = Math.max(Math.abs(row.gyro_x), Math.abs(row.gyro_y)) || 0;
    this.#peakRate = Math.max(this.#peakRate, Math.abs(rate), sideways);
    this.#followNoise(rate);
    this.#followMean(rate, row.time);
  }

  /** Call after the last row. A few rows say too little. */
  doubts(): string[] {
    if (this.#rows < BLOCK_ROWS) return [];
    return [this.#doubtTime(), this.#doubtGravity(), this.#doubtRates()].filter(
      (doubt) => doubt !== undefined,
    );
  }

  #followNoise(rate: number): void {
    const block = this.#block;
    block.squaredSteps += (rate - this.#lastRate) ** 2 || 0;
    this.#lastRate = rate;
    if (++block.rows < BLOCK_ROWS) return;
    this.#leastNoise = Math.min(this.#leastNoise, Math.sqrt(block.squaredSteps / block.rows));
    this.#block = { rows: 0, squaredSteps: 0 };
  }

  #followMean(rate: number, time: number): void {
    const { start, rows, sum } = this.#second;
    if (!(time - start < 1)) {
      this.#fastestMean = Math.max(this.#fastestMean, Math.abs(sum / rows) || 0);
      this.#second = { start: time, rows: 0, sum: 0 };
    }
    this.#second.rows++;
    this.#second.sum += rate;
  }

  #doubtTime(): string | undefined {
    const hertz = (this.#rows - 1) / (this.#lastTime - this.#firstTime);
    if (isWithin(hertz, SAMPLE_RATES) || !Number.isFinite(hertz)) return undefined;
    return this.#doubt("time", `the rows are ${figure(1 / hertz)} s apart`);
  }

  #doubtGravity(): string | undefined {
    const gravity = this.#gravity.sum / this.#gravity.rows;
    if (isWithin(gravity, GRAVITIES) || Number.isNaN(gravity)) return undefined;
    const fits = (unit: Unit, given: Unit): boolean =>
      isWithin(unit.convert(gravity / given.convert(1)), GRAVITIES);
    const doubt = this.#doubt("accel_z", `gravity comes to ${figure(gravity)} g, not 1 g`, fits);
    return gravity > 1 ? doubt : `${doubt}, or use --column accel=none if gravity was taken out`;
  }

  #doubtRates(): string | undefined {
    const peak = `the fastest turn is ${figure(this.#peakRate)} deg/s`;
    if (this.#peakRate > MAX_RATE || this.#fastestMean > MAX_MEAN_RATE)
      return this.#doubt("gyro_z", `${peak}, which is very fast`);
    const turns = [this.#highestRate - this.#lowestRate, this.#peakRate];
    if (this.#leastNoise >= MIN_NOISE || !turns.every((turn) => isWithin(turn, SLIGHT_TURNS)))
      return undefined;
    const isLarger = (unit: Unit, given: Unit): boolean => unit.convert(1) > given.convert(1);
    return this.#doubt("gyro_z", `${peak}, and the gyro is quieter than a real one`, isLarger);
  }

  /** Nothing is said of a time of day, or of a time whose rate the user gave. */
  #doubt(name: QuantityName, sign: string, fits?: (unit: Unit, given: Unit) => boolean): string | undefined {
    const given = this.#columns.find(({ quantity, isClock }) => quantity === name && !isClock)?.unit;
    if (!given) return undefined;
    const others = QUANTITIES[name].units.filter((unit) => unit !== given);
    const fitting = others.filter((unit) => fits?.(unit, given));
    const choices = (fitting.length > 0 ? fitting : others).map(
      (unit) => `--unit ${sensorOf(name) ?? name}=${unit.name}`,
    );
    const counts = name !== "time" && fitting.length === 0 ? "; raw counts need --scale" : "";
    return `${sign}${counts}; if the unit is not ${given.name}, give ${choices.join(" or ")}`;
  }
}
