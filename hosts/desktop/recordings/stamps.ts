/** The time that a serial monitor puts before each line. */

const TIME = String.raw`\d\d:\d\d:\d\d(?:[.:]\d{3})?`;
/** As the Arduino IDE writes it. */
const ARROW = new RegExp(String.raw`^(\d\d:\d\d:\d\d[.:]\d{3}) ->(?: |$)`, "gm");
/** As PlatformIO writes it, and in brackets as terminal programs do. */
const OTHER = new RegExp(String.raw`^(?:(${TIME}) >|\[((?:\d{4}-\d\d-\d\d )?${TIME})\])(?: |$)`, "gm");
const ANY = new RegExp(`${ARROW.source}|${OTHER.source}`);

export function stampOf(line: string): string | undefined {
  return ANY.exec(line)?.slice(1).find(Boolean);
}

export function withoutArrowStamps(text: string): string {
  return text.replace(ARROW, "");
}

/** Where spaces split the cells, `--column` counts the words of any stamp but an arrow. Those leave empty cells. */
export function withoutStamps(text: string, splitBySpaces: boolean): string {
  const emptyCells = (stamp: string): string => stamp.replace(/\S+/g, '""');
  return withoutArrowStamps(text).replace(OTHER, (stamp) => (splitBySpaces ? emptyCells(stamp) : ""));
}
