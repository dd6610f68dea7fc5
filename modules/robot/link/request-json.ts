/**
 * The engine's JSON.parse, behind the checks that make it safe for a stranger's text. XS overflows its stack on deep
 * nesting, is slow with a long number, and keeps every key that it has ever made.
 */
import type { Job } from "../../core/job.js";

const MAX_DEPTH = 8;
const MAX_NUMBER_LENGTH = 64;
/** Strings or brackets that are looked at in one slice. */
const SLICE_PIECES = 40;

/** XS takes a list in place of a reviver, and drops every key that is not in it. Other engines ignore the list. */
type ParseWithKeys = (text: string, keys: readonly string[]) => unknown;

export interface Parsed {
  readonly value: unknown;
  /** The first key that was not known. Such keys may be missing from the value. */
  readonly unknownKey: string | undefined;
}

export function* parseRequest(text: string, keys: readonly string[]): Job<Parsed> {
  // With no escaped quote left, the pieces between quotes are in turn outside and inside a string.
  const plain = text.replaceAll("\\\\", "\\u005c").replaceAll('\\"', "\\u0022");
  const pieces = plain.split('"');
  let outside = "";
  let unknownKey: string | undefined;
  for (let index = 0; index < pieces.length; index += 2) {
    const piece = pieces[index];
    outside += piece;
    if (index > 0 && piece.trimStart().startsWith(":")) unknownKey ??= keyIfUnknown(pieces[index - 1], keys);
    if ((index + 2) % SLICE_PIECES === 0) yield;
  }
  if (outside.length > MAX_NUMBER_LENGTH) checkNumberLengths(outside);
  yield* checkDepth(outside);
  if (outside.length > MAX_NUMBER_LENGTH) yield;
  return { value: parse(text, keys), unknownKey };
}

function parse(text: string, keys: readonly string[]): unknown {
  try {
    return (JSON.parse as unknown as ParseWithKeys)(text, keys);
  } catch {
    throw new SyntaxError("the request is not valid JSON");
  }
}

function keyIfUnknown(written: string, keys: readonly string[]): string | undefined {
  const key = written.includes("\\") ? (parse(`"${written}"`, []) as string) : written;
  return keys.includes(key) ? undefined : key;
}

function checkNumberLengths(outside: string): void {
  const tooLong = new RegExp(`(?:^|[^-+.0-9eE])[-+.0-9eE]{${MAX_NUMBER_LENGTH + 1}}`);
  if (tooLong.test(outside))
    throw new RangeError(`a number may have ${MAX_NUMBER_LENGTH} characters at most`);
}

function* checkDepth(outside: string): Job {
  const afterOpenings = outside.replaceAll("{", "[").split("[");
  if (afterOpenings.length - 1 <= MAX_DEPTH) return;
  let depth = 0;
  for (let index = 1; index < afterOpenings.length; index++) {
    if (index % SLICE_PIECES === 1) yield;
    depth++;
    if (depth > MAX_DEPTH) throw new RangeError(`JSON may be nested ${MAX_DEPTH} deep at most`);
    depth -= countOf("]", afterOpenings[index]) + countOf("}", afterOpenings[index]);
  }
}

function countOf(mark: string, text: string): number {
  return text.split(mark).length - 1;
}
