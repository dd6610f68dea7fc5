/** The config's `gyro` section. */
import {
  asSection,
  checkChoice,
  checkInteger,
  checkNumber,
  checkSection,
  refuse,
  type Section,
} from "../../core/checks.js";
import { CENTERS, DEFAULT_SENSITIVITY, SENSITIVITIES } from "../../drivers/analog-gyro.js";
import { ACCEL_RANGES, GYRO_RANGES } from "../../drivers/fifo-chip.js";
import { CHIP_IDS, type ImuChipOptions, interfacesOf } from "../../drivers/fifo-imu.js";
import { IMU_TYPES, type ImuType } from "../../drivers/imu-types.js";
import { SAMPLE_RATES, type SampleRate, type SamplingOptions } from "../../drivers/rate-sampler.js";
import { checkScale } from "../../heading/imu.js";
import { FULL_TURNS } from "../../heading/full-turns.js";
import { checkMounting, type MountingOptions } from "../../heading/orientation/mounting.js";
import { MAX_BIASES, TrackedGyro } from "../../heading/tracked-gyro.js";
import { I2C_ADDRESSES } from "../../io/registers.js";
import { checkName, type PinLedger } from "./config-section.js";

interface AnyGyro {
  readonly name?: string;
  readonly fullTurnCcw: number;
  readonly fullTurnCw: number;
  readonly maxBias?: number;
}

type ImuSettings = Readonly<
  Pick<ImuChipOptions, "gyroRange" | "accelRange" | "chipId" | "up" | "forward" | "scale">
>;

type ImuWiring =
  | { readonly interface?: "i2c"; readonly address: number }
  | { readonly interface: "spi"; readonly select: number };

export type ImuConfig = AnyGyro & ImuSettings & ImuWiring & { readonly type: ImuType };

type SampledGyro = AnyGyro & Readonly<SamplingOptions>;

export type GyroConfig =
  | ImuConfig
  | (SampledGyro & { readonly type: "adxrs450"; readonly select: number })
  | (SampledGyro & {
      readonly type: "analog";
      readonly pin: number;
      readonly sensitivity: number;
      readonly center?: number;
    })
  | (AnyGyro & { readonly type: "custom" });

/** A checked section as users write it: whatever has a default may be left out. */
export type AsWritten<Checked, Needed extends string> = Checked extends unknown
  ? Partial<Checked> & Pick<Checked, Needed & keyof Checked>
  : never;

export type GyroInput = AsWritten<GyroConfig, "type" | "pin">;

const COMMON_KEYS = Object.freeze(["type", "name", "fullTurnCcw", "fullTurnCw"]);
const MAX_NAME_LENGTH = 24;
const TYPES = Object.freeze([
  "adxrs450",
  "analog",
  ...(Object.keys(IMU_TYPES) as ImuType[]),
  "custom",
] as const);

export function isImu(gyro: GyroConfig): gyro is ImuConfig {
  return gyro.type in IMU_TYPES;
}

export function parseGyro(value: unknown, pins: PinLedger): GyroConfig {
  const type = checkChoice("gyro.type", asSection("gyro", value).type, TYPES);
  const gyro = checkSection("gyro", value, [...COMMON_KEYS, ...keysOf(type, value as Section)]);
  const fullTurns = {
    fullTurnCcw: checkNumber("gyro.fullTurnCcw", gyro.fullTurnCcw ?? 360, FULL_TURNS),
    fullTurnCw: checkNumber("gyro.fullTurnCw", gyro.fullTurnCw ?? 360, FULL_TURNS),
  };
  const named = { name: optional("gyro.name", gyro.name, checkName), ...fullTurns };
  if (type === "custom") return { ...named, type };
  const common = { ...named, maxBias: optional("gyro.maxBias", gyro.maxBias, checkNumber, MAX_BIASES) };
  const sampleRate = optional("gyro.sampleRate", gyro.sampleRate, checkChoice<SampleRate>, SAMPLE_RATES);
  if (type === "adxrs450") return { ...common, type, sampleRate, select: claimSelect(gyro, pins) };
  if (type === "analog") {
    return {
      ...common,
      type,
      sampleRate,
      pin: pins.claim("gyro.pin", gyro.pin, "analog"),
      sensitivity: checkNumber("gyro.sensitivity", gyro.sensitivity ?? DEFAULT_SENSITIVITY, SENSITIVITIES),
      center: optional("gyro.center", gyro.center, checkNumber, CENTERS),
    };
  }
  return { ...common, type, ...parseImuSettings(gyro), ...parseImuWiring(type, gyro, pins) };
}

/**
 * An unchecked config, for a robot whose gyro the user made. Its `gyro` section may be left out. If that names a
 * chip, as it does for a virtual robot, only its full-turn readings still count.
 */
export function withCustomGyro(config: unknown, gyro: unknown): Section {
  if (!(gyro instanceof TrackedGyro)) refuse("gyro", "one of Reckon's gyros, such as a SensorImu", gyro);
  const robot = asSection("config", config);
  const given = asSection("config.gyro", robot.gyro ?? {});
  const { type = "custom", fullTurnCcw, fullTurnCw } = given;
  const kept = type === "custom" ? given : { fullTurnCcw, fullTurnCw };
  const name = gyro.getName().slice(0, MAX_NAME_LENGTH);
  return { ...robot, gyro: { name, ...kept, type: "custom" } };
}

function keysOf(type: GyroConfig["type"], gyro: Section): string[] {
  if (type === "custom") return [];
  if (type === "adxrs450") return ["maxBias", "select", "sampleRate"];
  if (type === "analog") return ["maxBias", "pin", "sensitivity", "center", "sampleRate"];
  const wiring =
    checkChoice("gyro.interface", gyro.interface ?? "i2c", interfacesOf(IMU_TYPES[type].family)) === "spi"
      ? "select"
      : "address";
  return ["maxBias", "interface", wiring, "gyroRange", "accelRange", "chipId", "up", "forward", "scale"];
}

function claimSelect(gyro: Section, pins: PinLedger): number {
  return pins.claim("gyro.select", gyro.select ?? pins.chip.selectPins[0], "output");
}

function parseImuWiring(type: ImuType, gyro: Section, pins: PinLedger): ImuWiring {
  if (gyro.interface === "spi") return { interface: "spi", select: claimSelect(gyro, pins) };
  const [usual] = IMU_TYPES[type].family.addresses;
  return { address: checkInteger("gyro.address", gyro.address ?? usual, I2C_ADDRESSES) };
}

function parseImuSettings(gyro: Section): ImuSettings {
  const mounting = { up: gyro.up, forward: gyro.forward } as MountingOptions;
  checkMounting(mounting, "gyro.");
  return {
    ...mounting,
    gyroRange: optional("gyro.gyroRange", gyro.gyroRange, checkChoice<ImuSettings["gyroRange"]>, GYRO_RANGES),
    accelRange: optional(
      "gyro.accelRange",
      gyro.accelRange,
      checkChoice<ImuSettings["accelRange"]>,
      ACCEL_RANGES,
    ),
    chipId: optional("gyro.chipId", gyro.chipId, checkInteger, CHIP_IDS),
    scale: optional("gyro.scale", gyro.scale, checkScale),
  };
}

/** Checks a key that may be left out. */
function optional<T, Limit>(
  path: string,
  value: unknown,
  check: (name: string, value: unknown, limit: Limit) => T,
  limit?: Limit,
): T | undefined {
  return value === undefined ? undefined : check(path, value, limit as Limit);
}
