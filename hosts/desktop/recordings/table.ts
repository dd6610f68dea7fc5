/** A delimited text file as a header and a stream of records, each with its line number. */
import { type CsvError, type Options, parse } from "csv-parse/sync";
import { readText } from "../files/text-file.js";

export const MAX_LINE = 65_536;
const HEADER_WITHIN_LINES = 100;
const SAMPLE_LINES = 200;
const DELIMITERS = [",", ";", "\t", "|"];
const CSV: Options = { relax_column_count: true, relax_quotes: true, record_delimiter: "\n", ltrim: true };

export interface TableRecord {
  readonly cells: readonly string[];
  readonly line: number;
  /** Set on a last record that the file ends in the middle of. */
  readonly unfinished?: boolean;
}

export interface Table {
  readonly headings: readonly string[];
  readonly headerLine: number;
  /** The first few records. */
  readonly sample: readonly (readonly string[])[];
  readonly batches: AsyncGenerator<TableRecord[]>;
}

export interface TableOptions {
  /** How much some cells look like the header. The first line that looks most like it is. */
  readonly likeness: (cells: readonly string[]) => number;
  readonly onProgress?: (bytes: number) => void;
}

function cellsOf(line: string, delimiter: string): string[] {
  try {
    return (parse(line, { ...CSV, delimiter })[0] ?? []).map((cell: string) => cell.trim());
  } catch {
    return [];
  }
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

export async function openTable(path: string, options: TableOptions): Promise<Table> {
  const pieces = wholeLines(path, options.onProgress);
  let start = "";
  while (start.split("\n", HEADER_WITHIN_LINES + SAMPLE_LINES).length < HEADER_WITHIN_LINES + SAMPLE_LINES) {
    const next = await pieces.next();
    if (next.done) break;
    start += next.value;
  }
  if (start.trim() === "") throw new Error(`${path} is empty`);
  if (start.includes("\0")) throw new Error(`${path} is not a text file; save it as CSV`);

  const lines = start.split("\n");
  let best = { index: lines.findIndex((line) => line.trim() !== ""), delimiter: ",", score: 0 };
  lines.slice(0, HEADER_WITHIN_LINES).forEach((line, index) => {
    for (const delimiter of /\p{L}{2}/u.test(line) ? DELIMITERS : []) {
      const score = options.likeness(cellsOf(line, delimiter).slice(0, 500));
      if (score > best.score) best = { index, delimiter, score };
    }
  });
  const { index, delimiter } = best;
  const body = lines.slice(index + 1);
  return {
    headings: cellsOf(lines[index], delimiter),
    headerLine: index + 1,
    sample: body.slice(0, SAMPLE_LINES).map((line) => cellsOf(line, delimiter)),
    batches: records(path, body.join("\n"), pieces, delimiter, index + 2),
  };
}

/** Gives `add` each whole record. Returns the error, if the text ends within a quoted cell or has too long a one. */
function readRecords(text: string, delimiter: string, add: (cells: string[]) => void): CsvError | undefined {
  const ltrim = delimiter !== "\t";
  // Text with no quote needs no parser, which would be half of a replay's time.
  if (!text.includes('"')) {
    const lines = text.split("\n");
    if (lines[lines.length - 1].trim() === "") lines.pop();
    for (const line of lines) add(line.split(delimiter).map((cell) => (ltrim ? cell.trimStart() : cell)));
    return undefined;
  }
  try {
    parse(text, {
      ...CSV,
      ltrim,
      delimiter,
      max_record_size: MAX_LINE,
      on_record: (cells) => void add(cells),
    });
    return undefined;
  } catch (error) {
    return error as CsvError;
  }
}

async function* records(
  path: string,
  start: string,
  pieces: AsyncGenerator<string>,
  delimiter: string,
  firstLine: number,
): AsyncGenerator<TableRecord[]> {
  let line = firstLine;
  /** The text of a record whose quoted cell has not been closed yet. */
  let open = "";
  try {
    for (let piece: string | undefined = start; piece !== undefined; piece = (await pieces.next()).value) {
      const text = open + piece;
      const from = line;
      const batch: TableRecord[] = [];
      const error = readRecords(text, delimiter, (cells) => {
        batch.push({ cells, line: line++ });
        for (const cell of cells) if (cell.includes("\n")) line += cell.split("\n").length - 1;
      });
      open = error
        ? text
            .split("\n")
            .slice(line - from)
            .join("\n")
        : "";
      const endsMidLine = !error && text.slice(text.lastIndexOf("\n") + 1).trim() !== "";
      if (endsMidLine) batch.push({ ...(batch.pop() as TableRecord), unfinished: true });
      yield batch;
      if (error && error.code !== "CSV_QUOTE_NOT_CLOSED")
        throw new Error(`${path}, line ${line}: a quoted cell is not closed within ${MAX_LINE} characters`);
    }
  } finally {
    await pieces.return(undefined);
  }
  if (open.replace(/\n$/, "").split("\n").length > 2)
    throw new Error(`${path}, line ${line}: a quoted cell is never closed`);
  if (open) yield [{ cells: ['"'], line, unfinished: true }];
}
