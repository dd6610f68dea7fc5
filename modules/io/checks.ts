/** Argument checks. Each returns the value, or throws an error that names the option and what it may be. */

export type Range = readonly [min: number, max: number];

export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return "a list";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function refuse(name: string, expected: string, value: unknown): never {
  throw new RangeError(`${name} must be ${expected}; got ${describe(value)}`);
}

export function checkFinite(name: string, value: unknown): number {
  return typeof value === "number" && Number.isFinite(value) ? value : refuse(name, "a finite number", value);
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

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
