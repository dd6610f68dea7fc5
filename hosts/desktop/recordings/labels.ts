/** Lines that name each of their numbers, as in `gx:0.1,gy:0.2` or `GyX = 12 | GyY = 34`. */
import { commonest, isNumber } from "./dialect.js";

const LABELLED = /(\p{L}[\p{L}\d_.]*(?: ?[([][^()[\]]*[)\]])?) *[:=][ \t]*([^\s,;|]*)/gu;
/** Stands for a number whose label is lost. */
const LOST = "?";

function pairsOf(line: string): Map<string, string> {
  return new Map([...line.matchAll(LABELLED)].map(([, label, value]) => [label, value]));
}

/** The labels, if most lines have the same ones and no other numbers. */
export function findLabels(lines: readonly string[]): string[] | undefined {
  const filled = lines.filter((line) => line.trim() !== "");
  const labelled = filled.filter((line) => {
    const values = [...pairsOf(line).values()];
    const isEachOnce = values.length === line.match(LABELLED)?.length;
    return isEachOnce && values.every(isNumber) && !/\d/.test(line.replace(LABELLED, ""));
  });
  const labelsOf = (line: string): string[] => [...pairsOf(line).keys()];
  const usual = commonest(labelled.map(labelsOf), String);
  const count = labelled.filter((line) => String(labelsOf(line)) === String(usual)).length;
  return count > filled.length / 2 ? usual : undefined;
}

/** Each line as CSV, in the order of the labels. A line that has none of them is left as it is. */
export function withoutLabels(text: string, labels: readonly string[]): string {
  return text.replace(/^.+$/gm, (line) => {
    const pairs = pairsOf(line);
    const width = labels.findLastIndex((label) => pairs.has(label)) + 1;
    const cells = labels.slice(0, width).map((label) => pairs.get(label) ?? LOST);
    return width > 0 ? cells.join() : line;
  });
}
