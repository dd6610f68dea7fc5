import { Chatter } from "./chatter.js";
import { keyOf } from "./columns.js";
import { isNumber, isUnitRow, SURE_LIKENESS } from "./dialect.js";
import { likeness } from "./headings.js";
import { isBlank } from "./row-reader.js";
import type { Table, TableRecord } from "./table.js";

/** Counts the lines that hold no readings. Blank lines and comments do not count. */
export class SkippedLines {
  readonly #table: Table;
  readonly #chatter: Chatter;
  #count: number;
  #firstLine: number | undefined;

  constructor(table: Table) {
    this.#table = table;
    this.#chatter = new Chatter(table.sample);
    const lines = table.preamble.flatMap((cells, index) => (isBlank(cells) ? [] : index + 1));
    this.#count = lines.length;
    this.#firstLine = lines.at(0);
  }

  get summary(): string | undefined {
    if (this.#count === 0) return undefined;
    if (this.#count === 1) return `skipped 1 line with no readings: line ${this.#firstLine}`;
    return `skipped ${this.#count} lines with no readings; the first is line ${this.#firstLine}`;
  }

  skips({ cells, line }: TableRecord): boolean {
    if (!this.#chatter.matches(cells)) return false;
    this.#checkHeader(cells.map((cell) => cell.trim()));
    this.#count++;
    this.#firstLine ??= line;
    return true;
  }

  /** Below other headings or other units, the columns would be misread. */
  #checkHeader(cells: readonly string[]): void {
    const { hasHeader, headings, units } = this.#table;
    if (!hasHeader || cells.length < headings.filter(Boolean).length || cells.some(isNumber)) return;
    const differsFrom = (first: readonly string[]): boolean => keyOf(cells.join()) !== keyOf(first.join());
    if (!differsFrom(headings) || !differsFrom(units)) return;
    if (likeness(cells, true) >= SURE_LIKENESS || (units.length > 0 && isUnitRow(cells)))
      throw new Error("this header is not the same as the first; split the file here");
  }
}
