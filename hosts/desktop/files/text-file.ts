import { createReadStream, openSync } from "node:fs";
import { TextDecoder } from "node:util";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
  EEXIST: "it exists already; pass --force to overwrite it",
};

export function fileError(verb: string, path: string, error: unknown): Error {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new Error(`cannot ${verb} ${path}: ${REASONS[code] ?? message}`, { cause: error });
}

/** Opens a file for writing, and returns its descriptor. One that exists is overwritten only if `force` is set. */
export function createFile(path: string, force: boolean): number {
  try {
    return openSync(path, force ? "w" : "wx");
  } catch (error) {
    throw fileError("create", path, error);
  }
}

/** UTF-16 shows by its byte-order mark or its zero bytes. What is not UTF-8 either is from an old Windows program. */
function encodingOf(start: Uint8Array): string {
  if ((start[0] === 0xff && start[1] === 0xfe) || (start[0] !== 0 && start[1] === 0)) return "utf-16le";
  if ((start[0] === 0xfe && start[1] === 0xff) || (start[0] === 0 && start[1] > 0)) return "utf-16be";
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(start, { stream: true });
    return "utf-8";
  } catch {
    return "windows-1252";
  }
}

/** A text file in pieces, whatever its encoding, with every line ending as "\n". */
export async function* readText(path: string, onProgress?: (bytes: number) => void): AsyncGenerator<string> {
  const stream = createReadStream(path);
  let decoder: TextDecoder | undefined;
  let endedInReturn = false;
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      decoder ??= new TextDecoder(encodingOf(chunk));
      const text = decoder.decode(chunk, { stream: true });
      const fresh: string = endedInReturn && text.startsWith("\n") ? text.slice(1) : text;
      endedInReturn = text.endsWith("\r");
      onProgress?.(stream.bytesRead);
      yield fresh.replace(/\r\n?/g, "\n");
    }
  } catch (error) {
    throw fileError("read", path, error);
  }
}
