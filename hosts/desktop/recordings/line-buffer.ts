const ZERO = 0x30;
const POINT = 0x2e;
const MINUS = 0x2d;
const COMMA = 0x2c;
const NEWLINE = 0x0a;
/** Room for the longest cell: any number, or a word. */
const MAX_CELL = 32;

/** Lines of ASCII cells, written straight into bytes. Making a string of each number would be a third of a replay. */
export class LineBuffer {
  #bytes = Buffer.allocUnsafe(65_536);
  #length = 0;

  text(cell: string): void {
    this.#reserve(cell.length + 1);
    for (let index = 0; index < cell.length; index++) this.#bytes[this.#length++] = cell.charCodeAt(index);
    this.#bytes[this.#length++] = COMMA;
  }

  /** Rounds to a whole number of 1/`scale`, and leaves no trailing zeros or -0. */
  number(value: number, scale: 1e4 | 1e6): void {
    const units = Math.round(value * scale);
    if (!(Math.abs(units) < 1e15)) return this.text(String(units / scale));
    this.#reserve(MAX_CELL);
    const whole = Math.trunc(Math.abs(units) / scale);
    let fraction = (Math.abs(units) - whole * scale) | 0;
    const bytes = this.#bytes;
    if (units < 0) bytes[this.#length++] = MINUS;
    this.text(String(whole));
    if (fraction === 0) return;
    bytes[this.#length - 1] = POINT;
    for (let place = scale / 10; fraction > 0; place /= 10) {
      const digit = (fraction / place) | 0;
      bytes[this.#length++] = ZERO + digit;
      fraction -= digit * place;
    }
    bytes[this.#length++] = COMMA;
  }

  endLine(): void {
    this.#bytes[this.#length - 1] = NEWLINE;
  }

  /** What has been written since the last call. */
  take(): Buffer {
    const taken = Buffer.from(this.#bytes.subarray(0, this.#length));
    this.#length = 0;
    return taken;
  }

  #reserve(count: number): void {
    if (this.#length + count <= this.#bytes.length) return;
    this.#bytes = Buffer.concat([this.#bytes], 2 * (this.#length + count));
  }
}
