import type { PotDialOptions } from "../controls/pot-dial.js";
import type { AccelerometerRange } from "../drivers/adxl345.js";
import type { MPU6050Options } from "../drivers/mpu6050.js";
import type { I2cPins } from "../io/registers.js";
import type { SpiPins } from "../io/spi-bus.js";
import type { WheelGeometry } from "../motion/tracking-wheel.js";

export type GyroConfig = {
  readonly name?: string;
  readonly fullTurnCcw: number;
  readonly fullTurnCw: number;
  readonly maxBias?: number;
} & (
  | { readonly type: "adxrs450"; readonly select: number }
  | { readonly type: "analog"; readonly pin: number; readonly sensitivity: number; readonly center?: number }
  | ({ readonly type: "mpu6050"; readonly address: number } & Readonly<
      Pick<MPU6050Options, "gyroRange" | "accelRange" | "chipId" | "up" | "forward" | "scale">
    >)
);

export type AccelerometerConfig =
  | {
      readonly type: "adxl345-spi";
      readonly range: AccelerometerRange;
      readonly select: number;
      readonly selectActiveHigh: boolean;
    }
  | { readonly type: "adxl345-i2c"; readonly range: AccelerometerRange; readonly address: number }
  | {
      readonly type: "analog";
      readonly xPin: number;
      readonly yPin?: number;
      readonly sensitivity: number;
      readonly zeroVolts: number;
    };

export interface WheelConfig extends Readonly<Required<WheelGeometry>> {
  readonly pinA: number;
  readonly pinB: number;
}

export interface DialConfig extends Readonly<Required<PotDialOptions>> {
  readonly name: string;
  readonly pin: number;
}

export interface SerialConfig {
  readonly port: number;
  readonly baud: number;
  readonly transmit: number;
  readonly receive: number;
}

/** A robot's wiring and geometry, checked and with its defaults filled in. */
export interface RobotConfig {
  readonly gyro: GyroConfig;
  readonly wheels: readonly WheelConfig[];
  readonly dials: readonly DialConfig[];
  readonly accelerometer?: AccelerometerConfig;
  readonly spi?: SpiPins;
  readonly i2c?: I2cPins;
  readonly serial?: SerialConfig;
}
