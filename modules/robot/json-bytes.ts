/** The JSON of frames and stored records. It is ASCII: every other character travels as a \u escape. */
import type { Section } from "../core/checks.js";
import { CHECKSUM } from "./crc32.js";
import type { Job } from "../core/job.js";
import { isAscii, utf8Bytes } from "./text-bytes.js";

const ESCAPED_AT_ONCE = 40;
/** A list of up to this many items is never opened. */
const SHORT_LIST = 8;

/** JSON, or an object or a list that is still to be written. */
type Part = string | object;

/**
 * Plain data as bytes, with room for a header before it and a checksum after it. Data that is too long for one
 * callback is opened `depth` levels down, and each object or list there is written in a slice of its own.
 * XS cannot write an object that was preloaded into flash, so pass copies of constants.
 */
export function* encodeJson(data: object, headerLength: number, depth = 0): Job<Uint8Array> {
  const parts: Part[] = [];
  addParts(parts, data, depth);
  for (let index = 0; index < parts.length; index++) {
    if (typeof parts[index] === "string") continue;
    if (depth > 0) yield;
    parts[index] = JSON.stringify(parts[index]);
  }
  const json = (parts as string[]).join("");
  const ascii = isAscii(json) ? json : yield* escape(json);
  return utf8Bytes(" ".repeat(headerLength) + ascii + " ".repeat(CHECKSUM));
}

function addParts(parts: Part[], value: unknown, depth: number): void {
  const isList = Array.isArray(value);
  if (typeof value !== "object" || value === null) parts.push(JSON.stringify(value ?? null));
  else if (depth === 0 || (isList && value.length <= SHORT_LIST)) parts.push(value);
  else if (isList) addItems(parts, value, depth - 1);
  else addMembers(parts, value as Section, depth - 1);
}

function addItems(parts: Part[], list: readonly unknown[], depth: number): void {
  for (let index = 0; index < list.length; index++) {
    parts.push(index === 0 ? "[" : ",");
    addParts(parts, list[index], depth);
  }
  parts.push("]");
}

function addMembers(parts: Part[], section: Section, depth: number): void {
  const keys = Object.keys(section).filter((key) => section[key] !== undefined);
  parts.push("{");
  for (let index = 0; index < keys.length; index++) {
    parts.push(`${index === 0 ? "" : ","}"${keys[index]}":`);
    addParts(parts, section[keys[index]], depth);
  }
  parts.push("}");
}

function* escape(text: string): Job<string> {
  let escaped = "";
  for (let start = 0; start < text.length; start += ESCAPED_AT_ONCE) {
    yield;
    const piece = text.slice(start, start + ESCAPED_AT_ONCE);
    escaped += isAscii(piece) ? piece : piece.split("").map(escapeCharacter).join("");
  }
  return escaped;
}

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0);
  if (code < 0x80) return character;
  if (code <= 0xffff) return escapeCode(code);
  // XS can give a whole code point where other engines give a surrogate pair.
  return escapeCode(0xd800 + ((code - 0x10000) >> 10)) + escapeCode(0xdc00 + (code & 0x3ff));
}

function escapeCode(code: number): string {
  return `\\u${code.toString(16).padStart(4, "0")}`;
}
