// A bad radio, between a client and a server that the test started. Both are on loopback.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { FrameParser } from "#dist/hosts/desktop/serial/frame-parser.js";
import { Random } from "#dist/hosts/desktop/virtual/random.js";

/** Merges what comes in a few milliseconds, and passes it on in pieces that end anywhere in a frame. */
export class FlakyProxy {
  /** Told each command, once the whole of it has been passed to the robot. */
  onCommand = () => {};
  #random = new Random(7);
  #server = createServer({ noDelay: true }, (socket) => this.#join(socket));
  #target;
  #pairs = new Set();
  #stalledUntil = { toRobot: 0, fromRobot: 0 };

  async listen(target) {
    this.#target = target;
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    this.url = `tcp://127.0.0.1:${this.#server.address().port}`;
    return this;
  }

  stall(seconds, ways = ["toRobot", "fromRobot"]) {
    for (const way of ways) this.#stalledUntil[way] = performance.now() + 1000 * seconds;
    return sleep(1000 * seconds);
  }

  /** Ends each connection, and loses what it was holding. */
  cut() {
    for (const { sockets } of this.#pairs) sockets.forEach((socket) => socket.destroy());
  }

  /** Each connection carries nothing more, and neither end is told. */
  abandon() {
    for (const pair of this.#pairs) pair.isAbandoned = true;
  }

  async close() {
    this.cut();
    if (this.#server.listening) await once(this.#server.close(), "close");
  }

  async #join(client) {
    const robot = connect({ port: this.#target, host: "127.0.0.1", noDelay: true });
    const pair = { sockets: [client, robot], isAbandoned: false };
    const tell = ({ bytes }) => this.onCommand(JSON.parse(bytes.subarray(6)));
    const commands = new FrameParser(tell, { waitsForEver: true });
    this.#pairs.add(pair);
    await Promise.all([
      this.#carry(pair, "toRobot", client, robot, (piece) => commands.add(piece)),
      this.#carry(pair, "fromRobot", robot, client),
    ]);
    this.#pairs.delete(pair);
  }

  async #carry(pair, way, from, to, onPiece) {
    let held = Buffer.alloc(0);
    from.on("data", (bytes) => (held = Buffer.concat([held, bytes]))).on("error", () => {});
    while (!to.destroyed) {
      await sleep(2 + 8 * this.#random.uniform());
      if (pair.isAbandoned || to.destroyed || performance.now() < this.#stalledUntil[way]) continue;
      if (held.length === 0 && from.destroyed) return to.destroySoon();
      const piece = held.subarray(0, Math.ceil(1.5 * held.length * this.#random.uniform()));
      held = held.subarray(piece.length);
      to.write(piece);
      onPiece?.(piece);
    }
  }
}
