const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = { ".": /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/, ",": /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/ };

export type DecimalMark = "." | ",";

/** The mark that some cells show, if any does. "1,234" and "1.234" could each go either way. */
export function decimalMarkOf(cells: readonly string[]): DecimalMark | undefined {
  const shows = (mark: DecimalMark, other: DecimalMark): boolean =>
    cells.some(
      (cell) => cell.includes(mark) && !GROUPED[other].test(cell) && !Number.isNaN(parseNumber(cell, mark)),
    );
  const [dot, comma] = [shows(".", ","), shows(",", ".")];
  return dot === comma ? undefined : dot ? "." : ",";
}

/** NaN if the cell is not a number. With no known mark, either one is taken for the decimal mark. */
export function parseNumber(cell: string, mark: DecimalMark | undefined): number {
  if (mark !== "," && DECIMAL.test(cell)) return Number(cell);
  let text = cell.replace("\u2212", "-").replace(/(?<=\d)[ \u00a0\u202f'](?=\d{3}(\D|$))/g, "");
  if (mark && GROUPED[mark].test(text)) text = text.replaceAll(mark === "." ? "," : ".", "");
  if (mark !== ".") text = text.replace(",", ".");
  return DECIMAL.test(text) ? Number(text) : NaN;
}
