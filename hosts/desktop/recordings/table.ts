/** A delimited text file as a header and a stream of records, each with its line number. */
import { parse } from "csv-parse/sync";
import { readText } from "../files/text-file.js";
import {
  cellsOf,
  csvOptions,
  type Dialect,
  DIALECT_LINES,
  findDialect,
  isUnitRow,
  type Likeness,
  SAMPLE_LINES,
  SPACES,
  tidy,
} from "./dialect.js";
import { findLabels, withoutLabels } from "./labels.js";
import { stampOf, withoutArrowStamps, withoutStamps } from "./stamps.js";

export const MAX_LINE = 65_536;

export interface TableRecord {
  readonly cells: readonly string[];
  readonly line: number;
  /** The time that a serial monitor put before the line. */
  readonly stamp?: string;
  /** Set on a last record that the file ends in the middle of. */
  readonly unfinished?: boolean;
}

export interface Table {
  readonly hasHeader: boolean;
  /** With no header, "column 1" and so on. */
  readonly headings: readonly string[];
  /** The row of units under the header. Empty if there is none. */
  readonly units: readonly string[];
  /** Whether the headings are labels that each line has, as in `gz:1.5`. */
  readonly isLabelled: boolean;
  readonly hasStamps: boolean;
  /** The lines before the table, each as one cell. */
  readonly preamble: readonly (readonly string[])[];
  /** The line of the header, or else of the first row. */
  readonly firstLine: number;
  /** The first few records. */
  readonly sample: readonly (readonly string[])[];
  readonly batches: AsyncGenerator<TableRecord[]>;
}

export interface TableOptions {
  readonly likeness: Likeness;
  /** Whether a column is chosen by its number. Labels are then cells like any other. */
  readonly byNumber: boolean;
  readonly onProgress?: (bytes: number) => void;
}

/** Whole lines at a time. The last may have no line ending. */
async function* wholeLines(path: string, onProgress: TableOptions["onProgress"]): AsyncGenerator<string> {
  let rest = "";
  let linesBefore = 0;
  for await (const piece of readText(path, onProgress)) {
    const text = rest + piece;
    const firstEnd = text.indexOf("\n");
    if ((firstEnd < 0 ? text.length : firstEnd) > MAX_LINE) {
      throw new Error(`${path}, line ${linesBefore + 1}: longer than the limit of ${MAX_LINE} characters`);
    }
    const end = text.lastIndexOf("\n") + 1;
    for (let at = firstEnd; at >= 0; at = text.indexOf("\n", at + 1)) linesBefore++;
    rest = text.slice(end);
    if (end > 0) yield text.slice(0, end);
  }
  if (rest) yield rest;
}

/** A board that restarts can put a stray zero byte in a serial log. A tenth of a compressed file is control codes. */
function isBinary(text: string): boolean {
  return text.includes("\0") && text.replace(/[^\p{Cc}]|\s/gu, "").length > text.length / 20;
}

/** How a file's lines become delimited text, and how that is laid out. */
interface Form extends Dialect {
  readonly isLabelled: boolean;
  /** Takes out stamps and labels, and leaves every line where it was. */
  readonly strip: (text: string) => string;
}

function findForm(start: string, { likeness, byNumber }: TableOptions): Form {
  const bare = withoutStamps(start, false);
  const labels = byNumber ? undefined : findLabels(bare.split("\n"));
  if (labels) {
    const strip = (text: string): string => withoutLabels(withoutStamps(text, false), labels);
    return { delimiter: ",", headings: labels, start: 0, isHeaderLate: true, isLabelled: true, strip };
  }
  const withOtherStamps = withoutArrowStamps(start);
  const stamped = withOtherStamps === bare ? undefined : findDialect(withOtherStamps.split("\n"), likeness);
  const splitBySpaces = stamped?.delimiter === SPACES;
  const strip = (text: string): string => withoutStamps(text, splitBySpaces);
  if (!splitBySpaces) return { ...findDialect(bare.split("\n"), likeness), isLabelled: false, strip };
  const stripped = cellsOf(strip(start.split("\n")[stamped.start]), SPACES);
  const headings = stamped.headings?.map((heading, index) => (stripped[index] === "" ? "" : heading));
  return { ...stamped, headings, isLabelled: false, strip };
}

export async function openTable(path: string, options: TableOptions): Promise<Table> {
  const pieces = wholeLines(path, options.onProgress);
  let start = "";
  while (start.split("\n", DIALECT_LINES).length < DIALECT_LINES) {
    const next = await pieces.next();
    if (next.done) break;
    start += next.value;
  }
  if (start.trim() === "") throw new Error(`${path} is empty`);
  if (isBinary(start)) throw new Error(`${path} is not a text file; save it as CSV`);

  const lines = start.split("\n");
  const form = findForm(lines.slice(0, DIALECT_LINES).join("\n"), options);
  const { delimiter, headings } = form;
  const cellsIn = (line: string): string[] => cellsOf(form.strip(line), delimiter);
  let firstRow = headings && !form.isHeaderLate ? form.start + 1 : form.start;
  const belowHeader = firstRow > form.start ? cellsIn(lines[firstRow] ?? "") : [];
  const units = isUnitRow(belowHeader) ? belowHeader : [];
  if (units.length > 0) firstRow++;

  const body = lines.slice(firstRow);
  const firstLines = body.slice(0, SAMPLE_LINES);
  const sample = firstLines.map(cellsIn);
  return {
    hasHeader: headings !== undefined,
    headings: headings ?? sample[0].map((_, index) => `column ${index + 1}`),
    units,
    isLabelled: form.isLabelled,
    hasStamps: firstLines.some(stampOf),
    firstLine: form.start + 1,
    preamble: lines.slice(0, form.start).map((line) => [form.strip(line)]),
    sample,
    batches: records(path, body.join("\n"), pieces, form, firstRow + 1),
  };
}

/** Each whole record of a text, which may end within a quoted cell. */
function readRecords(text: string, delimiter: string): { rows: string[][]; isOpen: boolean } {
  let isOpen = false;
  const rows = parse(tidy(text, delimiter), {
    ...csvOptions(delimiter),
    // With these options, a quote that is still open at the end is the only error.
    skip_records_with_error: true,
    on_skip: () => void (isOpen = true),
  });
  return { rows, isOpen };
}

function afterLines(text: string, count: number): string {
  return text.split("\n").slice(count).join("\n");
}

async function* records(
  path: string,
  start: string,
  pieces: AsyncGenerator<string>,
  { delimiter, strip }: Form,
  firstLine: number,
): AsyncGenerator<TableRecord[]> {
  let line = firstLine;
  /** The text of a record whose quoted cell has not been closed yet. */
  let open = "";
  try {
    for (let piece: string | undefined = start; piece !== undefined; piece = (await pieces.next()).value) {
      const stripped = strip(piece);
      const text = open + stripped;
      const stamps = stripped === piece ? [] : (open + piece).split("\n").map(stampOf);
      const from = line;
      const batch: TableRecord[] = [];
      const { rows, isOpen } = readRecords(text, delimiter);
      for (const cells of rows) {
        batch.push({ cells, line, stamp: stamps[line - from] });
        line++;
        for (const cell of cells) if (cell.includes("\n")) line += cell.split("\n").length - 1;
      }
      open = isOpen ? afterLines(text, line - from) : "";
      const endsMidLine = !isOpen && tidy(text.slice(text.lastIndexOf("\n") + 1), delimiter).trim() !== "";
      if (endsMidLine) batch.push({ ...(batch.pop() as TableRecord), unfinished: true });
      yield batch;
      if (open.length > MAX_LINE)
        throw new Error(`${path}, line ${line}: a quoted cell is not closed within ${MAX_LINE} characters`);
    }
  } finally {
    await pieces.return(undefined);
  }
  if (open.replace(/\n$/, "").split("\n").length > 2)
    throw new Error(`${path}, line ${line}: a quoted cell is never closed`);
  if (open) yield [{ cells: ['"'], line, unfinished: true }];
}
