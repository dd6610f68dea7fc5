import type { Clock, Timer } from "../../core/clock.js";
import type { ListenerIO, Radio } from "../../core/radio.js";
import { finish } from "../../core/job.js";
import { FirstFrame } from "./first-frame.js";
import { encodeFrame, FrameType, LONG_FRAME, type Reply } from "./frames.js";
import { Link, type Served } from "./link.js";
import { TcpConnection } from "./tcp-connection.js";

/** Seconds of silence after which a client gives way to the next. */
const GIVE_WAY_AFTER = 2;
/** Seconds that a newcomer has for its first frame. It is longer than a radio's ordinary stalls. */
const FIRST_FRAME_WITHIN = 5;
/** Seconds for which a refused connection stays open. Closing it at once could take its reply away unread. */
const REFUSED_FOR = 0.5;
const MAX_REFUSED = 4;
/** TCP damages nothing, so a client that sends this many bytes of noise is not speaking the protocol. */
const MAX_NOISE = 4096;
/** The stream's frames go out together, this often. */
const BATCH_MS = 60;
const BUSY: Reply = Object.freeze({ id: null, error: "the robot has another client", busy: true });

interface Visitor {
  readonly connection: TcpConnection;
  readonly since: number;
}

/** Serves the link to one TCP client at a time. */
export class TcpServer {
  readonly #clock: Clock;
  readonly #radio: Radio;
  readonly #served: Served;
  readonly #listener: ListenerIO;
  readonly #timer: Timer;
  readonly #refusal = finish(encodeFrame(FrameType.reply, { ...BUSY }));
  #client: Visitor | undefined;
  #link: Link | undefined;
  /** It has yet to send a frame, and until then it can neither command the robot nor put the client out. */
  #newcomer: Visitor | undefined;
  /** Oldest first. */
  readonly #refused: Visitor[] = [];
  #hasSaidHello = false;

  constructor(clock: Clock, radio: Radio, port: number, served: Served) {
    this.#clock = clock;
    this.#radio = radio;
    this.#served = served;
    this.#listener = new radio.Listener({ port, onReadable: (waiting): void => this.#acceptAll(waiting) });
    this.#timer = clock.repeat(() => this.#tend(), BATCH_MS);
  }

  close(): void {
    this.#timer.cancel();
    this.#listener.close();
    this.#dropNewcomer();
    this.#dropClient();
    for (const { connection } of this.#refused.splice(0)) connection.close();
  }

  #acceptAll(waiting: number): void {
    for (let count = 0; count < waiting; count++) {
      const accepted = this.#listener.read();
      if (!accepted) continue;
      try {
        this.#receive({ connection: new TcpConnection(this.#radio, accepted), since: this.#clock.now() });
      } catch {
        // The peer has gone already.
        accepted.close();
      }
    }
  }

  #receive(visitor: Visitor): void {
    const isNewcomerFresh = visitor.since - (this.#newcomer?.since ?? -Infinity) < GIVE_WAY_AFTER;
    if (isNewcomerFresh || this.#isClientTalking()) return this.#refuse(visitor.connection);
    const firstFrame = new FirstFrame();
    this.#dropNewcomer();
    this.#newcomer = visitor;
    visitor.connection.events = {
      onReadable: (): void => this.#judge(visitor, firstFrame),
      onGone: (): void => this.#dropNewcomer(),
    };
  }

  #judge(visitor: Visitor, firstFrame: FirstFrame): void {
    const verdict = firstFrame.readFrom(visitor.connection);
    if (verdict === "unfinished") return;
    if (verdict === "bad") return this.#dropNewcomer();
    visitor.connection.putBack(firstFrame.bytes);
    visitor.connection.events.onReadable = undefined;
    if (firstFrame.bytes.length <= LONG_FRAME) this.#admit(visitor);
    else this.#clock.after(() => this.#admit(visitor), 0);
  }

  #admit(visitor: Visitor): void {
    const { connection } = visitor;
    if (visitor !== this.#newcomer) return;
    this.#newcomer = undefined;
    if (this.#isClientTalking()) return this.#refuse(connection);
    this.#dropClient();
    const link = new Link(this.#clock, connection, this.#served, { isBatched: true });
    this.#link = link;
    this.#client = { connection, since: this.#clock.now() };
    connection.events = {
      onReadable: (): void => link.onReadable(),
      // The first reply need not wait for a batch.
      onWritable: (): void => {
        connection.events.onWritable = undefined;
        link.onWritable(connection.space);
      },
      onGone: (): void => this.#dropClient(),
    };
    link.onWritable(connection.space);
    // A hello says that the robot has started afresh, which is news only to its first client.
    if (!this.#hasSaidHello) link.sayHello();
    this.#hasSaidHello = true;
    link.onReadable();
  }

  #refuse(connection: TcpConnection): void {
    const tell = (): void => {
      if (connection.space < this.#refusal.length) return;
      connection.events = {};
      try {
        connection.write(this.#refusal);
      } catch {
        // The peer has gone already.
      }
    };
    if (this.#refused.length === MAX_REFUSED) this.#refused.shift()?.connection.close();
    this.#refused.push({ connection, since: this.#clock.now() });
    connection.events = { onWritable: tell };
    tell();
  }

  #isClientTalking(): boolean {
    const heardAt = this.#link?.heardAt ?? this.#client?.since ?? -Infinity;
    return this.#clock.now() - heardAt < GIVE_WAY_AFTER;
  }

  #tend(): void {
    if (this.#link && this.#link.noise > MAX_NOISE) this.#dropClient();
    if (this.#client) this.#link?.onWritable(this.#client.connection.space);
    if (this.#newcomer && this.#ageOf(this.#newcomer) > FIRST_FRAME_WITHIN) this.#dropNewcomer();
    if (this.#refused.length > 0 && this.#ageOf(this.#refused[0]) > REFUSED_FOR)
      this.#refused.shift()?.connection.close();
  }

  #ageOf({ since }: Visitor): number {
    return this.#clock.now() - since;
  }

  #dropNewcomer(): void {
    this.#newcomer?.connection.close();
    this.#newcomer = undefined;
  }

  #dropClient(): void {
    this.#link?.hangUp();
    this.#client?.connection.close();
    this.#link = undefined;
    this.#client = undefined;
  }
}
