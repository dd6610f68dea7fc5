// A host that records what a virtual robot's pins give, then plays it back with no allocation and at a known cost.
import { Host } from "../../dist/modules/index.js";

export class TapeHost {
  /** Operations that the stand-ins have used, for the meter to leave out. */
  ownWork = 0;
  framesSent = 0;
  tick;
  serial;
  #tape = [];
  #position = 0;
  #seconds = 0;
  #pending = [];
  #incoming;

  /** Passes every read to a real host, and keeps what it gave. */
  recording({ io }) {
    const tape = this.#tape;
    const reader = (Class) =>
      class extends Class {
        read() {
          return tape[tape.push(super.read()) - 1];
        }
      };
    class SPI extends io.SPI {
      transfer(buffer) {
        super.transfer(buffer);
        tape.push(buffer.slice());
      }
    }
    class I2C extends io.I2C {
      writeRead(command, reply) {
        super.writeRead(command, reply);
        tape.push(reply.slice());
      }
    }
    return this.#host({ ...io, Analog: reader(io.Analog), PulseCount: reader(io.PulseCount), SPI, I2C });
  }

  /** `cost` gives the operations of a call. An empty function's stay on the firmware's bill. */
  playing(cost) {
    const tape = this.#tape;
    const costs = { read: 0, fill: 0, byte: 0 };
    const read = () => {
      this.ownWork += costs.read;
      return tape[this.#position++];
    };
    const transfer = (buffer) => {
      this.ownWork += costs.fill;
      const bytes = tape[this.#position++];
      for (let index = 0; index < buffer.length; index++) buffer[index] = bytes[index];
      this.ownWork += buffer.length * costs.byte;
    };
    const writeRead = (_, reply) => transfer(reply);
    const empty = () => {};
    const probes = [new Uint8Array(0), new Uint8Array(1)];
    const own = (call, argument) => cost(() => call(argument)) - cost(() => empty(argument));
    tape.unshift(probes[1], probes[1], probes[1]);
    const [readCost, fillCost, oneByteCost] = [own(read), own(transfer, probes[0]), own(transfer, probes[1])];
    Object.assign(costs, { read: readCost, fill: fillCost, byte: oneByteCost - fillCost });

    function Any() {
      return { resolution: 12, read, transfer, writeRead, write: empty, close: empty };
    }
    this.#seconds = 0;
    this.#pending = [];
    return this.#host({ Analog: Any, Digital: Any, PulseCount: Any, SPI: Any, I2C: Any });
  }

  /** All that happens between two ticks. */
  pass(seconds) {
    this.#seconds += seconds;
    while (this.#pending.length > 0) this.#pending.pop()();
    this.serial?.onWritable(128);
  }

  send(bytes) {
    this.#incoming = bytes;
    this.serial.onReadable(bytes.length);
    this.#pending = [];
  }

  #host(io) {
    const port = {
      write: () => this.framesSent++,
      read: (room) => {
        const bytes = this.#incoming;
        this.#incoming = undefined;
        if (bytes) room.set(bytes);
        return bytes?.length;
      },
    };
    const open = (options) => (this.serial = options) && port;
    function Serial(options) {
      return open(options);
    }
    const timer = { cancel() {} };
    const clock = {
      now: () => this.#seconds,
      repeat: (callback, ms) => (ms === 10 ? (this.tick = callback) : true) && timer,
      after: (callback) => this.#pending.push(callback) && timer,
    };
    return new Host({ io: { ...io, Serial }, clock });
  }
}
