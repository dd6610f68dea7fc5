/** The quantities that a recording can hold, the names that people give them, and their units. */
import { STANDARD_GRAVITY } from "../../../modules/sensors/accelerometer.js";

export interface Unit {
  /** The spelling that messages use. */
  readonly name: string;
  /** Every spelling, without its punctuation. */
  readonly keys: readonly string[];
  /** Into Reckon's own unit. */
  readonly convert: (value: number) => number;
}

type Convert = Unit["convert"];

function units(...table: [spellings: string, convert: Convert][]): Unit[] {
  return table.map(([spellings, convert]) => {
    const names = spellings.split(" ");
    return { name: names[0], keys: names.map(keyOf), convert };
  });
}

export function wordsOf(text: string): string[] {
  const plain = text.normalize("NFKC").toLowerCase().replaceAll("°", "deg").replaceAll("μ", "u");
  return plain.split(/[^\p{L}\d]+/u).filter(Boolean);
}

export function keyOf(text: string): string {
  return wordsOf(text).join("");
}

const same: Convert = (value) => value;
const fromRadians: Convert = (value) => (value * 180) / Math.PI;

const TIME = units(
  ["s sec secs second seconds", same],
  ["ms msec millis milliseconds", (value) => value / 1e3],
  ["us usec micros microseconds", (value) => value / 1e6],
  ["ns nsec nanos nanoseconds", (value) => value / 1e9],
);
const RATE = units(
  ["deg/s dps deg/sec degrees/s degrees/second deg*s^-1", same],
  ["rad/s radps rad/sec radians/s radians/second rad*s^-1", fromRadians],
  ["mdps mdeg/s", (value) => value / 1e3],
);
const ACCELERATION = units(
  ["g", same],
  ["m/s^2 mps2 m/s/s", (value) => value / STANDARD_GRAVITY],
  ["mg", (value) => value / 1e3],
);
const LENGTH = units(
  ["m metres meters", same],
  ["cm", (value) => value / 100],
  ["mm", (value) => value / 1e3],
  ["in inches", (value) => value * 0.0254],
);
const ANGLE = units(["deg degrees", same], ["rad radians", fromRadians]);
const TEMPERATURE = units(["C degC celsius", same], ["F degF fahrenheit", (value) => (value - 32) / 1.8]);
const COUNTS = units(["counts", same]);

/** For a plain number, or text. */
const NO_UNIT = units(["", same]);

export interface Quantity {
  /** The column's name in Reckon's own recordings. */
  readonly column: string;
  readonly names: readonly string[];
  /** Names that could mean something else, and so count only where a file has none of the others. */
  readonly shortNames: readonly string[];
  /** Particular programs' names. They count only where the gyro is found in no other way, or an option asks. */
  readonly otherNames: readonly string[];
  readonly units: readonly Unit[];
  /** The largest size that a value can have, in Reckon's units. */
  readonly limit: number;
}

function named(column: string, names: string, units: readonly Unit[], limit: number): Quantity {
  return { column, names: names.split(" "), shortNames: [], otherNames: [], units, limit };
}

function axis(column: string, sensor: typeof GYRO, letter: string): Quantity {
  const withLetter = (stems: string): string[] => stems.split(" ").map((stem) => stem + letter);
  const letterFirst = sensor.names.split(" ").map((stem) => letter + stem);
  return {
    column,
    names: withLetter(sensor.names),
    shortNames: withLetter(sensor.shortNames),
    otherNames: [...withLetter(sensor.otherNames), ...letterFirst],
    units: sensor.units,
    limit: 100_000,
  };
}

const GYRO = {
  names: "gyro gyroscope gyr angularvelocity",
  shortNames: "g w omega angvel angularrate rotationrate",
  otherNames: "gy as gyroadc gyrorotation",
  units: RATE,
};
const ACCEL = {
  names: "accel accelerometer acc acceleration",
  shortNames: "a linacc linearacceleration",
  otherNames: "ac gf accadc accsmooth",
  units: ACCELERATION,
};

export const QUANTITIES = {
  time: { ...named("time_s", "time timestamp t", TIME, 1e12), shortNames: ["ts", "elapsed", "elapsedtime"] },
  gyro_x: axis("gyro_x_dps", GYRO, "x"),
  gyro_y: axis("gyro_y_dps", GYRO, "y"),
  gyro_z: axis("gyro_z_dps", GYRO, "z"),
  accel_x: axis("accel_x_g", ACCEL, "x"),
  accel_y: axis("accel_y_g", ACCEL, "y"),
  accel_z: axis("accel_z_g", ACCEL, "z"),
  left: named("left_m", "left leftwheel", LENGTH, 1e9),
  right: named("right_m", "right rightwheel", LENGTH, 1e9),
  temperature: named("temperature_c", "temperature temp", TEMPERATURE, 300),
  wheel_1: named("wheel_1_counts", "wheel1", COUNTS, 2 ** 32),
  wheel_2: named("wheel_2_counts", "wheel2", COUNTS, 2 ** 32),
  wheel_3: named("wheel_3_counts", "wheel3", COUNTS, 2 ** 32),
  wheel_4: named("wheel_4_counts", "wheel4", COUNTS, 2 ** 32),
  gyro_span: named("gyro_span_s", "gyrospan", TIME, 1e6),
  gyro_flag: named("gyro_flag", "gyroflag", NO_UNIT, 0),
  device_state: named("device_state", "devicestate", NO_UNIT, 0),
  device_fix: named("device_fix", "devicefix", NO_UNIT, 0),
  true_x: named("true_x_m", "truex", LENGTH, 1e9),
  true_y: named("true_y_m", "truey", LENGTH, 1e9),
  true_angle: named("true_angle_deg", "trueangle", ANGLE, 1e12),
  true_qw: named("true_qw", "trueqw", NO_UNIT, 2),
  true_qx: named("true_qx", "trueqx", NO_UNIT, 2),
  true_qy: named("true_qy", "trueqy", NO_UNIT, 2),
  true_qz: named("true_qz", "trueqz", NO_UNIT, 2),
} satisfies Record<string, Quantity>;

export type QuantityName = keyof typeof QUANTITIES;
export const QUANTITY_NAMES = Object.keys(QUANTITIES) as QuantityName[];

export const SIX_AXES = ["gyro_x", "gyro_y", "accel_x", "accel_y", "accel_z"] as const;
export const WHEEL_COUNTS = ["wheel_1", "wheel_2", "wheel_3", "wheel_4"] as const;

/** What one `--unit`, `--scale` or `--column` can stand for. */
export const SENSOR_AXES = {
  gyro: ["gyro_x", "gyro_y", "gyro_z"],
  accel: ["accel_x", "accel_y", "accel_z"],
  wheels: ["left", "right"],
} as const;

export type SensorName = keyof typeof SENSOR_AXES;

export function sensorOf(name: QuantityName): SensorName | undefined {
  const sensors = Object.keys(SENSOR_AXES) as SensorName[];
  return sensors.find((sensor) => SENSOR_AXES[sensor].some((axis) => axis === name));
}

export function findUnit(name: QuantityName, spelling: string): Unit | undefined {
  const key = keyOf(spelling);
  return QUANTITIES[name].units.find(({ keys }) => keys.includes(key));
}

/** Whether some quantity is measured in this. */
export function isUnit(spelling: string): boolean {
  return keyOf(spelling) !== "" && QUANTITY_NAMES.some((name) => findUnit(name, spelling));
}

export function unitChoices(name: QuantityName): string {
  return QUANTITIES[name].units.map((unit) => unit.name || "none").join(", ");
}
