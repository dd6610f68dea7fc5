import { messageOf } from "../../core/checks.js";
import type { SerialIO } from "../../core/ecma419.js";
import type { Host } from "../../core/host.js";
import type { SerialConfig } from "../config/config-types.js";
import { Link, type Served } from "./link.js";

/** Opens the link to a robot, or to the message of one that did not start. A debug build may have no port for it. */
export function openLink(host: Host, config: SerialConfig, served: Served): SerialLink | undefined {
  try {
    return new SerialLink(host, config, served);
  } catch (error) {
    if (config.port !== 0 || !messageOf(error).includes("port in use")) throw error;
    host.log(
      "serial port 0 carries the debugger in a debug build, so the robot runs with no link; " +
        "flash a release build, or move the link to port 1",
    );
    return undefined;
  }
}

/** The link on a serial port. */
export class SerialLink extends Link {
  readonly #port: SerialIO;

  constructor(host: Host, config: SerialConfig, served: Served) {
    const port = new host.io.Serial({
      ...config,
      // The SDK gives port 2's pins to UART 2 but its bytes to UART 1, and any UART can use any pins.
      port: config.port === 2 ? 1 : config.port,
      format: "buffer",
      onReadable: (): void => this.onReadable(),
      onWritable: (space): void => this.onWritable(space),
    });
    super(host.clock, port, served);
    this.#port = port;
    this.sayHello();
  }

  override close(): void {
    super.close();
    this.#port.close();
  }
}
