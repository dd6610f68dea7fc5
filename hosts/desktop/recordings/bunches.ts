import type { Row } from "./row-reader.js";

/** More than any IMU gives in a second. */
const MAX_ROWS = 10_000;

/**
 * Spreads the rows that share a time of day evenly over the time since the rows before. A serial monitor gives one stamp
 * to all the lines that arrive together, and a logger's clock may count whole seconds.
 */
export class Bunches {
  #bunch: Row[] = [];
  /** The first bunch, until the second shows how far apart the rows are. */
  #first: Row[] = [];
  #lastTime = NaN;
  #step = 0;

  /** Returns the rows whose times are now settled. */
  add(row: Row): Row[] {
    const settled = this.#bunch.length > 0 && row.time > this.#bunch[0].time ? this.#settle() : [];
    if (this.#bunch.push(row) > MAX_ROWS) throw new Error(`the time has stood still for ${MAX_ROWS} rows`);
    return settled;
  }

  /** The last bunch may be cut short, so it keeps the pace of the one before. */
  finish(): Row[] {
    const bunch = this.#bunch;
    if (bunch.length === 0) return [];
    if (bunch.length > 1 && this.#step > 0)
      bunch[0].time = Math.min(bunch[0].time, this.#lastTime + bunch.length * this.#step);
    return [...this.#settle(), ...this.#first.splice(0)];
  }

  #settle(): Row[] {
    const bunch = this.#bunch.splice(0);
    const [from, to] = [this.#lastTime, bunch[0].time];
    this.#lastTime = to;
    if (Number.isNaN(from)) {
      this.#first = bunch;
      return [];
    }
    this.#step = (to - from) / bunch.length;
    return [...this.#spread(this.#first.splice(0), from), ...this.#spread(bunch, to)];
  }

  #spread(rows: Row[], end: number): Row[] {
    rows.forEach((row, index) => {
      row.time = Number((end - (rows.length - 1 - index) * this.#step).toFixed(6));
    });
    return rows;
  }
}
