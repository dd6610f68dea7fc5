import { checkDialOptions, DIAL_KEYS } from "../../controls/pot-dial.js";
import { asSection, checkSection, messageOf, type Section } from "../../core/checks.js";
import { type Chip, chipNamed } from "../../core/chip.js";
import { checkWheelGeometry, GEOMETRY_KEYS } from "../../odometry/wheel-geometry.js";
import { parseI2c, parseSerial, parseSpi } from "./bus-config.js";
import { checkList, checkName, PinLedger } from "./config-section.js";
import type { DialConfig, EnableConfig, RobotConfig, SerialConfig, WheelConfig } from "./config-types.js";
import { findWarnings } from "./config-warnings.js";
import { parseGyro } from "./gyro-config.js";
import { parseMotors, parseVirtual } from "./motor-config.js";
import { busesOf, parseAccelerometer } from "./sensor-config.js";
import { checkPassword, parseWifi, refuseAdc2, type WifiConfig } from "./wifi-config.js";

/** With more, a raw sample at 100 Hz or a change of all the settings would outgrow the serial link. */
export const MAX_WHEELS = 4;
export const MAX_DIALS = 8;
/** On a dial of up to 20 positions, this is wider than the 20 counts of noise that the ESP32's ADC can have. */
const DIAL_HYSTERESIS = 0.15;

const KEYS = Object.freeze([
  "gyro",
  "wheels",
  "dials",
  "motors",
  "accelerometer",
  "spi",
  "i2c",
  "serial",
  "chip",
  "virtual",
  "enable",
  "wifi",
]);

export interface CheckedConfig {
  readonly config: RobotConfig;
  /** What is allowed, but probably a mistake. */
  readonly warnings: string[];
}

/** Checks the `robot` section of a manifest's config. The first thing that is wrong is thrown, by name. */
export function parseConfig(value: unknown): RobotConfig {
  return checkConfig(value).config;
}

export function checkConfig(value: unknown): CheckedConfig {
  try {
    const robot = checkSection("robot", value, KEYS);
    const pins = new PinLedger(chipNamed(robot.chip));
    const config = parseRobot(robot, pins);
    if (config.wifi) refuseAdc2(pins);
    return { config, warnings: findWarnings(config, pins).map((warning) => `config: ${warning}`) };
  } catch (error) {
    throw new RangeError(`config: ${messageOf(error)}`, { cause: error });
  }
}

/** Where a robot can report an error in its config: its `serial` section if that is sound, or else the USB port. */
export function rescueSerial(value: unknown, chip: Chip): SerialConfig {
  try {
    return parseSerial(asSection("robot", value).serial, new PinLedger(chip));
  } catch {
    return parseSerial({}, new PinLedger(chip));
  }
}

/** The config's `wifi` section, if it has one that is sound. */
export function rescueWifi(value: unknown): WifiConfig | undefined {
  try {
    return parseWifi(asSection("robot", value).wifi);
  } catch {
    return undefined;
  }
}

/** The config's password if that is sound, whatever is wrong beside it. */
export function rescuePassword(value: unknown): string | undefined {
  try {
    return checkPassword("wifi.password", asSection("wifi", asSection("robot", value).wifi).password);
  } catch {
    return undefined;
  }
}

function parseRobot(robot: Section, pins: PinLedger): RobotConfig {
  const gyro = parseGyro(robot.gyro, pins);
  const accelerometer =
    robot.accelerometer === undefined ? undefined : parseAccelerometer(robot.accelerometer, pins);
  const { usesSpi, usesI2c } = busesOf(gyro, accelerometer);
  return {
    chip: pins.chip.name,
    gyro,
    accelerometer,
    spi: usesSpi || robot.spi !== undefined ? parseSpi(robot.spi ?? {}, pins) : undefined,
    i2c: usesI2c || robot.i2c !== undefined ? parseI2c(robot.i2c ?? {}, pins) : undefined,
    serial: robot.serial === undefined ? undefined : parseSerial(robot.serial, pins),
    wheels: checkList("wheels", robot.wheels ?? [], MAX_WHEELS).map((wheel, index) =>
      parseWheel(wheel, index, pins),
    ),
    dials: checkList("dials", robot.dials ?? [], MAX_DIALS).map((dial, index) =>
      parseDial(dial, index, pins),
    ),
    motors: parseMotors(robot.motors ?? [], pins),
    enable: robot.enable === undefined ? undefined : parseEnable(robot.enable, pins),
    wifi: robot.wifi === undefined ? undefined : parseWifi(robot.wifi),
    virtual: robot.virtual === undefined ? undefined : parseVirtual(robot.virtual),
  };
}

function parseEnable(value: unknown, pins: PinLedger): EnableConfig {
  const { pin } = checkSection("enable", value, ["pin"]);
  return pin === undefined ? {} : { pin: pins.claim("enable.pin", pin, "input") };
}

function parseWheel(value: unknown, index: number, pins: PinLedger): WheelConfig {
  const path = `wheels[${index}]`;
  const { name, pulseCounters } = pins.chip;
  if (index >= pulseCounters) {
    throw new RangeError(`${path} needs a pulse counter, and the ${name} has ${pulseCounters || "none"}`);
  }
  const wheel = checkSection(path, value, ["pinA", "pinB", ...GEOMETRY_KEYS]);
  return {
    pinA: pins.claim(`${path}.pinA`, wheel.pinA, "input"),
    pinB: pins.claim(`${path}.pinB`, wheel.pinB, "input"),
    ...checkWheelGeometry(wheel, `${path}.`),
  };
}

function parseDial(value: unknown, index: number, pins: PinLedger): DialConfig {
  const path = `dials[${index}]`;
  const dial = checkSection(path, value, ["name", "pin", ...DIAL_KEYS]);
  return {
    name: checkName(`${path}.name`, dial.name ?? `dial ${index + 1}`),
    pin: pins.claim(`${path}.pin`, dial.pin, "analog"),
    ...checkDialOptions({ hysteresis: DIAL_HYSTERESIS, ...dial }, `${path}.`),
  };
}
