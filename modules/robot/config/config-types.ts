import type { PotDialOptions } from "../../controls/pot-dial.js";
import type { ChipName } from "../../core/chip.js";
import type { I2cPins } from "../../io/registers.js";
import type { SpiPins } from "../../io/spi-bus.js";
import type { WheelGeometry } from "../../odometry/wheel-geometry.js";
import type { GyroConfig } from "./gyro-config.js";
import type { MotorConfig, VirtualConfig } from "./motor-config.js";
import type { AccelerometerConfig } from "./sensor-config.js";
import type { WifiConfig } from "./wifi-config.js";

export interface WheelConfig extends Readonly<Required<WheelGeometry>> {
  readonly pinA: number;
  readonly pinB: number;
}

export interface DialConfig extends Readonly<Required<PotDialOptions>> {
  readonly name: string;
  readonly pin: number;
}

export interface SerialConfig {
  /** 0 is the board's own USB port. */
  readonly port: number;
  readonly baud: number;
  readonly transmit: number;
  readonly receive: number;
}

export interface EnableConfig {
  /** A button to ground, which enables and disables the robot. */
  readonly pin?: number;
}

/** A robot's wiring and geometry, checked and with its defaults filled in. */
export interface RobotConfig {
  readonly chip: ChipName;
  readonly gyro: GyroConfig;
  readonly wheels: readonly WheelConfig[];
  readonly dials: readonly DialConfig[];
  readonly motors: readonly MotorConfig[];
  /** With this, the robot starts disabled, and an error disables it. */
  readonly enable?: EnableConfig;
  readonly accelerometer?: AccelerometerConfig;
  readonly spi?: SpiPins;
  readonly i2c?: I2cPins;
  readonly serial?: SerialConfig;
  readonly wifi?: WifiConfig;
  readonly virtual?: VirtualConfig;
}

type FirstKeys = "gyro" | "wheels" | "dials";

/** What the package exports as `RobotConfig`. Users write literals of it, so only its first keys can ever be required. */
export interface PublicRobotConfig
  extends Pick<RobotConfig, FirstKeys>, Partial<Omit<RobotConfig, FirstKeys>> {}
