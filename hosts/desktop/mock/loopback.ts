import type { ListenerIO, ListenerOptions, Sockets, TcpIO } from "../../../modules/core/radio.js";

/** The simulator's listener binds every interface, and has no password before it. This one closes other computers' connections. */
export function loopbackOnly({ Listener, TCP }: Sockets): Sockets {
  class LoopbackListener {
    readonly #listener: ListenerIO;

    constructor(options: ListenerOptions) {
      this.#listener = new Listener(options);
    }

    read(): TcpIO | undefined {
      const socket = this.#listener.read();
      if (!socket || socket.remoteAddress?.startsWith("127.")) return socket;
      socket.close();
      return undefined;
    }

    close(): void {
      this.#listener.close();
    }
  }
  return { Listener: LoopbackListener, TCP };
}
