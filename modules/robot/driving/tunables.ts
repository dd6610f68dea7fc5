import { checkFinite, describe, refuse } from "../../core/checks.js";
import { checkName } from "../config/config-section.js";

export const MAX_TUNABLES = 16;

/** A number that can be changed while the robot runs. Get one from `robot.tunable`. */
export interface Tunable {
  get(): number;
}

export interface TunableRecord {
  readonly name: string;
  /** What the code gives it. */
  readonly initial: number;
  readonly value: number;
}

class Entry implements Tunable, TunableRecord {
  readonly name: string;
  readonly initial: number;
  value: number;

  constructor(name: string, initial: number) {
    this.name = name;
    this.initial = initial;
    this.value = initial;
  }

  get(): number {
    return this.value;
  }
}

/** The numbers that robot code has offered for tuning. */
export class Tunables {
  /** Goes up when one is declared or changes, so that a stream can tell when it has news. */
  changes = 0;

  readonly #entries: Entry[] = [];
  /** Stored values whose tunables the code has not declared yet. */
  #waiting: readonly TunableRecord[] = [];

  /** A name that is declared again gives the same tunable, as a routine that starts afresh needs. */
  declare(name: string, initial: number): Tunable {
    const entry = this.#find(name) ?? this.#add(name, initial);
    if (initial === entry.initial) return entry;
    return refuse(`the initial value of ${describe(name)}`, `${entry.initial}, as it was before`, initial);
  }

  set(name: unknown, value: unknown): void {
    const entry = this.#find(name);
    if (!entry) throw new RangeError(`there is no tunable ${describe(name)}`);
    entry.value = checkFinite(`the value of ${describe(name)}`, value);
    this.changes++;
  }

  list(): TunableRecord[] {
    return this.#entries.map(({ name, initial, value }) => ({ name, initial, value }));
  }

  /** What to store: those that have been tuned, and stored ones that the code may yet declare. */
  toStore(): TunableRecord[] {
    const tuned = this.list().filter(({ initial, value }) => value !== initial);
    return [...tuned, ...this.#waiting].slice(0, MAX_TUNABLES);
  }

  /** Gives each tunable, now or when it is declared, its stored value, or its initial one if the code's has changed. */
  restore(records: readonly TunableRecord[]): void {
    for (const { name, value } of records) checkFinite(`the value of ${describe(name)}`, value);
    this.#waiting = records;
    for (const entry of this.#entries) this.#load(entry);
  }

  #find(name: unknown): Entry | undefined {
    return this.#entries.find((entry) => entry.name === name);
  }

  #add(name: string, initial: number): Entry {
    checkName("a tunable's name", name);
    checkFinite(`the initial value of ${describe(name)}`, initial);
    if (this.#entries.length === MAX_TUNABLES)
      throw new RangeError(`there is room for ${MAX_TUNABLES} tunables, and ${describe(name)} is one more`);
    const entry = new Entry(name, initial);
    this.#entries.push(entry);
    this.#load(entry);
    return entry;
  }

  #load(entry: Entry): void {
    const stored = this.#waiting.find(({ name }) => name === entry.name);
    this.#waiting = this.#waiting.filter((record) => record !== stored);
    entry.value = stored?.initial === entry.initial ? stored.value : entry.initial;
    this.changes++;
  }
}
