/** What a link needs of a serial port or a socket. Neither call waits. */
export interface ByteStream {
  /** Fills as much of the buffer as it can, and says how much. */
  read(buffer: Uint8Array): number | undefined;
  /** Throws, and sends nothing, if the bytes do not fit. */
  write(bytes: Uint8Array): void;
}
