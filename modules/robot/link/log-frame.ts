/** The payload of a log line's frame. */
import { CHECKSUM, seal } from "../crc32.js";
import type { Job } from "../../core/job.js";
import type { LogLine } from "../log.js";
import { utf8Bytes } from "../text-bytes.js";
import { FrameType, HEADER, writeHeader } from "./frames.js";

/** Offsets in a frame. The text is UTF-8, and runs to the end. */
const NUMBER = HEADER;
const TIME = HEADER + 4;
const IS_ERROR = HEADER + 12;
export const TEXT = HEADER + 13;

export function* encodeLine(line: LogLine): Job<Uint8Array> {
  const bytes = utf8Bytes(" ".repeat(TEXT) + line.text + " ".repeat(CHECKSUM));
  const view = new DataView(bytes.buffer);
  writeHeader(bytes, FrameType.log);
  view.setUint32(NUMBER, line.number, true);
  view.setFloat64(TIME, line.time, true);
  view.setUint8(IS_ERROR, line.level === "error" ? 1 : 0);
  yield* seal(bytes);
  return bytes;
}

export function readLine(frame: DataView, text: string): LogLine {
  const level = frame.getUint8(IS_ERROR) ? "error" : "info";
  return { number: frame.getUint32(NUMBER, true), time: frame.getFloat64(TIME, true), level, text };
}
