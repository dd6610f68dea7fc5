import type { TcpAddress } from "./tcp-address.js";
import { TcpConnection } from "./tcp-connection.js";
import type { Wire } from "./wire.js";

const RETRY_MS = 250;
/** The robot holds the place of a client that has vanished for 2 s, and that may have been the last command. */
const FIRST_PATIENCE_MS = 3000;
/** Time for a robot to restart, and for the computer to join its network again. */
const PATIENCE_MS = 60_000;

/** A robot on Wi-Fi. When a connection drops it makes another, and carries nothing over from the old one. */
class TcpWire implements Wire {
  readonly name: string;
  readonly isNetwork = true;
  onData: Wire["onData"];
  onDrop: Wire["onDrop"];
  onResume: Wire["onResume"];
  onLost: Wire["onLost"];
  /** Why the last connection ended, until there is another. */
  problem: string | undefined;

  readonly #address: TcpAddress;
  readonly #patienceMs: number;
  #connection: TcpConnection;
  #retry: NodeJS.Timeout | undefined;
  /** When it will stop trying. Unset while it is connected. */
  #deadline: number | undefined = performance.now() + FIRST_PATIENCE_MS;

  constructor(address: TcpAddress, patienceMs: number) {
    this.name = address.name;
    this.#address = address;
    this.#patienceMs = patienceMs;
    this.#connection = this.#connect();
  }

  write(bytes: Uint8Array): void {
    this.#connection.write(bytes);
  }

  close(): Promise<void> {
    clearTimeout(this.#retry);
    this.#connection.close();
    return Promise.resolve();
  }

  #connect(): TcpConnection {
    return new TcpConnection(this.#address, {
      onAdmitted: () => this.#resume(),
      onFrame: (bytes) => this.onData?.(bytes),
      onEnd: (reason) => this.#tryAgain(reason),
    });
  }

  #resume(): void {
    this.#deadline = undefined;
    this.problem = undefined;
    this.onResume?.();
  }

  #tryAgain(reason: string): void {
    const isNews = reason !== this.problem;
    this.problem = reason;
    this.#deadline ??= performance.now() + this.#patienceMs;
    if (performance.now() > this.#deadline) return this.onLost?.();
    this.#retry = setTimeout(() => (this.#connection = this.#connect()), RETRY_MS);
    if (isNews) this.onDrop?.(reason);
  }
}

/** Resolves once the robot has answered. */
export function openTcp(address: TcpAddress, patienceMs = PATIENCE_MS): Promise<Wire> {
  const wire = new TcpWire(address, patienceMs);
  return new Promise((resolve, reject) => {
    wire.onResume = (): void => resolve(wire);
    wire.onLost = (): void => reject(new Error(wire.problem));
  });
}
