import { asSection, messageOf } from "../../../modules/core/checks.js";
import type { TickState } from "../../../modules/robot/tick-state.js";
import type { SampleQuality } from "../../../modules/sensors/gyro-sample.js";
import { ClockReader } from "./clock-time.js";
import type { Column } from "./column-finder.js";
import { QUANTITIES, QUANTITY_NAMES, type QuantityName } from "./columns.js";
import { checkDeviceState } from "./device-state.js";
import { type DecimalMark, decimalMarkOf, parseNumber } from "./numbers.js";
import type { Table, TableRecord } from "./table.js";
import { STAMP_INDEX } from "./time-columns.js";
import { NO_USER_CELLS, type UserCells, UserColumns } from "./user-columns.js";

/** An empty cell, and a quantity with no column, is NaN. */
export type Row = Record<QuantityName, number> & {
  line: number;
  quality: SampleQuality;
  state: TickState | undefined;
  /** What the robot's `addMeasurement` was given. That checks it. */
  fix: object | undefined;
  user: UserCells;
};

const EMPTY_ROW = {
  ...Object.fromEntries(QUANTITY_NAMES.map((name) => [name, NaN])),
  ...{ line: 0, quality: "good", state: undefined, fix: undefined, user: NO_USER_CELLS },
} as Row;

const NOT_A_CLOCK = "not a time like the others, such as 12.5, 14:02:59.125 or 2026-03-01T14:02:59.125Z";

function refuseCell(heading: string, cell: string, problem: string): never {
  throw new Error(`${heading} is ${JSON.stringify(cell.slice(0, 40))}, which is ${problem}`);
}

export function isBlank(cells: readonly string[]): boolean {
  // A comment needs its space, so that a spreadsheet's #VALUE! is not taken for one.
  return /^(# |#$|\/\/)/.test(cells[0]) || cells.every((cell) => cell.trim() === "");
}

/** Turns one record's cells into a row in Reckon's units, or throws what is wrong with them. */
export class RowReader {
  readonly #table: Table;
  readonly #columns: readonly Column[];
  readonly #userColumns: UserColumns;
  readonly #clock = new ClockReader();
  readonly #mark: DecimalMark | undefined;
  /** Spreadsheets leave out empty cells at the end of a row, so a row needs only to reach its last measurement. */
  readonly #cellsNeeded: number;

  constructor(table: Table, columns: readonly Column[]) {
    this.#table = table;
    this.#columns = columns;
    this.#userColumns = new UserColumns(table.headings);
    const measured = columns.filter(({ quantity }) => !/^(true_|gyro_span|gyro_flag|device_)/.test(quantity));
    this.#cellsNeeded = Math.max(...measured.map(({ index }) => index + 1));
    this.#mark = decimalMarkOf(
      table.sample.flatMap((cells) => columns.map(({ index }) => cells[index] ?? "")),
    );
  }

  read({ cells, line, stamp, unfinished }: TableRecord): Row {
    const width = this.#table.headings.length;
    const tooShort = cells.length < (unfinished ? width : this.#cellsNeeded);
    if (tooShort || (cells.length > width && !isBlank(cells.slice(width)))) {
      const model = this.#table.hasHeader ? "the header" : "the first row";
      throw new Error(`the row has ${cells.length} cells, and ${model} has ${width}`);
    }
    const row = { ...EMPTY_ROW };
    row.line = line;
    row.user = this.#userColumns.read(cells, this.#mark);
    for (const column of this.#columns) {
      const cell = column.index === STAMP_INDEX ? stamp : cells[column.index]?.trim();
      if (cell) this.#readCell(row, column, cell);
      if (column.nanosecondsIndex !== undefined)
        row.time += this.#nanoseconds(cells, column.nanosecondsIndex);
    }
    return row;
  }

  /** In seconds. */
  #nanoseconds(cells: readonly string[], index: number): number {
    const cell = cells[index] ?? "";
    const value = parseNumber(cell.trim(), this.#mark);
    if (Number.isNaN(value)) refuseCell(this.#table.headings[index], cell, "not a number");
    return value / 1e9;
  }

  #readCell(row: Row, { quantity, heading, unit, scale, isClock }: Column, cell: string): void {
    if (quantity === "device_state" || quantity === "device_fix") {
      try {
        if (quantity === "device_state") row.state = checkDeviceState(JSON.parse(cell));
        else row.fix = asSection("the fix", JSON.parse(cell));
      } catch (error) {
        throw new Error(`${heading} cannot be used: ${messageOf(error)}`, { cause: error });
      }
      return;
    }
    if (quantity === "gyro_flag") {
      const flag = cell.toLowerCase();
      row.quality =
        flag === "clipped" || flag === "stalled"
          ? flag
          : refuseCell(heading, cell, 'not "clipped" or "stalled"');
      return;
    }
    const value = isClock ? this.#clock.read(cell) : unit.convert(scale * parseNumber(cell, this.#mark));
    if (Number.isNaN(value)) {
      const isMeantAsClock = isClock || (quantity === "time" && /\d:\d/.test(cell));
      refuseCell(heading, cell, isMeantAsClock ? NOT_A_CLOCK : "not a number");
    }
    if (Math.abs(value) > QUANTITIES[quantity].limit)
      refuseCell(heading, cell, "too large to be true; check its unit");
    row[quantity] = value;
  }
}
