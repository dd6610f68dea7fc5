import type { ChipName } from "../../core/chip.js";
import type { I2cPins } from "../../io/registers.js";
import type { SpiPins } from "../../io/spi-bus.js";
import type { Pose } from "../../odometry/pose.js";
import type { DialConfig, EnableConfig, SerialConfig, WheelConfig } from "./config-types.js";
import type { AsWritten, GyroInput } from "./gyro-config.js";
import type { MotorConfig, VirtualConfig } from "./motor-config.js";
import type { AccelerometerInput } from "./sensor-config.js";
import type { WifiConfig } from "./wifi-config.js";

/** A config as you write it, with whatever has a default left out. As a type, it catches a misspelt key. */
export interface RobotConfigInput {
  readonly chip?: ChipName;
  /** Needed unless Robot is given a gyro of your own. */
  readonly gyro?: GyroInput;
  readonly wheels?: readonly AsWritten<WheelConfig, "pinA" | "pinB" | "diameter" | "countsPerTurn">[];
  readonly dials?: readonly AsWritten<DialConfig, "pin" | "count">[];
  readonly motors?: readonly AsWritten<
    MotorConfig,
    "name" | "type" | "pin" | "pinA" | "pinB" | "pwmPin" | "directionPin"
  >[];
  readonly enable?: EnableConfig;
  readonly accelerometer?: AccelerometerInput;
  readonly spi?: Partial<SpiPins>;
  readonly i2c?: Partial<I2cPins>;
  readonly serial?: Partial<SerialConfig>;
  readonly wifi?: AsWritten<WifiConfig, "name">;
  readonly virtual?: Partial<Omit<VirtualConfig, "start">> & { readonly start?: Partial<Pose> };
}
