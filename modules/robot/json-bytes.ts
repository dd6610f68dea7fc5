/** JSON as ASCII bytes. The firmware has no text codec, so every other character travels as a \u escape. */

/** XS parses JSON on its small stack, and stops the whole machine if that overflows. */
const MAX_DEPTH = 8;
const PIECE = 32;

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
  checkDepth(bytes);
  let text = "";
  for (let start = 0; start < bytes.length; start += PIECE) {
    text += String.fromCharCode(...bytes.subarray(start, start + PIECE));
  }
  return JSON.parse(text);
}

function checkDepth(bytes: Uint8Array): void {
  let depth = 0;
  let quoted = false;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index];
    if (byte === 0x22) quoted = !quoted;
    else if (quoted) index += byte === 0x5c ? 1 : 0;
    else if (byte === 0x5d || byte === 0x7d) depth--;
    else if ((byte === 0x5b || byte === 0x7b) && ++depth > MAX_DEPTH) {
      throw new RangeError(`JSON may be nested ${MAX_DEPTH} deep at most`);
    }
  }
}
