import type { Row } from "./row-reader.js";
import { isNumber } from "./dialect.js";
import { isOutage } from "./outage.js";

const SAME_TIME_ROWS = 4;
const QUOTED_LINES = 10;

/** Warns, once for each kind, of what is legal in a recording but is more likely a mistake. */
export class Oddities {
  readonly #warn: (message: string) => void;
  readonly #warned = new Set<string>();
  #lastTime = NaN;
  #steps = 0;
  #stepSum = 0;
  #lastLine = NaN;
  #sameTime = 0;
  #hasReading = false;

  constructor(warn: (message: string) => void) {
    this.#warn = warn;
  }

  /** Many sketches print a line for each sensor, and a column by number would then mix their readings. */
  checkSample(sample: readonly (readonly string[])[]): void {
    const leads = sample.filter((cells) => cells.some(isNumber)).map((cells) => cells.find(Boolean) ?? "");
    const words = leads.filter((lead) => /^\p{L}\D*$/u.test(lead));
    const turns = words.filter((word, index) => index > 0 && word !== words[index - 1]).length;
    if (turns <= leads.length / 2 || new Set(words).size > words.length / 2) return;
    const [first, second] = [...new Set(words)].map((word) => JSON.stringify(word));
    this.#warn(`: lines of ${first} and ${second} take turns, and all are read; keep only the gyro's`);
  }

  /** Takes the first line of each record. */
  addLine(line: number): void {
    if (line - this.#lastLine > QUOTED_LINES) {
      this.#once(
        "quote",
        this.#lastLine,
        `a quoted cell runs on to line ${line - 1}; is its quote a mistake?`,
      );
    }
    this.#lastLine = line;
  }

  add(row: Row): void {
    const step = row.time - this.#lastTime;
    this.#lastTime = row.time;
    if (row.state ?? row.fix) return;
    this.#hasReading ||= !Number.isNaN(row.gyro_z);
    this.#sameTime = step === 0 ? this.#sameTime + 1 : 1;
    if (this.#sameTime === SAME_TIME_ROWS) {
      this.#once(
        "same",
        row.line,
        "several rows have the same time, so their motion is lost; the times need more digits",
      );
    }
    if (step > 0) this.#checkStep(step, row);
  }

  finish(): void {
    if (!this.#hasReading) this.#warn(": every gyro cell is empty");
  }

  /** A robot's own recording says what each row covers, however late the row is. */
  #checkStep(step: number, { line, quality, gyro_span }: Row): void {
    const isExplained = quality === "stalled" || !Number.isNaN(gyro_span);
    if (!isExplained && isOutage(step, this.#stepSum / this.#steps)) {
      const gap = `${step.toFixed(1)} s pass with no rows`;
      this.#once(
        "gap",
        line,
        `${gap}, which counts as a gyro outage: only wheels can show a turn in that time`,
      );
    }
    this.#steps++;
    this.#stepSum += step;
  }

  #once(kind: string, line: number, message: string): void {
    if (!this.#warned.has(kind)) this.#warn(`, line ${line}: ${message}`);
    this.#warned.add(kind);
  }
}
