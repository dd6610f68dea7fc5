/** Argument checks. Each returns the value, or throws an error that names the option and what it may be. */

export type Range = readonly [min: number, max: number];

export function describe(value: unknown): string {
  if (typeof value === "string")
    return mayHoldPassword(value) ? "text with a password" : JSON.stringify(value);
  if (Array.isArray(value)) return "a list";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** As a config does that has not been parsed, or a key that has run into its value. */
function mayHoldPassword(text: string): boolean {
  return text.includes("password") && (text.includes(":") || text.includes("="));
}

export function refuse(name: string, expected: string, value: unknown): never {
  throw new RangeError(`${name} must be ${expected}; got ${describe(value)}`);
}

export function checkFinite(name: string, value: unknown): number {
  return Number.isFinite(value) ? (value as number) : refuse(name, "a finite number", value);
}

export function checkNumber(name: string, value: unknown, range: Range): number {
  const fits = typeof value === "number" && value >= range[0] && value <= range[1];
  return fits ? value : refuse(name, `a number from ${range[0]} to ${range[1]}`, value);
}

export function checkInteger(name: string, value: unknown, range: Range): number {
  const fits = typeof value === "number" && Number.isInteger(value) && value >= range[0] && value <= range[1];
  return fits ? value : refuse(name, `a whole number from ${range[0]} to ${range[1]}`, value);
}

export function checkNonZero(name: string, value: unknown): number {
  return checkFinite(name, value) || refuse(name, "a number other than 0", value);
}

export function checkBoolean(name: string, value: unknown): boolean {
  return typeof value === "boolean" ? value : refuse(name, "true or false", value);
}

export function checkChoice<T>(name: string, value: unknown, choices: readonly T[]): T {
  const fits = choices.includes(value as T);
  return fits ? (value as T) : refuse(name, `one of ${choices.map(describe).join(", ")}`, value);
}

export function checkFunction<T>(name: string, value: T): T {
  return typeof value === "function" ? value : refuse(name, "a function", value);
}

export type Section = Readonly<Record<string, unknown>>;

export function asSection(path: string, value: unknown): Section {
  const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
  return isObject ? (value as Section) : refuse(path, "an object", value);
}

/** An object with no keys but the given ones. */
export function checkSection(path: string, value: unknown, keys: readonly string[]): Section {
  const section = asSection(path, value);
  const given = Object.keys(section);
  for (let index = 0, count = given.length; index < count; index++) {
    // Keys mostly come in their usual order, which spares the search.
    if (given[index] === keys[index] || keys.includes(given[index])) continue;
    throw new RangeError(`${path} has an unknown key ${describe(given[index])}; it takes ${keys.join(", ")}`);
  }
  return section;
}

/** Refuses options that are not one object, or that have a key which would otherwise be ignored. */
export function checkOptions<Options>(
  owner: string,
  options: Options,
  ...keys: (readonly string[])[]
): Options {
  return checkSection(`the options object of ${owner}`, options, keys.flat()) as Options;
}

export function messageOf(error: unknown): string {
  if (error instanceof Error) return error.message;
  try {
    return String(error);
  } catch {
    return describe(error);
  }
}
