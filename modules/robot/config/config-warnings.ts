/** What a config may do, but probably should not. */
import { DEFAULT_RANGE } from "../../controls/pot-dial.js";
import type { Chip } from "../../core/chip.js";
import { adcIndexOf } from "../../core/pins.js";
import { FULL_SCALE_VOLTS } from "../../io/analog-channel.js";
import { RADIANS_PER_DEGREE } from "../../sensors/angles.js";
import type { PinClaim, PinLedger } from "./config-section.js";
import type { DialConfig, RobotConfig, WheelConfig } from "./config-types.js";

/** Wheels within about 6° of a line are taken to roll along it. */
const PARALLEL_SINE = 0.1;

export function findWarnings(config: RobotConfig, { chip, claims }: PinLedger): string[] {
  return [
    ...claims.map((claim) => strappingPin(claim, chip)),
    ...claims.map((claim) => uncalibratedPin(claim, chip)),
    ...config.dials.map(repeatedName),
    ...config.dials.map((dial, index) => hiddenPosition(dial, index, chip)),
    floatingButton(config.enable?.pin, chip),
    noForwardTravel(config.wheels),
  ].filter((warning) => warning !== undefined);
}

function strappingPin({ path, pin }: PinClaim, chip: Chip): string | undefined {
  // A chip select and an I2C line idle high, which is what the strapping pins among their defaults need.
  const isUsualSelect = path.endsWith(".select") && pin === chip.selectPins[0];
  const isUsualI2c = path.startsWith("i2c.") && Object.values(chip.i2c).includes(pin);
  if (!chip.strappingPins.includes(pin) || isUsualSelect || isUsualI2c) return undefined;
  return `${path} is pin ${pin}, a strapping pin: its level at reset can stop the ${chip.name} from starting or flashing`;
}

function uncalibratedPin({ path, pin, job }: PinClaim, chip: Chip): string | undefined {
  if (job !== "analog" || chip.name !== "esp32s3" || adcIndexOf(pin, chip) === 0) return undefined;
  return `${path} is pin ${pin}, on ADC2, which the SDK leaves uncalibrated on the esp32s3: use one of pins 1 to 10`;
}

function floatingButton(pin: number | undefined, chip: Chip): string | undefined {
  if (pin === undefined || !chip.inputOnlyPins.includes(pin)) return undefined;
  return `enable.pin is pin ${pin}, which has no pull-up: without a resistor to 3.3 V, noise can enable the robot`;
}

function repeatedName({ name }: DialConfig, index: number, dials: readonly DialConfig[]): string | undefined {
  const first = dials.findIndex((dial) => dial.name === name);
  if (first === index) return undefined;
  return `dials[${index}] has the same name as dials[${first}], "${name}", so getDial finds only the first`;
}

/** Every voltage below the ADC's floor reads as the lowest position, so the next must reach above it. */
function hiddenPosition(
  { pin, base, range, count }: DialConfig,
  index: number,
  chip: Chip,
): string | undefined {
  const floor = (chip.adcUnits[adcIndexOf(pin, chip)].floorVolts / FULL_SCALE_VOLTS) * DEFAULT_RANGE;
  const endOfSecond = Math.min(base, base + range) + (2 * Math.abs(range)) / count;
  if (count < 2 || endOfSecond > floor) return undefined;
  return `dials[${index}] has positions below the ADC's floor, which it will skip: run reckon calibrate, or give it a base of ${Math.ceil(floor)}`;
}

/** Forward travel is known from wheels that roll forward, or from two that roll different ways. */
function noForwardTravel(wheels: readonly WheelConfig[]): string | undefined {
  const rollsAlong = (wheel: WheelConfig, direction: number): boolean =>
    Math.abs(Math.sin((wheel.direction - direction) * RADIANS_PER_DEGREE)) < PARALLEL_SINE;
  const [first] = wheels;
  if (!first || rollsAlong(first, 0) || !wheels.every((wheel) => rollsAlong(wheel, first.direction)))
    return undefined;
  return `every wheel rolls in direction ${first.direction}, so the wheels cannot give a position: add one that rolls forward`;
}
