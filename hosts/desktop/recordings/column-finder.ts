/** Finds one quantity's column and unit, from the options, the headings and the first rows. */
import {
  findUnit,
  keyOf,
  QUANTITIES,
  type QuantityName,
  type SensorName,
  sensorOf,
  type Unit,
} from "./columns.js";
import { type Candidate, chosenColumns, looselyNamedColumns, namedColumns } from "./headings.js";
import { type KnownLayout, recogniseLayout } from "./layouts.js";
import type { Problem } from "./missing-options.js";
import type { Table } from "./table.js";
import { holdsClockTimes, rises, STAMP_INDEX } from "./time-columns.js";

/** As a `--column`, this leaves a quantity out. */
export const NO_COLUMN = "none";

export interface ColumnOptions {
  /** The heading or the number, and the unit, of any quantity whose column does not speak for itself. */
  readonly column?: Partial<Record<QuantityName, string>>;
  readonly unit?: Partial<Record<QuantityName | SensorName, string>>;
  /** Multiplies a column's numbers, before their unit applies. */
  readonly scale?: Partial<Record<QuantityName | SensorName, number>>;
  /** Rows a second, in place of a time column. */
  readonly sampleRate?: number;
  /** Whether to read the `true_*` columns. */
  readonly truth?: boolean;
}

export interface Column extends Omit<Candidate, "unit"> {
  readonly quantity: QuantityName;
  readonly heading: string;
  readonly unit: Unit;
  readonly scale: number;
  /** Whether it holds times of day, or dates with a time. */
  readonly isClock: boolean;
}

/** An option for one axis wins over the one for its whole sensor. */
function optionFor<Value>(
  name: QuantityName,
  values: Partial<Record<QuantityName | SensorName, Value>> = {},
): Value | undefined {
  const sensor = sensorOf(name);
  return values[name] ?? (sensor && values[sensor]);
}

export class ColumnFinder {
  readonly layout: KnownLayout | undefined;

  readonly #table: Table;
  readonly #headings: readonly string[];
  readonly #options: ColumnOptions;
  /** Whether the file calls its gyro by none of the usual names. */
  readonly #isTerse: boolean;
  /** Whether it has none of the short names either. */
  readonly #isForeign: boolean;

  constructor(table: Table, options: ColumnOptions) {
    this.#table = table;
    this.#headings = table.headings;
    this.#options = options;
    const gyros = namedColumns("gyro_z", table.headings, QUANTITIES.gyro_z.names);
    this.layout = gyros.some(({ unit }) => unit) ? undefined : recogniseLayout(table);
    this.#isTerse = gyros.length === 0 && options.column?.gyro_z === undefined;
    const shortGyros = namedColumns("gyro_z", table.headings, QUANTITIES.gyro_z.shortNames);
    this.#isForeign = this.#isTerse && shortGyros.length === 0 && !this.layout;
  }

  isLeftOut(name: QuantityName): boolean {
    const { column, sampleRate, truth } = this.#options;
    if (name === "time") return sampleRate !== undefined;
    if (name.startsWith("true_") && !truth) return true;
    return column?.[name] === NO_COLUMN && name !== "gyro_z";
  }

  isNeeded(name: QuantityName): boolean {
    const { column, unit, scale } = this.#options;
    if (this.isLeftOut(name)) return false;
    if (name === "time" || name === "gyro_z") return true;
    // An option for the whole gyro also suits a file that has only its z axis.
    if (sensorOf(name) === "gyro") return (column?.[name] ?? unit?.[name] ?? scale?.[name]) !== undefined;
    return (column?.[name] ?? optionFor(name, unit) ?? optionFor(name, scale)) !== undefined;
  }

  /** The columns with the best claim to be the quantity. */
  candidates(name: QuantityName): Candidate[] {
    if (this.isLeftOut(name)) return [];
    const choice = this.#options.column?.[name];
    const ranks = choice === undefined ? this.#rankByName(name) : this.#rankByChoice(name, choice);
    return ranks.find((rank) => rank.length > 0) ?? [];
  }

  /** The quantity's column, or why there is none to read. */
  settle(quantity: QuantityName, candidates: readonly Candidate[]): Column | Problem {
    const indexes = candidates.map(({ index }) => index);
    const clocks = indexes.filter((index) => quantity === "time" && holdsClockTimes(this.#table, index));
    const isClock = clocks.length > 0 && clocks.length === indexes.length;
    const given = isClock ? "s" : optionFor(quantity, this.#options.unit);
    const spellings = given === undefined ? candidates.map(({ unit }) => unit) : [given];
    const needsUnit = !spellings.some((spelling) => findUnit(quantity, spelling));
    const problem = { quantity, indexes, needsUnit };
    if (candidates.length === 0)
      return { ...problem, kind: "absent", choice: this.#options.column?.[quantity] };
    if (candidates.length > 1) return { ...problem, kind: "ambiguous" };
    const unit = findUnit(quantity, spellings[0]);
    if (!unit) return { ...problem, kind: spellings[0] ? "unknown unit" : "no unit" };
    const scale = optionFor(quantity, this.#options.scale) ?? 1;
    if (isClock && scale !== 1) throw new Error("--scale cannot apply to a time of day");
    const heading = this.#headings[indexes[0]] ?? "the line's time stamp";
    return { ...candidates[0], quantity, heading, unit, scale, isClock };
  }

  #rankByName(name: QuantityName): Candidate[][] {
    const { names, shortNames } = QUANTITIES[name];
    const named = this.#usable(name, namedColumns(name, this.#headings, names));
    const isUnitGiven = optionFor(name, this.#options.unit) !== undefined;
    const mayBeShort = this.#isTerse || isUnitGiven || name === "time";
    return [
      ...this.#selfExplaining(name, named),
      isUnitGiven ? named : [],
      this.#fromLayout(name).slice(0, 1),
      named,
      mayBeShort ? this.#usable(name, namedColumns(name, this.#headings, shortNames)) : [],
      this.#mayBeLoose(name) ? this.#usable(name, looselyNamedColumns(name, this.#headings)) : [],
      name === "time" ? this.#clocks() : [],
    ];
  }

  #mayBeLoose(name: QuantityName): boolean {
    const sensor = sensorOf(name);
    return this.isNeeded(name) || (this.#isForeign && (sensor === "gyro" || sensor === "accel"));
  }

  /** Times of day under any heading, or else the serial monitor's. */
  #clocks(): Candidate[] {
    const indexes = [...this.#headings.keys()].filter((index) => holdsClockTimes(this.#table, index));
    if (indexes.length === 0 && this.#table.hasStamps) indexes.push(STAMP_INDEX);
    return indexes.map((index) => ({ index, unit: "" }));
  }

  /** Gives each column its unit from the row of units, and passes over a `T` that is a temperature. */
  #usable(name: QuantityName, columns: readonly Candidate[]): Candidate[] {
    const isUnitGiven = optionFor(name, this.#options.unit) !== undefined;
    const isTime = ({ index, unit }: Candidate): boolean =>
      !/^t\s*($|[([])/i.test(this.#headings[index]) ||
      findUnit("time", unit) !== undefined ||
      rises(this.#table, index, isUnitGiven);
    const withUnits = columns.map((column) => this.#withUnitRow(name, column));
    return name === "time" ? withUnits.filter(isTime) : withUnits;
  }

  /** Where the heading and the row of units disagree, the unit is not known. */
  #withUnitRow(name: QuantityName, column: Candidate): Candidate {
    const below = this.#table.units[column.index] ?? "";
    if (keyOf(below) === "") return column;
    const [own, other] = [column.unit, below].map((spelling) => findUnit(name, spelling));
    if (!own) return { ...column, unit: below };
    return other && other !== own ? { ...column, unit: `${own.name} or ${other.name}` } : column;
  }

  #rankByChoice(name: QuantityName, choice: string): Candidate[][] {
    const chosen = chosenColumns(name, this.#headings, choice).map((column) =>
      this.#withUnitRow(name, column),
    );
    const known = this.#fromLayout(name).filter(({ index }) =>
      chosen.some((column) => column.index === index),
    );
    return [...this.#selfExplaining(name, chosen), known, chosen];
  }

  /** Those with Reckon's own heading, and then those whose heading has a unit. */
  #selfExplaining(name: QuantityName, columns: readonly Candidate[]): Candidate[][] {
    return [
      columns.filter(({ index }) => this.#headings[index].toLowerCase() === QUANTITIES[name].column),
      columns.filter(({ unit }) => findUnit(name, unit)),
    ];
  }

  #fromLayout(name: QuantityName): Candidate[] {
    const columns = this.layout?.columns.filter(({ quantity }) => quantity === name) ?? [];
    return columns.map((column) => this.#withUnitRow(name, column));
  }
}
