/** Starts a program so that an error is never silent. Uncaught on a board, it would restart the chip, for ever. */
import type { Host } from "../core/host.js";
import { rescueSerial } from "./config/config.js";
import { openLink, type SerialLink } from "./link/serial-link.js";
import { explain } from "./log.js";
import { openRobots } from "./parts.js";
import type { Robot } from "./robot.js";

const MAX_MESSAGE_LENGTH = 360;

/** A program that threw at start. Until it is closed, the serial link answers every command with its message. */
export class StartFailure {
  readonly message: string;

  readonly #link: SerialLink | undefined;

  constructor(host: Host, config: unknown, error: unknown) {
    this.message = explain(error, MAX_MESSAGE_LENGTH);
    host.log(`the robot did not start: ${this.message}`);
    try {
      this.#link = openLink(host, rescueSerial(config, host.chip), this.message);
    } catch (linkError) {
      host.log(`nor did its serial link: ${explain(linkError, MAX_MESSAGE_LENGTH)}`);
    }
  }

  close(): void {
    this.#link?.close();
  }
}

/** Calls `main`. If that throws, any robot that it made is closed, which stops its motors and frees its port. */
export function startRobot(
  host: Host,
  config: unknown,
  main: (host: Host, config: unknown) => Robot,
): Robot | StartFailure {
  try {
    return main(host, config);
  } catch (error) {
    for (const robot of [...openRobots(host)]) robot.close();
    return new StartFailure(host, config, error);
  }
}
