/** A serial port, a network, or whatever stands in for one. */
export interface Wire {
  readonly name: string;
  /** A network loses no bytes. It stalls, or it drops the connection and makes another. */
  readonly isNetwork?: boolean;
  onData?: (bytes: Uint8Array) => void;
  /** Called when a network drops the connection, and with each new reason why it has not made another. */
  onDrop?: (reason: string) => void;
  onResume?: () => void;
  /** Called if the other end goes away for good. */
  onLost?: () => void;
  /** A wire that takes its time says when it has finished. */
  write(bytes: Uint8Array): Promise<void> | void;
  close(): Promise<void>;
}
