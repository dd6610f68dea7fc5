import {
  keyOf,
  QUANTITIES,
  type Quantity,
  QUANTITY_NAMES,
  type QuantityName,
  SIX_AXES,
  wordsOf,
} from "./columns.js";

export interface ColumnOptions {
  /** The heading, and the unit, of any quantity whose column does not speak for itself. */
  readonly column?: Partial<Record<QuantityName, string>>;
  readonly unit?: Partial<Record<QuantityName, string>>;
  /** Whether to read the `true_*` columns. */
  readonly truth?: boolean;
}

export interface Column {
  readonly quantity: QuantityName;
  readonly heading: string;
  readonly index: number;
  readonly convert: (value: number) => number;
}

interface Candidate {
  readonly index: number;
  /** Without its punctuation; empty if the heading gives none. */
  readonly unit: string;
}

const BRACKETED = /[([]([^)\]]*)[)\]]\s*$/;

function unitFor(quantity: Quantity, key: string): Column["convert"] | undefined {
  if (!quantity.units) return key === "" ? (value): number => value : undefined;
  return Object.hasOwn(quantity.units.byKey, key) ? quantity.units.byKey[key] : undefined;
}

/** Every column that could be the quantity: one of its names, then nothing, a known unit, or anything in brackets. */
function candidates(name: QuantityName, headings: readonly string[], options: ColumnOptions): Candidate[] {
  const quantity: Quantity = QUANTITIES[name];
  const chosen = options.column?.[name];
  return headings.flatMap((heading, index) => {
    const bracketed = BRACKETED.exec(heading)?.[1];
    const words = wordsOf(heading.replace(BRACKETED, ""));
    const splits = words.map((_, cut) => [words.slice(0, cut + 1).join(""), words.slice(cut + 1).join("")]);
    if (chosen !== undefined) {
      if (keyOf(chosen) !== keyOf(heading) && keyOf(chosen) !== words.join("")) return [];
      const suffix = splits.find(([, unit]) => unit && unitFor(quantity, unit))?.[1];
      return [{ index, unit: keyOf(bracketed ?? suffix ?? "") }];
    }
    const match = splits.find(
      ([stem, unit]) => quantity.names.includes(stem) && (unit === "" || unitFor(quantity, unit)),
    );
    return match ? [{ index, unit: match[1] || keyOf(bracketed ?? "") }] : [];
  });
}

/** How much a line looks like a header: 0 for a title or a row of numbers. */
export function likeness(headings: readonly string[], options: ColumnOptions): number {
  return QUANTITY_NAMES.filter((name) => candidates(name, headings, options).length > 0).length;
}

function findColumn(
  name: QuantityName,
  headings: readonly string[],
  options: ColumnOptions,
): Column | undefined {
  const quantity: Quantity = QUANTITIES[name];
  const found = candidates(name, headings, options);
  const ranks = [
    found.filter(({ index }) => headings[index].toLowerCase() === quantity.column),
    found.filter(({ unit }) => unitFor(quantity, unit)),
    found,
  ];
  const best = ranks.find((rank) => rank.length > 0);
  if (!best) return undefined;
  if (best.length > 1) {
    const list = best.map(({ index }) => JSON.stringify(headings[index])).join(" and ");
    throw new Error(`${list} could each be ${name}; rename one, or choose with --column ${name}=HEADING`);
  }
  const [{ index, unit }] = best;
  const given = options.unit?.[name];
  const convert = unitFor(quantity, given === undefined ? unit : keyOf(given));
  if (convert) return { quantity: name, heading: headings[index], index, convert };
  const problem = (given ?? unit) ? "has a unit that is not known" : "has no unit";
  const offered = quantity.units?.offered.join(", ") ?? "none";
  throw new Error(
    `column ${JSON.stringify(headings[index])} ${problem}; give one with --unit ${name}=UNIT (${offered})`,
  );
}

/** Finds each quantity's column. It never guesses a unit. */
export function readHeader(
  headings: readonly string[],
  options: ColumnOptions,
  warn: (message: string) => void,
): Column[] {
  const columns = new Map<QuantityName, Column>();
  for (const name of QUANTITY_NAMES) {
    if (name.startsWith("true_") && !options.truth) continue;
    const asked = options.column?.[name] !== undefined || options.unit?.[name] !== undefined;
    try {
      const column = findColumn(name, headings, options);
      if (column) columns.set(name, column);
    } catch (error) {
      if (name !== "temperature" || asked) throw error;
      warn(`${(error as Error).message}; going on without it`);
    }
    if (!columns.has(name) && (asked || name === "time" || name === "gyro_z")) {
      const wanted = options.column?.[name] ?? QUANTITIES[name].column;
      const list = headings.slice(0, 20).map((heading) => JSON.stringify(heading.slice(0, 40)));
      throw new Error(`no ${wanted} column among ${list.join(", ")}; name one with --column ${name}=HEADING`);
    }
  }
  for (const group of [SIX_AXES, ["left", "right"] as const]) {
    const missing = group.filter((name) => !columns.has(name));
    if (missing.length === 0 || missing.length === group.length) continue;
    const names = (list: readonly QuantityName[]): string =>
      list.map((name) => QUANTITIES[name].column).join(", ");
    warn(`no ${names(missing)}, so going on without ${names(group.filter((name) => columns.has(name)))}`);
    for (const name of group) columns.delete(name);
  }
  return [...columns.values()];
}
