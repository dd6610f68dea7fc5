// The tape's format, which target/main.c reads. It is 32-bit words; `bytes` is a length, then data padded to a word.
//   callback: CALLBACK, handler, argument count, values
//   IO call:  member, count of buffers filled, (argument index, bytes) for each, value
//   value:    kind, payload
const [CALLBACK, END] = [-1, -2];
const [UNDEFINED, BOOLEAN, INTEGER, NUMBER, STRING, BUFFER, THROW] = [0, 1, 2, 3, 4, 5, 6];

const int = (...values) => Buffer.from(Int32Array.from(values).buffer);
const bytes = (data) => Buffer.concat([int(data.length), data, Buffer.alloc(-data.length & 3)]);
const text = (string) => bytes(Buffer.from(`${string}\0`));

function encode(value) {
  if (value === undefined) return [int(UNDEFINED)];
  if (typeof value === "boolean") return [int(BOOLEAN, value)];
  if (typeof value === "number" && Object.is(value, value | 0)) return [int(INTEGER, value)];
  if (typeof value === "number") return [int(NUMBER), Buffer.from(Float64Array.of(value).buffer)];
  if (typeof value === "string") return [int(STRING), text(value)];
  if (value instanceof ArrayBuffer) return [int(BUFFER), bytes(Buffer.from(value))];
  return undefined;
}

export class Tape {
  /** `{ owner, name, kind }` for each constructor, method, getter, setter and Math function that the firmware used. */
  members = [];
  /** The constants of each IO class. */
  classes = {};
  /** `{ seconds, periodMs, i2cBytes }` for each callback: when it came, its timer's period or 0, and what it moved. */
  callbacks = [];
  /** How many functions the firmware gave the platform to call. They are numbered from 1, and 0 is its start. */
  handlerCount = 0;
  #parts = [];
  #problem;

  addCallback(handler, args, seconds = 0, periodMs = 0) {
    this.callbacks.push({ seconds, periodMs, i2cBytes: 0 });
    this.#parts.push(
      int(CALLBACK, handler, args.length),
      ...args.flatMap((arg) => this.#value(arg, "a callback")),
    );
  }

  /** `fills` is a list of `[argument index, contents]`, and `outcome` is `{ value }` or `{ error }`. */
  addCall(member, fills, outcome) {
    const { owner, name } = this.members[member];
    this.#parts.push(
      int(member, fills.length),
      ...fills.flatMap(([index, data]) => [int(index), bytes(data)]),
    );
    if ("error" in outcome) this.#parts.push(int(THROW), text(outcome.error?.message));
    else this.#parts.push(...this.#value(outcome.value, `${owner}.${name}`));
  }

  /** The number of a member, which is added if it is new. */
  member(owner, name, kind) {
    const index = this.members.findIndex(
      (old) => old.owner === owner && old.name === name && old.kind === kind,
    );
    return index >= 0 ? index : this.members.push({ owner, name, kind }) - 1;
  }

  toBytes() {
    if (this.#problem) throw new Error(this.#problem);
    return Buffer.concat([...this.#parts, int(END)]);
  }

  /** It reports later, because the firmware would catch an error thrown now. */
  #value(value, source) {
    const parts = encode(value);
    if (!parts) this.#problem ??= `the tape cannot hold the ${typeof value} that ${source} gave`;
    return parts ?? [];
  }
}
