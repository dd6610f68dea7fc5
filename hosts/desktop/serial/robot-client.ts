import { EventEmitter } from "node:events";
import type { Info } from "../../../modules/robot/link/commands.js";
import { FrameType, jsonFrame, PROTOCOL_VERSION, type Reply } from "../../../modules/robot/link/frames.js";
import { FrameParser, type ReceivedFrame } from "./frame-parser.js";
import { MessageReader, type Messages } from "./message-reader.js";
import { MAX_STALL_MS } from "./tcp-connection.js";
import type { Wire } from "./wire.js";

/** On a serial port, a command that gets no answer is sent again. */
const TRIES = 6;
/** Opening a board's USB port resets it, so the first answer has to wait for it to boot. */
const FIRST_TRIES = 10;
const REPLY_TIMEOUT_MS = 600;
/** A `disable` that noise has spoiled is sent again sooner, for just as long. */
const DISABLE_HASTE = 4;
/** Late or sent again, a measurement would be wrong, and the others could undo what a driver has done since. */
const PERISHABLE = ["addMeasurement", "enable", "setJoystick"];
/** Only these wait for a dropped connection and are sent on the next, since it does no harm if they are done twice. */
const REPEATABLE = ["info", "read", "getSettings", "getTiming", "getUncertainty", "stream", "disable"];
/** Characters of a board's own messages that are kept, to show if it never answers. */
const KEPT_TEXT = 400;

/** The robot has understood a command, and will not do it. */
export class Refusal extends Error {}

/** A network's connection has dropped, so a command may or may not have been done. */
export class Dropped extends Error {}

interface Events extends Messages {
  /** With each new reason why a network has no connection. Any stream has ended. */
  drop: [string];
  resume: [];
  lost: [Error];
}

/** `undefined` if the time ran out. */
type Outcome = Reply | Error | undefined;

/** The desktop's end of the protocol. */
export class RobotClient extends EventEmitter<Events> {
  /** Of the latest command that was answered. */
  roundTripMs: number | undefined;
  /** Set while a network is making a new connection. */
  isDropped = false;

  readonly #wire: Wire;
  readonly #parser = new FrameParser((frame) => this.#deliver(frame));
  readonly #reader = new MessageReader(this, () => this.request<Info>("info"));
  readonly #waiting = new Map<number, (outcome: Outcome) => void>();
  /** Wakes each command that is waiting for the new connection. */
  readonly #held: (() => void)[] = [];
  /** Replies to an earlier client may still be on the line. */
  #nextId = Date.now() % 1e6;
  #gone: Error | undefined;
  /** Of the last sound frame. */
  #version: number | undefined;
  #textBeforeFrames = "";

  constructor(wire: Wire) {
    super();
    this.#wire = wire;
    this.on("reply", (reply) => this.#waiting.get(reply.id ?? NaN)?.(reply));
    wire.onData = (bytes): void => this.#receive(bytes);
    wire.onDrop = (reason): void => {
      this.isDropped = true;
      this.#failAll(new Dropped("the link dropped before the robot answered"));
      this.emit("drop", reason);
    };
    wire.onResume = (): void => {
      this.#release();
      this.emit("resume");
    };
    wire.onLost = (): void => {
      const error = new Error(`lost the connection to ${wire.name}`);
      if (this.#end(error)) this.emit("lost", error);
    };
  }

  async request<Result = null>(command: string, args: object = {}): Promise<Result> {
    const id = this.#nextId++;
    const { bytes } = jsonFrame(FrameType.command, { ...args, id, command });
    const send = (timeoutMs: number): Promise<Outcome> => this.#send(id, bytes, timeoutMs);
    const outcome = await (this.#wire.isNetwork
      ? this.#overNetwork(command, send)
      : this.#overPort(command, send));
    if (outcome instanceof Error) throw outcome;
    if (outcome === undefined) throw new Error(this.#explainSilence());
    if (outcome.started === false) throw new Error(String(outcome.error));
    if (outcome.error !== undefined)
      throw new Refusal(`the robot refused ${command}: ${String(outcome.error)}`);
    return outcome.result as Result;
  }

  async close(): Promise<void> {
    this.#end(new Error("the connection is closed"));
    await this.#wire.close();
  }

  async #overPort(command: string, send: (timeoutMs: number) => Promise<Outcome>): Promise<Outcome> {
    if (PERISHABLE.includes(command)) return send(REPLY_TIMEOUT_MS);
    const haste = command === "disable" ? DISABLE_HASTE : 1;
    const allowed = haste * (this.#version === undefined ? FIRST_TRIES : TRIES);
    for (let tries = 0; tries < allowed; tries++) {
      const outcome = await send(REPLY_TIMEOUT_MS / haste);
      if (outcome || this.#speaksAnotherVersion()) return outcome;
    }
    return undefined;
  }

  /** A stall loses nothing, so a command that was sent again on the same connection would be done twice. */
  async #overNetwork(command: string, send: (timeoutMs: number) => Promise<Outcome>): Promise<Outcome> {
    const mayRepeat = REPEATABLE.includes(command);
    if (this.isDropped && !mayRepeat) return new Dropped("the robot is not connected");
    for (;;) {
      while (this.isDropped) await new Promise<void>((resolve) => this.#held.push(resolve));
      const outcome = await send(PERISHABLE.includes(command) ? REPLY_TIMEOUT_MS : 2 * MAX_STALL_MS);
      if (!(outcome instanceof Dropped && mayRepeat)) return outcome;
    }
  }

  #speaksAnotherVersion(): boolean {
    return (this.#version ?? PROTOCOL_VERSION) !== PROTOCOL_VERSION;
  }

  #explainSilence(): string {
    if (this.#speaksAnotherVersion())
      return `the robot speaks protocol ${this.#version}, and this reckon speaks ${PROTOCOL_VERSION}`;
    return `no answer on ${this.#wire.name}; ${this.#adviseOnSilence()}`;
  }

  #adviseOnSilence(): string {
    if (this.#wire.isNetwork) return "the link has stalled";
    const text =
      this.#version === undefined ? this.#textBeforeFrames.match(/[ -~]{12,}/g)?.at(-1) : undefined;
    if (text === undefined)
      return "check the power, the baud rate, that TX goes to RX, and that a robot on its USB port has a release build";
    return `the board last said ${JSON.stringify(text.slice(0, 120))}; check that it runs Reckon, with this port in its config`;
  }

  #send(id: number, bytes: Uint8Array, timeoutMs: number): Promise<Outcome> {
    if (this.#gone) return Promise.resolve(this.#gone);
    return new Promise((resolve) => {
      const sentAt = performance.now();
      let timer: NodeJS.Timeout | undefined;
      const finish = (outcome?: Outcome): void => {
        if (outcome && !(outcome instanceof Error)) this.roundTripMs = performance.now() - sentAt;
        clearTimeout(timer);
        this.#waiting.delete(id);
        resolve(outcome);
      };
      this.#waiting.set(id, finish);
      void Promise.resolve(this.#wire.write(bytes)).then(() => {
        if (this.#waiting.get(id) === finish) timer = setTimeout(finish, timeoutMs);
      });
    });
  }

  #failAll(error: Error): void {
    for (const finish of [...this.#waiting.values()]) finish(error);
  }

  #release(): void {
    this.isDropped = false;
    for (const wake of this.#held.splice(0)) wake();
  }

  #end(error: Error): boolean {
    if (this.#gone) return false;
    this.#gone = error;
    this.#failAll(error);
    this.#release();
    return true;
  }

  #receive(bytes: Uint8Array): void {
    if (this.#version === undefined)
      this.#textBeforeFrames = (this.#textBeforeFrames + Buffer.from(bytes).toString("latin1")).slice(
        -KEPT_TEXT,
      );
    this.#parser.add(bytes);
  }

  #deliver(frame: ReceivedFrame): void {
    this.#version = frame.version;
    if (!this.#gone && !this.#speaksAnotherVersion()) this.#reader.read(frame);
  }
}
