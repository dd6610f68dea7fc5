/** The parts of the SDK's Wi-Fi and of ECMA-419's sockets that Reckon uses. A host passes in real ones or mocks. */
import type { Closable } from "./ecma419.js";

export interface TcpOptions {
  /** A socket from a listener, which is closed by this. */
  from: TcpIO;
  nodelay?: boolean;
  /** Is given all the bytes that are waiting, not only the new ones. */
  onReadable?: (waiting: number) => void;
  onWritable?: (space: number) => void;
  /** The peer has gone. It comes only once all that the peer sent has been read. */
  onError?: () => void;
}

export interface TcpIO extends Closable {
  readonly remoteAddress: string | undefined;
  /** Fills the whole buffer, and throws if that much has not come. */
  read(buffer: Uint8Array): number | undefined;
  /** Throws, and sends nothing, when the buffer does not fit. */
  write(buffer: Uint8Array): unknown;
}

export interface ListenerOptions {
  port: number;
  onReadable?: (waiting: number) => void;
}

export interface ListenerIO extends Closable {
  read(): TcpIO | undefined;
}

export interface Sockets {
  /** Throws "no network" until the access point is up. */
  readonly Listener: new (options: ListenerOptions) => ListenerIO;
  readonly TCP: new (options: TcpOptions) => TcpIO;
}

export interface Radio extends Sockets {
  readonly WiFi: {
    /** With no password it is open. */
    accessPoint(options: { ssid: string; password?: string }): void;
    /** 0 turns the access point off. */
    mode: number;
  };
  /** The password that the build was given, for a config that has none. */
  getPassword(): string | undefined;
}
