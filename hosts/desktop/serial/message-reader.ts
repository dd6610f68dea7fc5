import type { EventEmitter } from "node:events";
import { asSection } from "../../../modules/core/checks.js";
import type { Info } from "../../../modules/robot/link/commands.js";
import { FrameType, HEADER, type Reply } from "../../../modules/robot/link/frames.js";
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
import type { ReceivedFrame } from "./frame-parser.js";

/** A stream starts with the lines that the robot has kept, which are fewer than this. */
const REMEMBERED_LINES = 32;

/** What the robot's own code has published, by name. */
export interface Values {
  readonly values: Readonly<Record<string, number>>;
}

export interface Messages {
  reply: [Reply];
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
}

type Listeners = Pick<EventEmitter<Messages>, "emit">;

/** Turns frames into messages, with what earlier ones have said: the published names, and the lines already seen. */
export class MessageReader {
  readonly #listeners: Listeners;
  readonly #askForInfo: () => Promise<Info>;
  #names: readonly string[] = [];
  /** The latest for each name, by its index. */
  readonly #values = new Map<number, number>();
  #isAskingForNames = false;
  #health: HealthMessage | undefined;
  #seenLines: string[] = [];

  constructor(listeners: Listeners, askForInfo: () => Promise<Info>) {
    this.#listeners = listeners;
    this.#askForInfo = askForInfo;
  }

  read({ type, bytes }: ReceivedFrame): void {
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
        return tell(json() as Reply, (reply) => this.#listeners.emit("reply", reply));
      case FrameType.hello:
        return tell(json(), () => this.#greet());
      case FrameType.state:
        return tell(readState(view), (state) =>
          this.#listeners.emit("state", {
            ...this.#withValues(state),
            uncertainty: this.#health?.uncertainty,
          }),
        );
      case FrameType.raw:
        return tell(readRaw(view), (raw) => this.#listeners.emit("raw", this.#withValues(raw)));
      case FrameType.health:
        this.#health = readHealth(view);
        return tell(this.#health, (health) => this.#listeners.emit("health", health));
      case FrameType.fix:
        return tell(readFix(view), (fix) => this.#listeners.emit("fix", fix));
      case FrameType.checkpoint:
        return tell(json() as Checkpoint, (checkpoint) => this.#listeners.emit("checkpoint", checkpoint));
      case FrameType.log:
        return tell(readLine(view, bytes.toString("utf8", TEXT)), (line) => this.#showLine(line));
      case FrameType.tunable:
        return tell(json() as TunableMessage, (tunable) => this.#listeners.emit("tunable", tunable));
      case FrameType.names:
        this.#names = (json() as { names: unknown[] }).names.map(String);
    }
    return undefined;
  }

  #greet(): void {
    this.#names = [];
    this.#values.clear();
    this.#seenLines = [];
    this.#listeners.emit("hello");
  }

  #showLine(line: LogLine): void {
    const key = JSON.stringify(line);
    if (this.#seenLines.includes(key)) return;
    this.#seenLines = [...this.#seenLines.slice(1 - REMEMBERED_LINES), key];
    this.#listeners.emit("log", line);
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
    const info = await this.#askForInfo().catch(() => undefined);
    if (Array.isArray(info?.published)) this.#names = info.published.map(String);
    this.#isAskingForNames = false;
  }
}
