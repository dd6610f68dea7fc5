/** How a text file is laid out: what splits its cells, and where its header and its rows are. */
import { type Options, parse } from "csv-parse/sync";
import { isUnit } from "./columns.js";
import { isNumbered } from "./headings.js";
import { parseNumber } from "./numbers.js";

/** How far down a header is looked for: first below a title or boot messages, then below a flight controller's settings. */
const TITLE_LINES = 100;
const SETTINGS_LINES = 300;
/** The rows below it that show what a row looks like. */
export const SAMPLE_LINES = 200;
/** All that `findDialect` can use. */
export const DIALECT_LINES = 2 * SETTINGS_LINES + SAMPLE_LINES;

const MAX_COLUMNS = 500;
const MARKS = [",", ";", "\t", "|"];
/** Stands for any run of spaces and tabs. */
export const SPACES = " ";
/** A header names the time and the gyro, at least, unless the options do. */
export const SURE_LIKENESS = 2;
const COMMENT_MARK = /^\s*(#+|\/\/|%(?=\s))\s*/;

export interface Dialect {
  readonly delimiter: string;
  /** `undefined` if the file has no header. */
  readonly headings: readonly string[] | undefined;
  /** The index of the header's line, or else of the first row's. */
  readonly start: number;
  /** Set if the rows begin at `start`, and the header comes among them. */
  readonly isHeaderLate?: boolean;
}

/** How much some cells look like a header. Short and unusual names count only `loosely`. */
export type Likeness = (cells: readonly string[], loosely: boolean) => number;

/** Leaves one delimiter between cells, and every line where it was. */
export function tidy(text: string, delimiter: string): string {
  return delimiter === SPACES ? text.replace(/[ \t]+/g, " ").replace(/^ | $/gm, "") : text;
}

export function csvOptions(delimiter: string): Options {
  const ltrim = delimiter !== "\t";
  return { delimiter, ltrim, relax_column_count: true, relax_quotes: true, record_delimiter: "\n" };
}

export function cellsOf(line: string, delimiter: string): string[] {
  try {
    return (parse(tidy(line, delimiter), csvOptions(delimiter))[0] ?? []).map((cell) => cell.trim());
  } catch {
    return [];
  }
}

/** Goes by a header whose names are known. With none, it goes by the rows of numbers. */
export function findDialect(lines: readonly string[], likeness: Likeness): Dialect {
  const byHeader = bestHeader(lines.slice(0, TITLE_LINES), likeness);
  if (byHeader.score >= SURE_LIKENESS) return byHeader;
  const byRows = byNumbers(lines.slice(0, TITLE_LINES + SAMPLE_LINES), likeness) ?? byHeader;
  const isNamed = byRows.headings && likeness(byRows.headings.slice(0, MAX_COLUMNS), true) >= SURE_LIKENESS;
  if (isNamed || lines.length <= TITLE_LINES + SAMPLE_LINES) return byRows;
  // Lines of settings may have outnumbered the rows.
  const further = byNumbers(lines, likeness);
  return further?.headings && further.start >= TITLE_LINES ? further : byRows;
}

function bestHeader(lines: readonly string[], likeness: Likeness): Dialect & { score: number } {
  const first = Math.max(
    lines.findIndex((line) => line.trim() !== ""),
    0,
  );
  let best = { delimiter: ",", headings: cellsOf(lines[first], ","), start: first, score: 0 };
  lines.forEach((line, start) => {
    const hasWords = /\p{L}{2}/u.test(line);
    for (const delimiter of hasWords || start === first ? MARKS : []) {
      const headings = cellsOf(line, delimiter);
      const score = hasWords || isNumbered(headings) ? likeness(headings.slice(0, MAX_COLUMNS), false) : 0;
      if (score > best.score) best = { delimiter, headings, start, score };
    }
  });
  return best;
}

/** Less the empty cells at the end. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}

export function isNumber(cell: string): boolean {
  return !cell.endsWith(",") && !Number.isNaN(parseNumber(cell, undefined));
}

/** A row such as `s,deg/s` or `-,-`, which belongs to the header above it. */
export function isUnitRow(cells: readonly string[]): boolean {
  const filled = cells.filter(Boolean);
  const hasNoUnits = filled.length > 0 && filled.every((cell) => /^[([]?-[)\]]?$/.test(cell));
  return (hasNoUnits || cells.some(isUnit)) && !cells.some(isNumber);
}

/** The delimiter that sets the most numbers free, and of those the one that leaves the least else. */
function bestDelimiter(lines: readonly string[]): string {
  const tallies = [...MARKS, SPACES].map((delimiter) => {
    const cells = lines.flatMap((line) => cellsOf(line, delimiter)).filter(Boolean);
    const numbers = cells.filter(isNumber).length;
    return { delimiter, numbers, others: cells.length - numbers };
  });
  return tallies.sort((a, b) => b.numbers - a.numbers || a.others - b.others)[0].delimiter;
}

export function commonest<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item {
  const keys = items.map(keyOf);
  const counts = keys.map((key) => keys.filter((other) => other === key).length);
  return items[counts.lastIndexOf(Math.max(...counts))];
}

/** The rows start at the first line that has its numbers where most lines do. A title or boot messages may come before. */
function byNumbers(lines: readonly string[], likeness: Likeness): Dialect | undefined {
  const uncommented = lines.map((line) => (COMMENT_MARK.test(line) ? "" : line));
  // The later half is clear of the title and the header.
  const filled = uncommented.filter((line) => line.trim() !== "");
  const delimiter = bestDelimiter(filled.slice(Math.floor(filled.length / 2)));
  const rows = uncommented.map((line) => cellsOf(line, delimiter));
  const numeric = rows.filter((cells) => cells.some(isNumber));
  if (numeric.length === 0) return undefined;
  const typical = commonest(numeric, (cells) => cells.map(isNumber).join());
  const isRow = (cells: readonly string[]): boolean =>
    cells.length === typical.length &&
    cells.some(isNumber) &&
    cells.every((cell, index) => cell === "" || isNumber(cell) || !isNumber(typical[index]));
  const firstRow = rows.findIndex(isRow);

  const above = headerAbove(lines.slice(0, firstRow), delimiter, typical, likeness);
  if (above) return above;

  // A paste may begin in the middle of a run, before the sketch repeats its header.
  const isHeader = (cells: readonly string[]): boolean =>
    filledWidth(cells) === filledWidth(typical) &&
    !cells.some(isNumber) &&
    likeness(cells.slice(0, MAX_COLUMNS), true) >= SURE_LIKENESS;
  const headings = rows.slice(firstRow).find(isHeader);
  return { delimiter, headings, start: firstRow, isHeaderLate: headings !== undefined };
}

/** Headings that name no quantity count only if they are right above the rows, or above their units. */
function headerAbove(
  lines: readonly string[],
  delimiter: string,
  row: readonly string[],
  likeness: Likeness,
): Dialect | undefined {
  const headers = lines.map((line) => headingsOf(line, delimiter, row));
  let nearest = lines.findLastIndex((line) => line.trim() !== "");
  if (headers[nearest - 1] && isUnitRow(headers[nearest] ?? [])) nearest--;
  let best: Dialect | undefined;
  let bestScore = 0;
  headers.slice(0, nearest + 1).forEach((headings, start) => {
    if (!headings) return;
    const score = likeness(headings.slice(0, MAX_COLUMNS), true);
    const isPlausible = score > 0 || (start === nearest && !headings.some(isNumber));
    if (score < bestScore || !isPlausible) return;
    best = { delimiter, headings, start };
    bestScore = score;
  });
  return best;
}

/** The line's cells, if they could head a row like this one. */
function headingsOf(line: string, delimiter: string, row: readonly string[]): string[] | undefined {
  const text = line.replace(COMMENT_MARK, "");
  if (delimiter !== SPACES) {
    const cells = cellsOf(text, delimiter);
    return filledWidth(cells) >= filledWidth(row) ? cells : undefined;
  }
  // A heading may have spaces of its own: before its unit, or anywhere if wider gaps part the columns.
  const readings = [cellsOf(text.replace(/ +(?=[([])/g, ""), SPACES), text.trim().split(/\s{2,}|\t/)];
  return readings.find((cells) => cells.length === row.length);
}
