/** A recording as a stream of checked rows in Reckon's units. */
import { messageOf } from "../../../modules/core/checks.js";
import { Bunches } from "./bunches.js";
import { hasUnreadDate } from "./clock-time.js";
import type { Column, ColumnOptions } from "./column-finder.js";
import type { QuantityName } from "./columns.js";
import { type Header, readHeader } from "./header.js";
import { likeness } from "./headings.js";
import { Oddities } from "./oddities.js";
import { isBlank, type Row, RowReader } from "./row-reader.js";
import { SkippedLines } from "./skipped-lines.js";
import { openTable, type Table, type TableRecord } from "./table.js";
import { STAMP_INDEX } from "./time-columns.js";
import { UnitCheck } from "./unit-check.js";

export type { Row };

export interface RecordingOptions extends ColumnOptions {
  readonly warn: (message: string) => void;
  /** Told how a file was understood, where its header does not make that plain. */
  readonly inform?: (message: string) => void;
  readonly onProgress?: (bytes: number) => void;
}

function describeLayout(name: string, columns: readonly Column[]): string {
  const parts = columns.flatMap(({ quantity, heading, unit }) => {
    if (quantity === "time") return `the time from ${heading} in ${unit.name}`;
    if (quantity === "gyro_z") return `rates in ${unit.name}`;
    return quantity === "accel_z" ? `acceleration in ${unit.name}` : [];
  });
  return `read as ${name}, with ${new Intl.ListFormat("en-GB").format(parts)}`;
}

export class Recording {
  readonly path: string;
  readonly #table: Table;
  readonly #columns: readonly Column[];
  readonly #warn: (message: string) => void;
  readonly #inform: (message: string) => void;
  readonly #skipped: SkippedLines;
  /** Only times of day are spread out. A number is used as it is. */
  readonly #bunches: Bunches | undefined;
  readonly #oddities: Oddities;
  readonly #unitCheck: UnitCheck;
  readonly #reader: RowReader;
  readonly #sampleRate: number | undefined;
  /** The column that is filled in every row that is the gyro's, if other sensors have rows of their own. */
  readonly #ownRowIndex: number | undefined;
  #rows = 0;
  #lastTime = -Infinity;

  private constructor(path: string, table: Table, options: RecordingOptions) {
    this.path = path;
    this.#table = table;
    this.#warn = (message): void => options.warn(`${path}${message}`);
    this.#inform = (message): void => options.inform?.(`${path}: ${message}`);
    this.#skipped = new SkippedLines(table);
    this.#oddities = new Oddities(this.#warn);
    const { columns, layout } = this.#readHeader(options);
    this.#oddities.checkSample(table.sample);
    this.#columns = columns;
    this.#unitCheck = new UnitCheck(columns);
    this.#reader = new RowReader(table, columns);
    this.#sampleRate = options.sampleRate;
    if (columns.some(({ isClock }) => isClock)) this.#bunches = new Bunches();
    if (layout?.sharesRows) this.#ownRowIndex = columns.find(({ quantity }) => quantity === "gyro_z")?.index;
  }

  static async open(path: string, options: RecordingOptions): Promise<Recording> {
    const table = await openTable(path, {
      likeness: (cells, loosely) => likeness(cells, loosely, options.column),
      byNumber: Object.values(options.column ?? {}).some((choice) => /^\d+$/.test(choice)),
      onProgress: options.onProgress,
    });
    return new Recording(path, table, options);
  }

  has(quantity: QuantityName): boolean {
    return this.#columns.some((column) => column.quantity === quantity);
  }

  errorAt(line: number, error: unknown): Error {
    return new Error(`${this.path}, line ${line}: ${messageOf(error)}`, { cause: error });
  }

  /** Every row before a bad one is given before the error is thrown. */
  async *batches(): AsyncGenerator<Row[]> {
    /** A short row is only forgiven if it proves to be the last. */
    let short: { line: number; error: Error } | undefined;
    for await (const records of this.#table.batches) {
      const rows: Row[] = [];
      for (const record of records) {
        this.#oddities.addLine(record.line);
        if (isBlank(record.cells) || this.#isOtherSensors(record.cells)) continue;
        try {
          if (this.#skipped.skips(record)) continue;
          if (short) throw short.error;
          const row = this.#read(record);
          rows.push(...this.#watch(this.#bunches?.add(row) ?? [row]));
        } catch (error) {
          const failure = { line: record.line, error: short?.error ?? this.errorAt(record.line, error) };
          const cut = record.unfinished || record.cells.length < this.#table.headings.length;
          if (!short && cut && this.#couldBeCut(record)) short = failure;
          else {
            yield [...rows, ...this.#heldRows()];
            throw failure.error;
          }
        }
      }
      yield rows;
    }
    yield this.#heldRows();
    if (this.#skipped.summary) this.#inform(this.#skipped.summary);
    if (short) this.#warn(`, line ${short.line}: the last row is cut short, and is left out`);
    if (this.#rows === 0) throw new Error(`${this.path} has no rows below its header`);
    this.#oddities.finish();
    for (const doubt of this.#unitCheck.doubts()) this.#warn(`: ${doubt}`);
  }

  #readHeader(options: RecordingOptions): Header {
    try {
      const header = readHeader(this.#table, options);
      for (const warning of header.warnings) this.#warn(`: ${warning}`);
      if (header.layout) this.#inform(describeLayout(header.layout.name, header.columns));
      const clock = header.columns.find(({ isClock }) => isClock);
      if (clock?.index === STAMP_INDEX) this.#inform("the time comes from the serial monitor's stamps");
      if (clock && this.#table.sample.some((cells) => hasUnreadDate(cells[clock.index] ?? "")))
        this.#warn(": the dates do not begin with the year, so only the time of day is used");
      return header;
    } catch (error) {
      throw this.errorAt(this.#table.firstLine, error);
    }
  }

  #isOtherSensors(cells: readonly string[]): boolean {
    return this.#ownRowIndex !== undefined && cells[this.#ownRowIndex]?.trim() === "";
  }

  /** Cutting a row loses cells or the end of a number. It does not turn a number into a word. */
  #couldBeCut({ cells }: TableRecord): boolean {
    return (
      cells.length < this.#table.headings.length ||
      /^[+-]?[\d.,]*(e[+-]?)?$/i.test(cells[cells.length - 1].trim())
    );
  }

  #read(record: TableRecord): Row {
    const row = this.#reader.read(record);
    if (this.#sampleRate !== undefined) row.time = this.#rows / this.#sampleRate;
    if (Number.isNaN(row.time)) throw new Error("the time is empty");
    if (row.time < this.#lastTime)
      throw new Error(`time runs backwards, from ${this.#lastTime} s to ${row.time} s`);
    this.#lastTime = row.time;
    this.#rows++;
    return row;
  }

  #heldRows(): Row[] {
    return this.#watch(this.#bunches?.finish() ?? []);
  }

  #watch(rows: Row[]): Row[] {
    for (const row of rows) {
      this.#oddities.add(row);
      this.#unitCheck.add(row);
    }
    return rows;
  }
}
