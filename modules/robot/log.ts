import { messageOf } from "../core/checks.js";

const KEPT_LINES = 16;
const MAX_LENGTH = 120;
/** Beyond a first burst of as many as are kept. More would crowd the samples off the serial line. */
const LINES_PER_SECOND = 10;

export interface LogLine {
  /** Counts the lines that were kept, from 1. */
  readonly number: number;
  /** Seconds since the robot started. */
  readonly time: number;
  readonly level: "info" | "error";
  readonly text: string;
}

/** The latest lines from the robot's own code, and the errors that it threw. */
export class Log {
  /** Oldest first. Replaced, never changed in place, so that a report can share it. */
  lines: readonly LogLine[] = [];
  /** The number of the newest line. */
  count = 0;
  /** Lines that came too fast, to keep or to send. */
  dropped = 0;
  lastError: string | undefined;

  readonly #print: (message: string) => void;
  #secret: string | undefined;
  /** Lines are dropped until this time. */
  #fullUntil = -Infinity;

  constructor(print: (message: string) => void) {
    this.#print = print;
  }

  /** From now on, stars take the place of this text. */
  hide(secret: string | undefined): void {
    this.#secret = secret;
  }

  write(text: unknown, time: number): void {
    if (time < this.#fullUntil) {
      this.dropped++;
      return;
    }
    const earliest = time - (KEPT_LINES - 1) / LINES_PER_SECOND;
    this.#fullUntil = Math.max(this.#fullUntil, earliest) + 1 / LINES_PER_SECOND;
    const line = mask(String(text), this.#secret).slice(0, MAX_LENGTH);
    this.#keep("info", line, time);
    this.#print(line);
  }

  /** A flood of lines never shuts out an error. `count` says how many there have been. */
  writeError(error: unknown, count: number, time: number): void {
    this.lastError = explain(error, MAX_LENGTH, this.#secret);
    this.#keep("error", this.lastError, time);
    this.#print(`error ${count} in the tick: ${this.lastError}`);
  }

  #keep(level: LogLine["level"], text: string, time: number): void {
    this.count++;
    const lines = this.lines.slice(1 - KEPT_LINES);
    lines.push({ number: this.count, time, level, text });
    this.lines = lines;
  }
}

/** An error's message, and its file and line where the engine knows them. A release build does not. */
export function explain(error: unknown, maxLength: number, secret?: string): string {
  const message = mask(messageOf(error), secret).slice(0, maxLength);
  const place = error instanceof Error ? placeOf(error) : undefined;
  return place ? `${message} (${place})` : message;
}

/** The text may have been through `JSON.stringify`, as a config that is logged has. */
function mask(text: string, secret: string | undefined): string {
  if (!secret) return text;
  return text.replaceAll(JSON.stringify(secret).slice(1, -1), "***").replaceAll(secret, "***");
}

/** The innermost place that is not Reckon's own, if there is one, as "main.ts:12". */
function placeOf(error: Error): string | undefined {
  const places = placesIn(error);
  if (places.length === 0) return undefined;
  const here = placesIn(new Error())[0] ?? "";
  const root = here.slice(0, here.lastIndexOf("modules/"));
  const isUsers = (place: string): boolean =>
    ![`${root}modules/`, `${root}hosts/`, "node:", "/node_modules/"].some((part) => place.includes(part));
  const place = places.find(isUsers) ?? places[0];
  const [file, line] = place.slice(place.lastIndexOf("/") + 1).split(":");
  return line ? `${file}:${parseInt(line)}` : undefined;
}

/** A frame is "at steer (/robot/main.ts:12)" on XS. Node adds a column, and has no brackets if it has no name. */
function placesIn(error: Error): string[] {
  const stack = error.stack ?? "";
  if (!stack.includes(":", stack.indexOf(" at "))) return [];
  const lines = stack.split("\n").map((line) => line.trim());
  const frames = lines.filter((line) => line.startsWith("at ") && line.includes(":"));
  return frames.map((frame) =>
    frame.slice(Math.max(frame.indexOf("(") + 1, "at ".length)).replaceAll("\\", "/"),
  );
}
