/** What a column's heading says of its quantity and its unit. */
import { findUnit, keyOf, QUANTITIES, QUANTITY_NAMES, type QuantityName, wordsOf } from "./columns.js";

/** A column that could hold a quantity. */
export interface Candidate {
  readonly index: number;
  /** As it is spelt; empty if nothing gives one. */
  readonly unit: string;
  /** A second column, for a time that comes as whole seconds and nanoseconds. */
  readonly nanosecondsIndex?: number;
}

const BRACKETED = /[([]([^)\]]*)[)\]]\s*$/;

/** Every way to read a heading as a name and then a suffix, which may be empty. */
function readings(heading: string): { stem: string; suffix: string }[] {
  const words = wordsOf(heading.replace(BRACKETED, ""));
  return words.map((_, cut) => ({
    stem: words.slice(0, cut + 1).join(""),
    suffix: words.slice(cut + 1).join(""),
  }));
}

/** The headings that are one of the names, then nothing, a known unit, or anything in brackets. */
export function namedColumns(
  quantity: QuantityName,
  headings: readonly string[],
  names: readonly string[],
): Candidate[] {
  return headings.flatMap((heading, index) => {
    const match = readings(heading).find(
      ({ stem, suffix }) => names.includes(stem) && (suffix === "" || findUnit(quantity, suffix)),
    );
    return match ? [{ index, unit: match.suffix || (BRACKETED.exec(heading)?.[1] ?? "") }] : [];
  });
}

/** Spells `gyroADC[2]`, `gyro_z_raw`, `timeMs` and `millis` as `namedColumns` expects. */
function respell(heading: string): string {
  return heading
    .replace(/\[([012])\]/, (_, axis: string) => ` ${"xyz"[Number(axis)]} `)
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replace(/(?<!\p{L})(raw|counts|ticks|lsb)(?!\p{L})/giu, "")
    .replace(/^(millis|micros|(?:milli|micro)?seconds)(\(\)|[_ ]elapsed)?$/i, "time $1");
}

/** The headings that are any of the quantity's names, however they are spelt. */
export function looselyNamedColumns(quantity: QuantityName, headings: readonly string[]): Candidate[] {
  const { names, shortNames, otherNames } = QUANTITIES[quantity];
  return namedColumns(quantity, headings.map(respell), [...names, ...shortNames, ...otherNames]);
}

/** A table with no names of its own may be headed 0, 1, 2, as pandas does it. */
export function isNumbered(headings: readonly string[]): boolean {
  return headings.every((heading, index) => heading === String(index));
}

function isPosition(choice: string, headings: readonly string[]): boolean {
  return /^\d+$/.test(choice) && !isNumbered(headings);
}

/** The columns that a `--column` means: by their heading, with or without its unit, or by number from 1. */
export function chosenColumns(
  quantity: QuantityName,
  headings: readonly string[],
  choice: string,
): Candidate[] {
  const byPosition = isPosition(choice, headings);
  return headings.flatMap((heading, index) => {
    const spellings = [heading, heading.replace(BRACKETED, "")].map(keyOf);
    if (byPosition ? index + 1 !== Number(choice) : !spellings.includes(keyOf(choice))) return [];
    const suffix = readings(heading).find(({ suffix }) => suffix && findUnit(quantity, suffix))?.suffix;
    return [{ index, unit: BRACKETED.exec(heading)?.[1] ?? suffix ?? "" }];
  });
}

/** How many quantities a line names, by their usual names or `loosely` by any: 0 for a title or a row of numbers. */
export function likeness(
  headings: readonly string[],
  loosely: boolean,
  choices: Partial<Record<QuantityName, string>> = {},
): number {
  const isNamed = (quantity: QuantityName): boolean => {
    const choice = choices[quantity];
    if (choice !== undefined && !isPosition(choice, headings))
      return chosenColumns(quantity, headings, choice).length > 0;
    if (namedColumns(quantity, headings, QUANTITIES[quantity].names).length > 0) return true;
    return loosely && looselyNamedColumns(quantity, headings).length > 0;
  };
  return QUANTITY_NAMES.filter(isNamed).length;
}
