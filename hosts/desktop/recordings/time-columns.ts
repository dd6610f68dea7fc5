/** What a table's first rows show about which column is the time. */
import { isClockTime } from "./clock-time.js";
import { isNumber } from "./dialect.js";
import { parseNumber } from "./numbers.js";
import type { Table } from "./table.js";

/** In place of a column's index: the serial monitor's stamp before the line. */
export const STAMP_INDEX = -1;
/** A clock's rises outnumber its falls, which are faults, by more than this. A noisy reading's do not. */
const RISES_PER_FALL = 3;

function columnOf({ sample }: Table, index: number): string[] {
  return sample.map((cells) => cells[index] ?? "");
}

export function holdsClockTimes(table: Table, index: number): boolean {
  if (index === STAMP_INDEX) return true;
  const cells = columnOf(table, index);
  const rows = table.sample.filter((row) => row.some(isNumber));
  return cells.filter(isClockTime).length > Math.max(cells.filter(isNumber).length, rows.length / 2);
}

/** A `coarse` time may stand still for most rows, but so does a temperature that creeps up. */
export function rises(table: Table, index: number, coarse: boolean): boolean {
  const values = columnOf(table, index)
    .filter(isNumber)
    .map((cell) => parseNumber(cell, undefined));
  const steps = values.slice(1).map((value, before) => value - values[before]);
  const ups = steps.filter((step) => step > 0).length;
  const downs = steps.filter((step) => step < 0).length;
  return steps.length === 0 || (ups > RISES_PER_FALL * downs && (coarse || ups >= steps.length / 2));
}
