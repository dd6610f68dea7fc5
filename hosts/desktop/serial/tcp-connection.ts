import { connect, type Socket } from "node:net";
import { FrameType, HEADER, jsonFrame, type Reply } from "../../../modules/robot/link/frames.js";
import { FrameParser, type ReceivedFrame } from "./frame-parser.js";
import type { TcpAddress } from "./tcp-address.js";

/** Longer than a radio's ordinary stalls. A robot that restarts closes nothing, so only this silence shows it. */
export const MAX_STALL_MS = 5000;
/** Short enough that no other client can put this one out, and too long to keep a robot enabled. */
const IDLE_MS = 750;
const PING = jsonFrame(FrameType.command, { command: "getTiming" }).bytes;

export interface ConnectionEvents {
  /** The robot has taken this client. */
  onAdmitted(): void;
  /** Always whole, so that what reads it need not wait through a stall. */
  onFrame(bytes: Uint8Array): void;
  /** Called once, unless this end closed it. */
  onEnd(reason: string): void;
}

function replyIn({ type, bytes }: ReceivedFrame): Partial<Reply> | undefined {
  try {
    return type === FrameType.reply ? (JSON.parse(bytes.toString("latin1", HEADER)) as Reply) : undefined;
  } catch {
    return undefined;
  }
}

/** One connection to a robot, which keeps itself in use and notices when it has died. */
export class TcpConnection {
  readonly #name: string;
  readonly #events: ConnectionEvents;
  readonly #socket: Socket;
  readonly #idle = setInterval(() => this.write(PING), IDLE_MS);
  readonly #silence = setTimeout(() => this.#fail(), MAX_STALL_MS);
  #isAdmitted = false;
  #isClosed = false;

  constructor({ name, host, port }: TcpAddress, events: ConnectionEvents) {
    const parser = new FrameParser((frame) => this.#receive(frame), { waitsForEver: true });
    this.#name = name;
    this.#events = events;
    this.#socket = connect({ host, port, noDelay: true })
      .on("data", (bytes: Buffer) => parser.add(bytes))
      .on("error", (error: NodeJS.ErrnoException) => this.#fail(error.code))
      .on("close", () => this.#fail());
    this.write(PING);
  }

  write(bytes: Uint8Array): void {
    if (this.#isClosed) return;
    this.#idle.refresh();
    this.#socket.write(bytes);
  }

  close(): void {
    this.#isClosed = true;
    clearInterval(this.#idle);
    clearTimeout(this.#silence);
    this.#socket.destroy();
  }

  #receive(frame: ReceivedFrame): void {
    if (this.#isClosed) return;
    const firstReply = this.#isAdmitted ? undefined : replyIn(frame);
    if (firstReply?.busy)
      return this.#end(`${this.#name} refused the connection: ${String(firstReply.error)}`);
    this.#silence.refresh();
    this.#events.onFrame(frame.whole);
    if (!firstReply) return;
    this.#isAdmitted = true;
    this.#events.onAdmitted();
  }

  #fail(code?: string): void {
    if (this.#isAdmitted) return this.#end(`the link to ${this.#name} has dropped`);
    const advice = 'join the robot\'s Wi-Fi network, and check that it is on and has "wifi" in its config';
    this.#end(`no answer from ${this.#name}${code ? ` (${code})` : ""}; ${advice}`);
  }

  #end(reason: string): void {
    if (this.#isClosed) return;
    this.close();
    this.#events.onEnd(reason);
  }
}
