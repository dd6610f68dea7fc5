/** Starts a program so that an error is never silent. Uncaught on a board, it would restart the chip, for ever. */
import { silenceMotor } from "../controls/motor-outputs.js";
import { asSection } from "../core/checks.js";
import type { Host } from "../core/host.js";
import { rescuePassword, rescueSerial, rescueWifi } from "./config/config.js";
import { PinLedger } from "./config/config-section.js";
import { parseMotors } from "./config/motor-config.js";
import { AccessPoint, passwordOf } from "./link/access-point.js";
import { openLink, type SerialLink } from "./link/serial-link.js";
import { explain } from "./log.js";
import { openRobots } from "./parts.js";
import type { Robot } from "./robot.js";
import { Cancelled } from "./routines/wait.js";

const MAX_MESSAGE_LENGTH = 360;

/** A program that threw at start. Until it is closed, its links answer every command with its message. */
export class StartFailure {
  readonly message: string;

  readonly #link: SerialLink | undefined;
  readonly #wifi: AccessPoint | undefined;

  constructor(host: Host, config: unknown, error: unknown) {
    const wifi = rescueWifi(config);
    this.message = explain(error, MAX_MESSAGE_LENGTH, rescuePassword(config) ?? passwordOf(host, wifi));
    host.log(`the robot did not start: ${this.message}`);
    this.#wifi = wifi && new AccessPoint(host, wifi, this.message, host.log);
    try {
      this.#link = openLink(host, rescueSerial(config, host.chip), this.message);
    } catch (linkError) {
      host.log(`nor did its serial link: ${explain(linkError, MAX_MESSAGE_LENGTH)}`);
    }
  }

  close(): void {
    this.#link?.close();
    this.#wifi?.close();
  }
}

/** Stops the motors, and calls `main`. If that throws, any robot that it made is closed, which stops its motors and frees its port. */
export function startRobot(
  host: Host,
  config: unknown,
  main: (host: Host, config: unknown) => Robot,
): Robot | StartFailure {
  silenceMotors(host, config);
  try {
    return main(host, config);
  } catch (error) {
    for (const robot of [...openRobots(host)]) robot.close();
    return new StartFailure(host, config, error);
  }
}

/**
 * XS calls a global `abort` before an uncaught error restarts the chip, which would leave the PWM running. If that
 * returns false, the program goes on.
 */
export function abortHook(host: Host): (status: string, error: unknown) => boolean {
  return (status, error) => {
    // A helper that its routine had yet to await is cancelled with it, and that is no error.
    if (status === "unhandled rejection" && error instanceof Cancelled) return false;
    for (const robot of openRobots(host)) robot.motors.close();
    return true;
  };
}

/** After the watchdog's restart the motors still run, and the user's files may hang before they make a Robot. */
function silenceMotors(host: Host, config: unknown): void {
  try {
    const motors = parseMotors(asSection("robot", config).motors ?? [], new PinLedger(host.chip));
    for (const motor of motors) silenceMotor(host, motor);
  } catch {
    // Making the Robot meets the same fault, and reports it.
  }
}
