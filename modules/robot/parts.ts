import { Button } from "../controls/button.js";
import type { Closable } from "../core/ecma419.js";
import type { Host } from "../core/host.js";
import { Inertial } from "../heading/inertial.js";
import type { TrackedGyro } from "../heading/tracked-gyro.js";
import { Positioner } from "../odometry/positioner.js";
import type { RobotConfig } from "./config/config-types.js";
import { checkConfig } from "./config/config.js";
import { withCustomGyro } from "./config/gyro-config.js";
import { Enabling } from "./driving/enabling.js";
import { Joystick } from "./driving/joystick.js";
import { Motors } from "./driving/motors.js";
import { Tunables } from "./driving/tunables.js";
import { AccessPoint, passwordOf } from "./link/access-point.js";
import { Checkpointer } from "./link/checkpointer.js";
import { openLink, type SerialLink } from "./link/serial-link.js";
import { Supervisor } from "./link/supervisor.js";
import { openSensors, type RobotAccelerometer } from "./open-sensors.js";
import { Routines } from "./routines/routines.js";
import { Waits } from "./routines/waits.js";
import { StoredCalibration } from "./storage/stored-calibration.js";
import { TickTimer } from "./tick-timer.js";
import { Tick, type TickListener } from "./tick.js";

const OVERRUN_SECONDS = 0.025;

/** The robots on a host that have not been closed. */
export function openRobots(host: Host): Set<Parts> {
  return host.shared("robots", () => new Set<Parts>());
}

/** Opens all that a Robot is made of, joins it up, and closes it again. */
export class Parts {
  readonly waits: Waits;
  readonly motors: Motors;
  readonly enabling: Enabling;
  readonly joystick: Joystick;
  readonly tunables = new Tunables();
  readonly routines: Routines;
  readonly config: RobotConfig;
  readonly tick: Tick;
  readonly inertial: Inertial;
  readonly accelerometer: RobotAccelerometer | undefined;
  readonly stored: StoredCalibration;

  readonly #host: Host;
  readonly #opened: Closable[] = [];
  readonly #timer: TickTimer;
  readonly #serial: SerialLink | undefined;
  readonly #checkpointer: Checkpointer;

  constructor(host: Host, given: unknown, ownGyro: TrackedGyro | undefined) {
    const { config, warnings } = checkConfig(ownGyro === undefined ? given : withCustomGyro(given, ownGyro));
    const log = (text: string): void => this.tick.log.write(text, this.tick.time);
    this.#host = host;
    this.config = config;
    host.useChip(config.chip);
    for (const warning of warnings) host.log(warning);
    try {
      // The motors come first, so that their pins are low before anything else can fail.
      this.enabling = new Enabling(config.enable === undefined);
      this.motors = new Motors(host, config.motors, this.enabling, log);
      this.#opened.push(this.motors, this.enabling);
      this.joystick = new Joystick(host.clock, this.enabling);
      const buttonPin = config.enable?.pin;
      if (buttonPin !== undefined)
        this.#opened.push(new Button(host, buttonPin, () => this.enabling.toggle()));

      const { gyro, wheels, dials, accelerometer } = openSensors(host, config, this.#opened, ownGyro);
      const { fullTurnCcw, fullTurnCw } = config.gyro;
      ownGyro?.stopAutoUpdate();
      this.accelerometer = accelerometer;
      this.inertial = new Inertial(gyro, { fullTurnCcw, fullTurnCw });
      this.tick = new Tick({
        gyro,
        positioner: new Positioner({ inertial: this.inertial, wheels }),
        dials,
        overrunAfter: OVERRUN_SECONDS,
        log: host.log,
        onError: (): void => (config.enable ? this.enabling.disable() : this.motors.pause()),
      });

      this.tick.log.hide(passwordOf(host, config.wifi));
      this.waits = new Waits((listener) => this.listen(listener));
      this.routines = new Routines({
        clock: host.clock,
        waits: this.waits,
        enabling: this.enabling,
        motors: this.motors,
        log,
        fail: (error): void => this.tick.fail(error),
      });

      const supervisor = new Supervisor(host.clock, this.enabling, log);
      this.stored = new StoredCalibration(host, config, this.tick, this.tunables, () => {
        if (config.enable || supervisor.hasClient) this.motors.pause();
      });
      this.#timer = new TickTimer(host.clock, this.tick);
      this.#opened.push(this.stored, this.#timer);
      this.stored.load();
      this.#checkpointer = new Checkpointer(this.tick);
      const station = {
        config,
        warnings,
        tick: this.tick,
        timer: this.#timer,
        stored: this.stored,
        accelerometer,
        enabling: this.enabling,
        joystick: this.joystick,
        tunables: this.tunables,
        checkpointer: this.#checkpointer,
        supervisor,
      };
      this.#serial = config.serial && openLink(host, config.serial, station);
      if (this.#serial) this.#opened.push(this.#serial);
      const warn = (message: string): void => {
        warnings.push(message);
        log(message);
      };
      if (config.wifi) this.#opened.push(new AccessPoint(host, config.wifi, station, warn));
      openRobots(host).add(this);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  start(): void {
    if (!openRobots(this.#host).has(this)) throw new Error("the robot is closed");
    this.#timer.start(() => {
      // The port says nothing until its FIFO has 3 ms of room left at 115200 baud. Emptied, it has 11 ms.
      this.#serial?.onReadable();
      this.#checkpointer.flush();
    });
  }

  /** Calls the listener at the end of every tick. Returns a function that removes it. */
  listen(listener: TickListener): () => void {
    const { tick } = this;
    tick.listeners = [...tick.listeners, listener];
    return () => {
      tick.listeners = tick.listeners.filter((other) => other !== listener);
    };
  }

  close(): void {
    openRobots(this.#host).delete(this);
    for (const part of this.#opened.splice(0).reverse()) part.close();
  }
}
