/** Text to bytes and back. XS has no TextEncoder, but has functions of its own that are far faster than a loop there. */

type XsArrayBuffer = { fromString?(text: string): ArrayBuffer };
type XsString = { fromArrayBuffer?(buffer: ArrayBuffer): string };
type TextCodecs = {
  TextEncoder: new () => { encode(text: string): Uint8Array };
  TextDecoder: new (label: string, options: object) => { decode(buffer: ArrayBuffer): string };
};

/** No greater byte occurs in UTF-8. */
const LAST_LEAD_BYTE = 0xf4;

export function utf8Bytes(text: string): Uint8Array {
  const buffer = (ArrayBuffer as XsArrayBuffer).fromString?.(text);
  if (buffer) return new Uint8Array(buffer);
  return new (globalThis as unknown as TextCodecs).TextEncoder().encode(text);
}

/** Of bytes that start their buffer. It is `undefined` if they are not UTF-8. */
export function utf8Text(bytes: Uint8Array, start: number, end: number): string | undefined {
  const text = decode(bytes, start, end);
  if (text === undefined || text.length === end - start) return text;
  // XS lets these bytes into a string, and may later read past its end.
  return bytes.subarray(start, end).some((byte) => byte > LAST_LEAD_BYTE) ? undefined : text;
}

export function isAscii(text: string): boolean {
  return utf8Bytes(text).length === text.length;
}

export function areAscii(bytes: Uint8Array, start: number, end: number): boolean {
  return decode(bytes, start, end)?.length === end - start;
}

function decode(bytes: Uint8Array, start: number, end: number): string | undefined {
  const buffer = (bytes.buffer as ArrayBuffer).slice(start, end);
  try {
    return (
      (String as XsString).fromArrayBuffer?.(buffer) ??
      new (globalThis as unknown as TextCodecs).TextDecoder("utf-8", { fatal: true }).decode(buffer)
    );
  } catch {
    return undefined;
  }
}
