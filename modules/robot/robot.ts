import type { Motor } from "../controls/motor.js";
import type { PotDial } from "../controls/pot-dial.js";
import { checkChoice, checkFunction, checkOptions } from "../core/checks.js";
import { checkHost, type Host } from "../core/host.js";
import type { Inertial } from "../heading/inertial.js";
import type { TrackedGyro } from "../heading/tracked-gyro.js";
import type { Measurement } from "../odometry/measurement.js";
import type { Pose } from "../odometry/pose.js";
import type { Uncertainty } from "../odometry/pose-covariance.js";
import type { Positioner } from "../odometry/positioner.js";
import type { RobotConfig } from "./config/config-types.js";
import type { JoystickState } from "./driving/joystick.js";
import type { Tunable } from "./driving/tunables.js";
import type { HealthReport } from "./health.js";
import { finish } from "../core/job.js";
import type { LogLine } from "./log.js";
import type { RobotAccelerometer } from "./open-sensors.js";
import { Parts } from "./parts.js";
import type { Running, RunOptions, ScopedRoutine } from "./routines/routines.js";
import { Scope } from "./routines/scope.js";
import { changeSettings, readSettings, type Settings, type SettingsChange } from "./settings.js";
import type { Tick, TickListener } from "./tick.js";

export interface RobotOptions {
  host: Host;
  /** The `robot` section of a manifest's config. It is checked here. */
  config: unknown;
  /** A gyro that you made, in place of the config's. The robot updates it, and closes it when it closes. */
  gyro?: TrackedGyro;
}

export interface RobotHealth extends HealthReport {
  /** Whether the motors may run. `getHealth` always gives it. */
  readonly enabled?: boolean;
  /** The last error that a listener threw, with its file and line where there are any. */
  readonly lastError: string | undefined;
  /** The latest log lines and errors, oldest first. */
  readonly log: readonly LogLine[];
  /** Log lines that came too fast, and published values under names for which there was no room. */
  readonly dropped: { readonly lines: number; readonly values: number };
}

/** `own` is the robot as this routine sees it: the waits, motors, routines and listeners that it gives can be cancelled. */
export type Routine = (own: Robot) => Promise<unknown>;

/**
 * The firmware, as robot code sees it. A routine's argument inherits from the Robot and differs only in its scope, so
 * this class can have no `#private` members.
 */
export class Robot {
  /** @internal */
  readonly internals: Parts;
  /** @internal */
  readonly routineScope = new Scope();
  /** @internal */
  readonly tick: Tick;

  readonly config: RobotConfig;
  readonly gyro: TrackedGyro;
  readonly inertial: Inertial;
  readonly positioner: Positioner;
  readonly dials: readonly PotDial[];
  /** Read when you ask, not by the tick. An IMU's own is `Hardware.Accelerometers.builtIn`. */
  readonly accelerometer: RobotAccelerometer | undefined;

  constructor(options: RobotOptions) {
    const host = checkHost(checkOptions("Robot", options, ["host", "config", "gyro"]));
    const parts = new Parts(host, options.config, options.gyro);
    this.internals = parts;
    this.tick = parts.tick;
    this.config = parts.config;
    this.gyro = parts.tick.gyro;
    this.inertial = parts.inertial;
    this.positioner = parts.tick.positioner;
    this.dials = parts.tick.dials;
    this.accelerometer = parts.accelerometer;
  }

  /** Starts the 10 ms tick. */
  start(): this {
    this.internals.start();
    return this;
  }

  /** Stops the motors and the tick, and frees every pin. */
  close(): void {
    this.internals.close();
  }

  /** Lets the motors run. They stay stopped until something sets them. A cancelled routine cannot do this. */
  enable(): void {
    if (!this.routineScope.isCancelled) this.internals.enabling.enable();
  }

  /** Stops every motor at once. They ignore `set` until the robot is enabled again. */
  disable(): void {
    this.internals.enabling.disable();
  }

  isEnabled(): boolean {
    return this.internals.enabling.isEnabled;
  }

  /** Calls the listener at the end of every tick. Returns a function that removes it. */
  onTick(listener: TickListener): () => void {
    return this.routineScope.keep(this.internals.listen(checkFunction("listener", listener)));
  }

  /** Starts an `async` function. An error in it is treated as a listener's. The promise resolves however it ends. */
  run(routine: Routine, options: RunOptions = {}): Running {
    return this.internals.routines.run(this.routineScope, withOwnRobot(this, routine), options);
  }

  /** Starts the routine at each enable, and cancels it at each disable. Returns a function that ends this. */
  whileEnabled(routine: Routine): () => void {
    return this.internals.routines.whileEnabled(this.routineScope, withOwnRobot(this, routine));
  }

  /** Resolves once the next tick has read the sensors. */
  nextTick(): Promise<void> {
    return this.internals.waits.nextTick(this.routineScope);
  }

  sleep(seconds: number): Promise<void> {
    return this.internals.waits.sleep(this.routineScope, seconds);
  }

  /** Asks the condition in every tick. Resolves to true when it holds, or to false after `timeout` seconds. */
  waitUntil(condition: () => boolean, timeout?: number): Promise<boolean> {
    return this.internals.waits.until(this.routineScope, condition, timeout);
  }

  getHeading(): number {
    return this.inertial.heading();
  }

  getPose(): Pose {
    return this.positioner.getPose();
  }

  /** Sets the parts that are given, exactly, and leaves the rest alone. */
  setPose(pose: Partial<Pose>): void {
    this.positioner.setPose(pose);
  }

  /** Weighs in a fix from a camera or a wall. Returns false if it was rejected as wild or too old. */
  addMeasurement(fix: Measurement): boolean {
    return this.positioner.addMeasurement(fix);
  }

  /** One standard deviation, in degrees and metres. */
  getUncertainty(): Uncertainty {
    return this.positioner.getUncertainty();
  }

  /** Makes the heading 0. The position stays. */
  zero(): this {
    this.positioner.setPose({ heading: 0 });
    return this;
  }

  /** The dial with this name in the config. */
  getDial(name: string): PotDial {
    const names = this.config.dials.map((dial) => dial.name);
    return this.dials[names.indexOf(checkChoice("name", name, names))];
  }

  /** The motor with this name in the config. */
  getMotor(name: string): Motor {
    return this.routineScope.getMotor(name, this.internals.motors);
  }

  /** A number that the dashboard can change while the robot runs, and `save` can store. There is room for 16 names. */
  tunable(name: string, initial: number): Tunable {
    return this.internals.tunables.declare(name, initial);
  }

  /** What the dashboard's keys or gamepad ask for. It is all 0 while the robot is disabled, or when they fall silent. */
  getJoystick(): JoystickState {
    return this.internals.joystick.get();
  }

  /** Shows a number of your own in the dashboard and in recordings. There is room for 16 names. */
  publish(name: string, value: number): void {
    this.tick.published.set(name, value);
  }

  /** Shows a line of up to 120 characters in the dashboard, in recordings and in `getHealth`. Ten a second are kept. */
  log(text: string): void {
    this.tick.log.write(text, this.tick.time);
  }

  getHealth(): RobotHealth {
    const { health, log, published, time } = this.tick;
    const dropped = { lines: log.dropped, values: published.dropped };
    const enabled = this.isEnabled();
    return { ...health.report(time), enabled, lastError: log.lastError, log: log.lines, dropped };
  }

  getSettings(): Settings {
    return readSettings(this.tick);
  }

  /** Takes effect at once, and lasts until a restart unless it is saved. A refused change alters nothing. */
  setSettings(change: SettingsChange): void {
    finish(changeSettings(this.tick, change));
  }

  /** Writes the settings and the gyro's bias to flash. */
  save(): void {
    finish(this.internals.stored.save());
  }

  /** Drops the stored calibration and goes back to the config's values. */
  forget(): void {
    finish(this.internals.stored.forget());
  }
}

function withOwnRobot(robot: Robot, routine: Routine): ScopedRoutine {
  checkFunction("routine", routine);
  return (scope) => routine(Object.create(robot, { routineScope: { value: scope } }) as Robot);
}
