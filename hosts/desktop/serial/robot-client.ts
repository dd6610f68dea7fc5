import { EventEmitter } from "node:events";
import { asSection } from "../../../modules/core/checks.js";
import type { Info } from "../../../modules/robot/link/commands.js";
import {
  FrameType,
  HEADER,
  jsonFrame,
  PROTOCOL_VERSION,
  type Reply,
} from "../../../modules/robot/link/frames.js";
import { type HealthMessage, readHealth } from "../../../modules/robot/link/health-frame.js";
import { readLine, TEXT } from "../../../modules/robot/link/log-frame.js";
import {
  type FixMessage,
  type PublishedPart,
  type RawMessage,
  readFix,
  readRaw,
  readState,
  type StateMessage,
} from "../../../modules/robot/link/stream-frames.js";
import type { Checkpoint } from "../../../modules/robot/link/checkpointer.js";
import type { TunableMessage } from "../../../modules/robot/link/streamer.js";
import type { LogLine } from "../../../modules/robot/log.js";
import { FrameParser, type ReceivedFrame } from "./frame-parser.js";

/** A command that gets no answer is sent again. */
const TRIES = 6;
/** Sent again, a measurement would count twice, and the others could undo what a driver has done since. */
const SENT_ONCE = ["addMeasurement", "enable", "setJoystick"];
/** Opening a board's USB port resets it, so the first answer has to wait for it to boot. */
const FIRST_TRIES = 10;
const REPLY_TIMEOUT_MS = 600;
/** Characters of a board's own messages that are kept, to show if it never answers. */
const KEPT_TEXT = 400;
/** A stream starts with the lines that the robot has kept, which are fewer than this. */
const REMEMBERED_LINES = 32;

/** The robot has understood a command, and will not do it. */
export class Refusal extends Error {}

/** A serial port, or whatever stands in for one. */
export interface Wire {
  readonly name: string;
  onData?: (bytes: Uint8Array) => void;
  /** Called if the other end goes away. */
  onLost?: () => void;
  /** A wire that takes its time says when it has finished. */
  write(bytes: Uint8Array): Promise<void> | void;
  close(): Promise<void>;
}

/** What the robot's own code has published, by name. */
export interface Values {
  readonly values: Readonly<Record<string, number>>;
}

interface Events {
  /** The robot has just started. */
  hello: [];
  /** With the uncertainty from the latest health. */
  state: [StateMessage & Values & Pick<HealthMessage, "uncertainty">];
  health: [HealthMessage];
  raw: [RawMessage & Values];
  fix: [FixMessage];
  checkpoint: [Checkpoint];
  log: [LogLine];
  /** Each one when a stream starts, and then each that is declared or changes. */
  tunable: [TunableMessage];
  lost: [Error];
}

/** The desktop's end of the serial protocol. */
export class RobotClient extends EventEmitter<Events> {
  readonly #wire: Wire;
  readonly #parser = new FrameParser((frame) => this.#deliver(frame));
  readonly #waiting = new Map<number, (outcome: Reply | Error) => void>();
  /** Replies to an earlier client may still be on the line. */
  #nextId = Date.now() % 1e6;
  #gone: Error | undefined;
  /** Of the last sound frame. */
  #version: number | undefined;
  #textBeforeFrames = "";
  #names: readonly string[] = [];
  /** The latest for each name, by its index. */
  readonly #values = new Map<number, number>();
  #isAskingForNames = false;
  #health: HealthMessage | undefined;
  #seenLines: string[] = [];

  constructor(wire: Wire) {
    super();
    this.#wire = wire;
    wire.onData = (bytes): void => this.#receive(bytes);
    wire.onLost = (): void => {
      const error = new Error(`lost the connection to ${wire.name}`);
      if (this.#end(error)) this.emit("lost", error);
    };
  }

  async request<Result = null>(command: string, args: object = {}): Promise<Result> {
    const id = this.#nextId++;
    const { bytes } = jsonFrame(FrameType.command, { ...args, id, command });
    const usual = this.#version === undefined ? FIRST_TRIES : TRIES;
    const allowed = SENT_ONCE.includes(command) ? 1 : usual;
    for (let tries = 0; tries < allowed; tries++) {
      const outcome = this.#gone ?? (await this.#send(id, bytes));
      if (outcome instanceof Error) throw outcome;
      if (outcome?.started === false) throw new Error(String(outcome.error));
      if (outcome?.error !== undefined)
        throw new Refusal(`the robot refused ${command}: ${String(outcome.error)}`);
      if (outcome) return outcome.result as Result;
      if ((this.#version ?? PROTOCOL_VERSION) !== PROTOCOL_VERSION)
        throw new Error(
          `the robot speaks protocol ${this.#version}, and this reckon speaks ${PROTOCOL_VERSION}`,
        );
    }
    throw new Error(`no answer on ${this.#wire.name}; ${this.#adviseOnSilence()}`);
  }

  async close(): Promise<void> {
    this.#end(new Error("the connection is closed"));
    await this.#wire.close();
  }

  #adviseOnSilence(): string {
    const text =
      this.#version === undefined ? this.#textBeforeFrames.match(/[ -~]{12,}/g)?.at(-1) : undefined;
    if (text === undefined)
      return "check the power, the baud rate, that TX goes to RX, and that a robot on its USB port has a release build";
    return `the board last said ${JSON.stringify(text.slice(0, 120))}; check that it runs Reckon, with this port in its config`;
  }

  #send(id: number, bytes: Uint8Array): Promise<Reply | Error | undefined> {
    return new Promise((resolve) => {
      let timer: NodeJS.Timeout | undefined;
      const finish = (outcome?: Reply | Error): void => {
        clearTimeout(timer);
        this.#waiting.delete(id);
        resolve(outcome);
      };
      this.#waiting.set(id, finish);
      void Promise.resolve(this.#wire.write(bytes)).then(() => {
        if (this.#waiting.get(id) === finish) timer = setTimeout(finish, REPLY_TIMEOUT_MS);
      });
    });
  }

  #end(error: Error): boolean {
    if (this.#gone) return false;
    this.#gone = error;
    for (const finish of [...this.#waiting.values()]) finish(error);
    return true;
  }

  #receive(bytes: Uint8Array): void {
    if (this.#version === undefined)
      this.#textBeforeFrames = (this.#textBeforeFrames + Buffer.from(bytes).toString("latin1")).slice(
        -KEPT_TEXT,
      );
    this.#parser.add(bytes);
  }

  #deliver({ version, type, bytes }: ReceivedFrame): void {
    this.#version = version;
    if (this.#gone || version !== PROTOCOL_VERSION) return;
    let announce: (() => void) | undefined;
    try {
      announce = this.#decode(type, bytes);
    } catch {
      // A frame that is whole but makes no sense is dropped, like noise.
    }
    announce?.();
  }

  /** Throws if the payload is not what its type says. Otherwise it gives what tells the listeners. */
  #decode(type: number, bytes: Buffer): (() => void) | undefined {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const json = (): object => asSection("a message", JSON.parse(bytes.toString("latin1", HEADER)));
    const tell =
      <Message>(message: Message, listener: (message: Message) => unknown) =>
      (): void =>
        void listener(message);
    switch (type) {
      case FrameType.reply:
        return tell(json() as Reply, (reply) => this.#waiting.get(reply.id ?? NaN)?.(reply));
      case FrameType.hello:
        return tell(json(), () => this.#greet());
      case FrameType.state:
        return tell(readState(view), (state) =>
          this.emit("state", { ...this.#withValues(state), uncertainty: this.#health?.uncertainty }),
        );
      case FrameType.raw:
        return tell(readRaw(view), (raw) => this.emit("raw", this.#withValues(raw)));
      case FrameType.health:
        this.#health = readHealth(view);
        return tell(this.#health, (health) => this.emit("health", health));
      case FrameType.fix:
        return tell(readFix(view), (fix) => this.emit("fix", fix));
      case FrameType.checkpoint:
        return tell(json() as Checkpoint, (checkpoint) => this.emit("checkpoint", checkpoint));
      case FrameType.log:
        return tell(readLine(view, bytes.toString("utf8", TEXT)), (line) => this.#showLine(line));
      case FrameType.tunable:
        return tell(json() as TunableMessage, (tunable) => this.emit("tunable", tunable));
      case FrameType.names:
        this.#names = (json() as { names: unknown[] }).names.map(String);
    }
    return undefined;
  }

  #greet(): void {
    this.#names = [];
    this.#values.clear();
    this.#seenLines = [];
    this.emit("hello");
  }

  #showLine(line: LogLine): void {
    const key = JSON.stringify(line);
    if (this.#seenLines.includes(key)) return;
    this.#seenLines = [...this.#seenLines.slice(1 - REMEMBERED_LINES), key];
    this.emit("log", line);
  }

  #withValues<Message extends PublishedPart>(message: Message): Message & Values {
    for (const [index, value] of message.published) {
      this.#values.set(index, value);
      if (index >= this.#names.length && !this.#isAskingForNames) void this.#askForNames();
    }
    const entries = this.#names.flatMap((name, index) =>
      this.#values.has(index) ? [[name, this.#values.get(index)]] : [],
    );
    return { ...message, values: Object.fromEntries(entries) as Values["values"] };
  }

  /** The frame that had them was lost to noise. */
  async #askForNames(): Promise<void> {
    this.#isAskingForNames = true;
    const info = await this.request<Info>("info").catch(() => undefined);
    if (Array.isArray(info?.published)) this.#names = info.published.map(String);
    this.#isAskingForNames = false;
  }
}
