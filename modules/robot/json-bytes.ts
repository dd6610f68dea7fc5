/** JSON as ASCII bytes. The firmware has no text codec, so every other character travels as a \u escape. */

/** XS parses JSON on its small stack, and stops the whole machine if that overflows. */
const MAX_DEPTH = 8;
const PIECE = 32;
const SPACE = 0x20;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;

export function encodeJson(value: unknown): Uint8Array {
  const text = JSON.stringify(value);
  let ascii = "";
  let plainFrom = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x80) continue;
    ascii += `${text.slice(plainFrom, index)}\\u${code.toString(16).padStart(4, "0")}`;
    plainFrom = index + 1;
  }
  ascii += text.slice(plainFrom);
  const bytes = new Uint8Array(ascii.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = ascii.charCodeAt(index);
  return bytes;
}

export function decodeJson(bytes: Uint8Array): unknown {
  scan(bytes);
  return JSON.parse(textOf(bytes));
}

/**
 * Empties, in place, every key that is not known, and returns the first of them. XS keeps each property name
 * that it has ever parsed, so a client that kept sending new ones would fill the robot's memory.
 */
export function blankUnknownKeys(bytes: Uint8Array, known: readonly string[]): string | undefined {
  let first: string | undefined;
  scan(bytes, (open, close) => {
    const key = textOf(bytes.subarray(open + 1, close));
    if (known.includes(key)) return;
    first ??= key;
    bytes.fill(SPACE, open + 1, close + 1)[open + 1] = QUOTE;
  });
  return first;
}

function textOf(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += PIECE) {
    text += String.fromCharCode(...bytes.subarray(start, start + PIECE));
  }
  return text;
}

/** Checks the depth, and gives the quotes of each string that stands where a key could. */
function scan(bytes: Uint8Array, onKey?: (open: number, close: number) => void): void {
  let depth = 0;
  let before = "";
  for (let index = 0; index < bytes.length; index++) {
    const character = String.fromCharCode(bytes[index]);
    if (bytes[index] === QUOTE) {
      const open = index;
      while (++index < bytes.length && bytes[index] !== QUOTE) if (bytes[index] === BACKSLASH) index++;
      if (before === "{" || before === ",") onKey?.(open, index);
    } else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > MAX_DEPTH) {
      throw new RangeError(`JSON may be nested ${MAX_DEPTH} deep at most`);
    }
    if (character > " ") before = character;
  }
}
