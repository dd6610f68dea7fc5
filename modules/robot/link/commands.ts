/** What each command takes, does and answers. See docs/protocol.md. */
import { asSection, checkChoice, checkNumber, checkSection, type Section } from "../../core/checks.js";
import { ADXL345 } from "../../drivers/adxl345.js";
import { Imu } from "../../heading/imu.js";
import type { Triple } from "../../heading/vector.js";
import { type Measurement, MEASUREMENT_KEYS } from "../../odometry/measurement.js";
import type { Pose } from "../../odometry/pose.js";
import type { Uncertainty } from "../../odometry/pose-covariance.js";
import type { DialConfig, RobotConfig, WheelConfig } from "../config/config-types.js";
import { type Joystick, LIFETIME } from "../driving/joystick.js";
import type { TunableRecord } from "../driving/tunables.js";
import type { HealthReport } from "../health.js";
import type { Job } from "../../core/job.js";
import type { RobotAccelerometer } from "../open-sensors.js";
import { changeSettings, readSettings, SETTING_KEYS } from "../settings.js";
import type { StoredCalibration } from "../storage/stored-calibration.js";
import type { TickTimer } from "../tick-timer.js";
import { type Source, STREAMS, type Streamer } from "./streamer.js";
import { MAX_SILENCE, type Supervisor } from "./supervisor.js";

const RATES = Object.freeze([0.1, 100] as const);

/** The parts of a robot that commands reach. */
export interface Station extends Source {
  readonly config: RobotConfig;
  /** Likely mistakes in the config. */
  readonly warnings: readonly string[];
  readonly timer: TickTimer;
  readonly stored: StoredCalibration;
  readonly accelerometer: RobotAccelerometer | undefined;
  readonly joystick: Joystick;
  readonly supervisor: Supervisor;
}

/** Where a command came from, and when. */
export interface Client {
  readonly link: object;
  readonly streamer: Streamer;
  readonly arrivedAt: number;
  /** The supervisor's count at that time. */
  readonly stops: number;
}

export interface Info {
  readonly chip: string;
  readonly gyroType: string;
  readonly sixAxes: boolean;
  readonly devices: readonly { name: string; subsystem: string; error?: string }[];
  readonly wheels: readonly Pick<WheelConfig, "countsPerTurn" | "gearing" | "direction">[];
  readonly dials: readonly Pick<DialConfig, "name" | "count">[];
  /** The names of the numbers that the robot's own code has published. */
  readonly published: readonly string[];
  /** Older firmware gives none of these three. */
  readonly motors?: readonly string[];
  readonly startsDisabled?: boolean;
  readonly tunables?: readonly TunableRecord[];
  readonly stored: boolean;
  readonly warnings: readonly string[];
}

export interface Reading {
  /** Seconds since the robot started. */
  readonly time: number;
  /** Older firmware does not say, and is always enabled. */
  readonly enabled?: boolean;
  readonly pose: Pose;
  readonly uncertainty: Uncertainty;
  readonly health: HealthReport & { readonly lastError?: string };
  readonly atRest: boolean;
  /** Before the Inertial's correction, and never zeroed. */
  readonly gyroAngle: number;
  readonly wheelCounts: readonly number[];
  readonly dialAngles: readonly number[];
  /** With six axes. */
  readonly pitch?: number;
  readonly roll?: number;
  /** The true vertical, in the chip's axes. */
  readonly vertical?: Triple;
}

/** Either `run` does it in one slice, or `start` gives the job that does. */
export interface Command {
  readonly takes?: readonly string[];
  readonly run?: (station: Station, args: Section, client: Client) => unknown;
  readonly start?: (station: Station, args: Section) => Job;
  /** A long reply is written in parts, this many levels down. */
  readonly replyDepth?: number;
  /** Seconds. A command that moves the robot is refused if it has waited longer for its turn. */
  readonly maxWait?: number;
}

function info({ config, warnings, tick, stored, accelerometer, tunables }: Station): Info {
  // The tick does not read this chip, so only a reading now shows that it has come loose.
  if (accelerometer instanceof ADXL345) accelerometer.getAcceleration();
  const devices = accelerometer instanceof ADXL345 ? [tick.gyro, accelerometer] : [tick.gyro];
  return {
    chip: config.chip,
    gyroType: config.gyro.type,
    sixAxes: tick.gyro instanceof Imu,
    devices: devices.map((device) => ({
      name: device.getName(),
      subsystem: device.getSubsystem(),
      error: device.getError()?.message,
    })),
    wheels: config.wheels.map(({ countsPerTurn, gearing, direction }) => ({
      countsPerTurn,
      gearing,
      direction,
    })),
    dials: config.dials.map(({ name, count }) => ({ name, count })),
    published: [...tick.published.names],
    motors: config.motors.map(({ name }) => name),
    startsDisabled: config.enable !== undefined,
    tunables: tunables.list(),
    stored: stored.inUse,
    warnings: [...warnings, ...stored.warnings],
  };
}

function read({ tick, enabling }: Station): Reading {
  const { gyro, positioner } = tick;
  const reading = {
    time: Math.round(tick.time * 1e6) / 1e6,
    enabled: enabling.isEnabled,
    pose: positioner.getPose(),
    uncertainty: positioner.getUncertainty(),
    health: { ...tick.health.report(tick.time), lastError: tick.log.lastError },
    atRest: gyro.isAtRest(),
    gyroAngle: gyro.estimator.output.angle,
    wheelCounts: positioner.wheels.map((wheel) => wheel.meter.count),
    dialAngles: tick.dials.map((dial) => dial.angle),
  };
  if (!(gyro instanceof Imu)) return reading;
  return { ...reading, pitch: gyro.getPitch(), roll: gyro.getRoll(), vertical: gyro.getVertical() };
}

function stream(_: Station, args: Section, { streamer }: Client): void {
  streamer.start(checkChoice("stream", args.stream, STREAMS), checkNumber("rate", args.rate ?? 20, RATES));
}

function addMeasurement({ tick }: Station, { x, y, heading, age, positionSd, headingSd }: Section): boolean {
  return tick.positioner.addMeasurement({ x, y, heading, age, positionSd, headingSd } as Measurement);
}

function enable({ supervisor }: Station, _: Section, { link, arrivedAt, stops }: Client): void {
  if (stops !== supervisor.stops) throw new Error("the robot has been disabled since this was sent");
  supervisor.enable(link, arrivedAt);
}

/** Frozen throughout, so that the table can stay in flash. */
function table(commands: Record<string, Command>): Readonly<Record<string, Command>> {
  for (const command of Object.values(commands)) Object.freeze(Object.freeze(command).takes);
  return Object.freeze(commands);
}

const COMMANDS = table({
  info: { run: info, replyDepth: 3 },
  read: { run: read },
  stream: { takes: ["stream", "rate"], run: stream },
  zero: { run: ({ tick }) => tick.positioner.setPose({ heading: 0 }) },
  setPose: { takes: ["x", "y", "heading"], run: ({ tick }, pose) => tick.positioner.setPose(pose) },
  addMeasurement: { takes: MEASUREMENT_KEYS, run: addMeasurement },
  getUncertainty: { run: ({ tick }) => tick.positioner.getUncertainty() },
  calibrate: { run: ({ tick }) => tick.gyro.calibrate() },
  getSettings: { run: ({ tick }) => readSettings(tick), replyDepth: 2 },
  setSettings: { takes: ["settings"], start: ({ tick }, args) => changeSettings(tick, args.settings) },
  save: { start: ({ stored }) => stored.save() },
  forget: { start: ({ stored }) => stored.forget() },
  getTiming: { run: ({ timer }) => timer.getTiming() },
  enable: { run: enable, maxWait: MAX_SILENCE },
  disable: { run: ({ supervisor }) => supervisor.disable() },
  setTunable: { takes: ["name", "value"], run: ({ tunables }, { name, value }) => tunables.set(name, value) },
  setJoystick: {
    takes: ["forward", "right", "turn", "buttons"],
    run: ({ joystick }, args) => joystick.set(args),
    maxWait: LIFETIME,
  },
});

const COMMAND_NAMES = Object.freeze(Object.keys(COMMANDS));

/** Every key that any command takes. */
export const COMMAND_KEYS = Object.freeze([
  "id",
  "command",
  ...Object.values(COMMANDS).flatMap(({ takes }) => takes ?? []),
  ...SETTING_KEYS,
]);

/** Finds a request's command, or throws why it is refused. */
export function checkCommand(request: unknown): Command {
  const name = checkChoice("command", asSection("the request", request).command, COMMAND_NAMES);
  checkSection(name, request, ["id", "command"].concat(COMMANDS[name].takes ?? []));
  return COMMANDS[name];
}
