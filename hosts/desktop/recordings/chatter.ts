/** Tells a sketch's messages and a repeated header from a row of readings, even from a damaged one. */
import { isClockTime } from "./clock-time.js";
import { commonest, isNumber } from "./dialect.js";

/** What programs and spreadsheets print for a number that went wrong. */
const FAILED_NUMBER = /^([+-]?(nan|inf|infinity|ovf)|null|none|n\/?a|#\S+[!?]|#n\/a|\?)$/i;
/** Unless a word follows it, as in "100 samples taken". */
const STARTS_WITH_NUMBER = /^[+\u2212-]?[.,]?\d(?!\S* \p{L}{2})/u;
const WORD = /\p{L}{2}/u;

function isReading(cell: string): boolean {
  return isNumber(cell) || isClockTime(cell);
}

export class Chatter {
  /** The columns in which the usual row has a reading. */
  readonly #indexes: readonly number[];
  /** The usual row's first cell, which may be a label. */
  readonly #lead: string | undefined;

  constructor(sample: readonly (readonly string[])[]) {
    const rows = sample.filter((cells) => cells.some(isReading));
    const usual = rows.length > 0 ? commonest(rows, (cells) => cells.map(isReading).join()) : [];
    this.#indexes = usual.flatMap((cell, index) => (isReading(cell) ? index : []));
    this.#lead = usual.find(Boolean);
  }

  /** When in doubt it is a row, so that what is wrong with it is reported. */
  matches(cells: readonly string[]): boolean {
    const lead = cells.find((cell) => cell.trim() !== "")?.trim() ?? "";
    if (STARTS_WITH_NUMBER.test(lead) || /^[-+."]$/.test(lead)) return false;
    const filled = this.#indexes.map((index) => cells[index]?.trim() ?? "").filter(Boolean);
    const readings = filled.filter((cell) => isReading(cell) || FAILED_NUMBER.test(cell)).length;
    if (readings === 0) return this.#indexes.length > 0;
    const startsWithOtherWord = WORD.test(lead) && lead !== this.#lead;
    return startsWithOtherWord && readings < filled.length && readings < this.#indexes.length / 2;
  }
}
