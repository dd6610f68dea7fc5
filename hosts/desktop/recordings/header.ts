/** Decides which column holds each quantity, and in what unit. It never guesses a unit. */
import { type Column, ColumnFinder, type ColumnOptions } from "./column-finder.js";
import { QUANTITIES, QUANTITY_NAMES, type QuantityName, SENSOR_AXES, SIX_AXES } from "./columns.js";
import type { Candidate } from "./headings.js";
import type { KnownLayout } from "./layouts.js";
import { MissingOptions, type Problem } from "./missing-options.js";
import type { Table } from "./table.js";

/** Quantities that are of use only all together. */
const SETS = [SIX_AXES, SENSOR_AXES.wheels] as const;

export interface Header {
  readonly columns: readonly Column[];
  readonly layout: KnownLayout | undefined;
  readonly warnings: readonly string[];
}

/** Throws MissingOptions, with all that is wrong, if the options and the headings together do not say enough. */
export function readHeader(table: Table, options: ColumnOptions): Header {
  const finder = new ColumnFinder(table, options);
  const found = new Map(QUANTITY_NAMES.map((name) => [name, finder.candidates(name)]));
  const warnings = dropPartSets(found, finder);
  const columns: Column[] = [];
  const problems: Problem[] = [];
  for (const [name, candidates] of found) {
    if (candidates.length === 0 && !finder.isNeeded(name)) continue;
    const outcome = finder.settle(name, candidates);
    if (!("kind" in outcome)) columns.push(outcome);
    else if (name !== "temperature" || finder.isNeeded(name)) problems.push(outcome);
    else warnings.push(`going on without the temperature: ${new MissingOptions([outcome], table).message}`);
  }
  if (problems.length > 0) throw new MissingOptions(problems, table);
  checkDistinct(columns);
  return { columns, layout: finder.layout, warnings };
}

/** Returns a warning for each set that it drops. One that the user asked for stays, to be reported as missing. */
function dropPartSets(found: Map<QuantityName, Candidate[]>, finder: ColumnFinder): string[] {
  const list = (names: QuantityName[]): string => names.map((name) => QUANTITIES[name].column).join(", ");
  const warnings: string[] = [];
  for (const set of SETS) {
    const missing = set.filter((name) => found.get(name)?.length === 0);
    const present = set.filter((name) => !missing.includes(name));
    if (missing.length === 0 || present.length === 0) continue;
    if (missing.some((name) => finder.isNeeded(name))) continue;
    if (!missing.some((name) => finder.isLeftOut(name)))
      warnings.push(`no ${list(missing)}, so going on without ${list(present)}`);
    for (const name of set) found.delete(name);
  }
  return warnings;
}

/** Both wheels may well be one column, but the time is never a rate. */
function checkDistinct(columns: readonly Column[]): void {
  const time = columns.find(({ quantity }) => quantity === "time");
  const other = columns.find((column) => column !== time && column.index === time?.index);
  if (other) throw new Error(`column ${other.index + 1} cannot be both time and ${other.quantity}`);
}
