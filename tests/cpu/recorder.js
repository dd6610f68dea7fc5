// A host that passes everything on to another, and notes it on a tape. target/board.js is its twin on XS.
import { listenToMath, listenToPromiseJobs } from "./math.js";
import { createClock, Host } from "#dist/modules/index.js";
import { Tape } from "./tape.js";

/** The bytes of a buffer or a view, not copied. */
function bytesOf(value) {
  if (ArrayBuffer.isView(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  return value instanceof ArrayBuffer ? Buffer.from(value) : undefined;
}

export class Recorder {
  tape = new Tape();
  host;
  /** Set it if promise jobs will run after each callback, as they do in `advanceAsync`. */
  runsPromises = false;
  #clock;
  /** Callbacks that came while the firmware was running. A mock may nest them, but a board never does. */
  #waiting;

  /** `moreClasses` are IO classes that the board lacks, for the robot's own code. */
  constructor({ io, clock, storage, log, radio }, moreClasses) {
    this.#clock = clock;
    const time = {
      get microseconds() {
        return Math.round(clock.now() * 1e6);
      },
    };
    this.host = new Host({
      io: Object.fromEntries(
        Object.entries({ ...io, ...moreClasses }).map(([name, Class]) => [
          name,
          this.#wrapClass(name, Class),
        ]),
      ),
      clock: createClock(this.#wrap("time", time), this.#wrapTimers(clock)),
      storage: this.#wrap("storage", storage),
      log,
      radio: {
        WiFi: this.#wrap("WiFi", radio.WiFi),
        Listener: this.#wrapClass("Listener", radio.Listener),
        TCP: this.#wrapClass("TCP", radio.TCP),
      },
    });
  }

  /** Runs firmware code, and then any callbacks that came meanwhile. */
  enter(action) {
    const waiting = (this.#waiting = []);
    const note = (name, value) => this.tape.addCall(this.tape.member("Math", name, "math"), [], { value });
    if (this.runsPromises) listenToPromiseJobs(note);
    return listenToMath(note, () => {
      const result = action();
      while (waiting.length) waiting.shift()();
      this.#waiting = undefined;
      return result;
    });
  }

  /** Makes one IO call, and notes what it gave back: a value or a throw, and the buffers that it changed. */
  #call(member, args, action) {
    const buffers = args.map(bytesOf);
    const before = buffers.map((buffer) => buffer && Buffer.from(buffer));
    let outcome;
    try {
      outcome = { value: listenToMath(undefined, action) };
    } catch (error) {
      outcome = { error };
    }
    const fills = [...buffers.entries()].filter(([index, buffer]) => buffer && !buffer.equals(before[index]));
    // The firmware only hands an accepted socket back, so on XS anything can stand for it.
    const isSocket = this.tape.members[member].owner === "Listener" && outcome.value !== undefined;
    this.tape.addCall(member, fills, isSocket ? { value: true } : outcome);
    if (this.tape.members[member].owner === "I2C") this.#countI2c([...buffers, bytesOf(outcome.value)]);
    if ("error" in outcome) throw outcome.error;
    return outcome.value;
  }

  /** Each write or read on the bus starts with an address byte. */
  #countI2c(buffers) {
    const callback = this.tape.callbacks.at(-1);
    for (const buffer of buffers) if (buffer && callback) callback.i2cBytes += 1 + buffer.length;
  }

  /** Numbers a function of the firmware's, and gives what the platform should call in its place. */
  #handler(callback, periodMs = 0) {
    const handler = this.#call(
      this.tape.member("platform", "register", "method"),
      [],
      () => ++this.tape.handlerCount,
    );
    return (...args) => {
      const fire = () => {
        this.tape.addCallback(handler, args, this.#clock.now(), periodMs);
        callback(...args);
      };
      if (this.#waiting) this.#waiting.push(fire);
      else this.enter(fire);
    };
  }

  #wrapTimers(clock) {
    const clear = this.tape.member("platform", "clear", "method");
    return {
      set: (callback, ms) => clock.after(this.#handler(callback), ms),
      repeat: (callback, ms) => clock.repeat(this.#handler(callback, ms), ms),
      clear: (timer) => this.#call(clear, [], () => void timer.cancel()),
    };
  }

  #wrap(owner, object) {
    const member = (name, kind) => this.tape.member(owner, name, kind);
    const get = (_, name) => {
      if (typeof name === "symbol") return undefined;
      const value = object[name];
      if (typeof value !== "function") return this.#call(member(name, "get"), [], () => value);
      const method = member(name, "method");
      return (...args) => this.#call(method, args, () => value.apply(object, args));
    };
    const set = (_, name, value) => {
      this.#call(member(name, "set"), [], () => void (object[name] = value));
      return true;
    };
    return new Proxy({}, { get, set });
  }

  #wrapClass(owner, Class) {
    this.tape.classes[owner] = { ...Class };
    const open = this.tape.member(owner, "open", "constructor");
    const construct = (_, [given]) => {
      const options = { ...given };
      for (const [key, value] of Object.entries(options))
        if (typeof value === "function")
          options[key] = this.#handler((...args) => value.apply(wrapped, args));
      let wrapped;
      this.#call(open, [], () => void (wrapped = this.#wrap(owner, new Class(options))));
      return wrapped;
    };
    return new Proxy(Class, { construct });
  }
}
