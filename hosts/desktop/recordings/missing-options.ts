import { QUANTITIES, type QuantityName, SENSOR_AXES, sensorOf, unitChoices } from "./columns.js";
import { isNumber } from "./dialect.js";
import { isNumbered } from "./headings.js";
import type { Table } from "./table.js";

const LISTED_HEADINGS = 40;
const HEADING_LENGTH = 40;
/** A gyro's three axes and an accelerometer's. */
const IMU_COLUMNS = 6;

/** Why a quantity cannot be read. */
export interface Problem {
  readonly kind: "absent" | "ambiguous" | "no unit" | "unknown unit";
  readonly quantity: QuantityName;
  /** The columns that could be it. */
  readonly indexes: readonly number[];
  readonly needsUnit: boolean;
  /** The `--column` that matched nothing. */
  readonly choice?: string;
}

/** Everything that a file's header leaves unsaid, in one message. */
export class MissingOptions extends Error {
  /** What to add to the command. The words in capitals are for the user to fill in. */
  readonly options: readonly string[];

  constructor(problems: readonly Problem[], table: Table) {
    const names = namesToChooseBy(problems, table);
    const blank = names ? "NAME" : "NUMBER";
    // With a header that names no time, there is most likely none.
    const wantsRate = (problem: Problem): boolean => table.hasHeader && isTimeAbsent(problem);
    const columns = problems.filter(({ kind }) => kind === "absent" || kind === "ambiguous");
    const units = byUnitOption(problems.filter((problem) => problem.needsUnit && !wantsRate(problem)));
    const clauses = [
      ...columns.map((problem) => columnClause(problem, table, blank)),
      ...[...units].map(([name, group]) => unitClause(name, group, table)),
    ];
    const isAnyAbsent = columns.some(({ kind }) => kind === "absent");
    const sentences = [clauses.join("; ")];
    if (isAnyAbsent) sentences.push(names ? describeNames(names) : describeColumns(table));
    if (mayBeCounts(problems, table))
      sentences.push("Raw counts need a scale too, as in --scale gyro=1/16.4");
    super(sentences.join(". "));
    this.options = [
      ...columns.map((problem) =>
        wantsRate(problem) ? "--sample-rate HZ" : `--column ${problem.quantity}=${blank}`,
      ),
      ...[...units.keys()].map((name) => `--unit ${name}=UNIT`),
    ];
  }
}

/** Labels are chosen by name. So are headings that count from 0, which pass for a row until the time is chosen too. */
function namesToChooseBy(problems: readonly Problem[], table: Table): readonly string[] | undefined {
  const { isLabelled, hasHeader, headings, sample } = table;
  if (hasHeader) return isLabelled || isNumbered(headings) ? headings : undefined;
  const lacksTime = problems.some(({ quantity, kind }) => quantity === "time" && kind === "absent");
  return lacksTime && sample[0].length > 1 && isNumbered(sample[0]) ? sample[0] : undefined;
}

function mayBeCounts(problems: readonly Problem[], { sample }: Table): boolean {
  const gyro = problems.find(({ quantity, needsUnit }) => quantity === "gyro_z" && needsUnit);
  const cells = sample.map((row) => row[gyro?.indexes[0] ?? -1] ?? "").filter(isNumber);
  return cells.length > 0 && cells.every((cell) => /^-?\d+$/.test(cell));
}

function isTimeAbsent({ kind, quantity, choice }: Problem): boolean {
  return kind === "absent" && quantity === "time" && choice === undefined;
}

/** A sensor's axes share one `--unit`. */
function byUnitOption(problems: readonly Problem[]): Map<string, Problem[]> {
  const groups = new Map<string, Problem[]>();
  for (const problem of problems) {
    const sensor = sensorOf(problem.quantity);
    const axes = problems.filter(({ quantity }) => sensorOf(quantity) === sensor);
    const name = sensor && axes.length === SENSOR_AXES[sensor].length ? sensor : problem.quantity;
    groups.set(name, [...(groups.get(name) ?? []), problem]);
  }
  return groups;
}

function quote(heading: string): string {
  return JSON.stringify(heading.slice(0, HEADING_LENGTH));
}

function listOf(indexes: readonly number[], { hasHeader, headings }: Table): string {
  const names = indexes.map((index) => (hasHeader ? quote(headings[index]) : String(index + 1)));
  return new Intl.ListFormat("en-GB").format(names);
}

function columnClause(problem: Problem, table: Table, blank: string): string {
  const { kind, quantity, indexes, choice } = problem;
  if (kind === "ambiguous") {
    const numbers = indexes.map((index) => index + 1).join(", ");
    return `${listOf(indexes, table)} (columns ${numbers}) could each be ${quantity}`;
  }
  if (choice !== undefined) return `--column ${quantity}=${choice} matches no column`;
  const absent = `no ${QUANTITIES[quantity].column} column`;
  if (!isTimeAbsent(problem)) return absent;
  const passedOver = table.headings.find((heading) => /^t$/i.test(heading));
  const reason = passedOver ? `, since ${quote(passedOver)} does not rise` : "";
  return `${absent}${reason} (give --column time=${blank}, or --sample-rate HZ if there is none)`;
}

function unitClause(name: string, group: readonly Problem[], table: Table): string {
  const choices = `(${unitChoices(group[0].quantity)})`;
  if (group.some(({ indexes }) => indexes.length !== 1)) return `${name} needs a unit ${choices}`;
  const list = listOf(
    group.map(({ indexes }) => indexes[0]),
    table,
  );
  const subject = group.length === 1 ? `column ${list} has` : `columns ${list} have`;
  return `${subject} ${group[0].kind === "no unit" ? "no unit" : "a unit that is not known"} ${choices}`;
}

function describeNames(names: readonly string[]): string {
  return `The columns are named ${names.slice(0, LISTED_HEADINGS).map(quote).join(", ")}`;
}

function describeColumns({ hasHeader, headings, sample }: Table): string {
  const cells = (hasHeader ? headings : sample[0]).slice(0, LISTED_HEADINGS);
  const list = cells.map((cell, index) => `${index + 1} ${quote(cell)}`).join(", ");
  const text = hasHeader ? `The columns are ${list}` : `There is no header, and the first row is ${list}`;
  if (headings.length < IMU_COLUMNS) return text;
  return `${text}. For all six axes, give --column gyro=X,Y,Z --column accel=X,Y,Z with their numbers`;
}
