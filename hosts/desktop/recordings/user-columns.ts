/** The columns about the robot's own code: whether it was enabled, its tunables, its published numbers and its log. */
import { asSection } from "../../../modules/core/checks.js";
import { type DecimalMark, parseNumber } from "./numbers.js";

/** Heads a published number's column. It also keeps a spreadsheet from taking the name for a formula. */
export const PUBLISHED_PREFIX = "user:";
export const LOG_COLUMN = "log";
export const ENABLED_COLUMN = "enabled";
export const TUNABLES_COLUMN = "tunables";

export interface UserCells {
  /** By name. A number that the row does not have is left out. */
  readonly published: ReadonlyMap<string, number>;
  readonly log: { readonly level: "info" | "error"; readonly text: string } | undefined;
  readonly enabled?: boolean;
  /** The name and the new value of each that has changed. */
  readonly tunables: readonly (readonly [string, number])[];
}

export const NO_USER_CELLS: UserCells = { published: new Map(), log: undefined, tunables: [] };

function readLog(cell: string | undefined): UserCells["log"] {
  if (!cell) return undefined;
  return { level: cell.startsWith("error: ") ? "error" : "info", text: cell.replace(/^(info|error): /, "") };
}

function readEnabled(cell: string | undefined): boolean | undefined {
  return cell === "0" || cell === "1" ? cell === "1" : undefined;
}

function readTunables(cell: string | undefined): UserCells["tunables"] {
  if (!cell) return [];
  try {
    const entries = Object.entries(asSection(TUNABLES_COLUMN, JSON.parse(cell)));
    return entries.filter((entry): entry is [string, number] => Number.isFinite(entry[1]));
  } catch {
    return [];
  }
}

/** They never reach the tick, so a cell that makes no sense is passed over. */
export class UserColumns {
  readonly #published: readonly { name: string; index: number }[];
  readonly #indexes: readonly number[];

  constructor(headings: readonly string[]) {
    this.#published = headings.flatMap((heading, index) =>
      heading.startsWith(PUBLISHED_PREFIX) ? { name: heading.slice(PUBLISHED_PREFIX.length), index } : [],
    );
    this.#indexes = [LOG_COLUMN, ENABLED_COLUMN, TUNABLES_COLUMN].map((name) => headings.indexOf(name));
  }

  read(cells: readonly string[], mark: DecimalMark | undefined): UserCells {
    const [log, enabled, tunables] = this.#indexes.map((index) => cells[index]);
    if (this.#published.length === 0 && !log && !enabled && !tunables) return NO_USER_CELLS;
    const published = new Map<string, number>();
    for (const { name, index } of this.#published) {
      const value = parseNumber(cells[index]?.trim() ?? "", mark);
      if (Number.isFinite(value)) published.set(name, value);
    }
    return { published, log: readLog(log), enabled: readEnabled(enabled), tunables: readTunables(tunables) };
  }
}
