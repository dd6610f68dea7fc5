import { checkChoice, checkInteger, checkOptions } from "../core/checks.js";
import { checkHost } from "../core/host.js";
import { Imu, IMU_KEYS, type ImuOptions } from "../heading/imu.js";
import { I2C_KEYS, I2cRegisters, type I2cWiring, type Registers, SpiRegisters } from "../io/registers.js";
import { SPI_KEYS, SpiChip, type SpiWiring } from "../io/spi-bus.js";
import { type DeviceError, deviceError } from "../sensors/device-error.js";
import { ACCEL_RANGES, type FifoFamily, GYRO_RANGES } from "./fifo-chip.js";
import { FifoSource } from "./fifo-source.js";

export const CHIP_IDS = Object.freeze([0x01, 0xfe] as const);
const SPI_READ = 0x80;

export interface ImuChipOptions extends ImuOptions {
  /** Deg/s; 2000 unless given. */
  gyroRange?: (typeof GYRO_RANGES)[number];
  /** In g; 8 unless given. */
  accelRange?: (typeof ACCEL_RANGES)[number];
  /** Accepts a chip that answers with this ID, and drives it as the one that the class is named for. */
  chipId?: number;
}

/** On I2C unless `interface` says otherwise. */
export type FifoImuOptions = ImuChipOptions &
  (({ interface?: "i2c" } & I2cWiring) | ({ interface: "spi" } & SpiWiring));

export function interfacesOf(family: FifoFamily): readonly ("i2c" | "spi")[] {
  return family.spi ? ["i2c", "spi"] : ["i2c"];
}

/** A six-axis IMU whose chip is read through its FIFO. Each family of chips is a table, and a subclass for its name. */
export class FifoImu extends Imu {
  protected constructor(options: FifoImuOptions, family: FifoFamily) {
    const bus = checkChoice("interface", options?.interface ?? "i2c", interfacesOf(family));
    const ownKeys = ["interface", "gyroRange", "accelRange", "chipId"];
    checkHost(
      checkOptions(family.className, options, IMU_KEYS, bus === "spi" ? SPI_KEYS : I2C_KEYS, ownKeys),
    );
    super(options, family.className, family.maxBias, () => openSource(options, family));
  }
}

function openSource(options: FifoImuOptions, family: FifoFamily): FifoSource {
  const settings = {
    gyroRange: checkChoice("gyroRange", options.gyroRange ?? 2000, GYRO_RANGES),
    accelRange: checkChoice("accelRange", options.accelRange ?? 8, ACCEL_RANGES),
    chipId: options.chipId === undefined ? undefined : checkInteger("chipId", options.chipId, CHIP_IDS),
    busSettings: (options.interface === "spi" ? family.spi?.settings : family.i2cSettings) ?? [],
    notFound: notFound(options, family),
  };
  return new FifoSource(openRegisters(options, family), family, settings);
}

function openRegisters(options: FifoImuOptions, { spi, addresses }: FifoFamily): Registers {
  if (options.interface !== "spi") return new I2cRegisters(options.host, options, addresses[0]);
  const { hz, mode } = spi as NonNullable<typeof spi>;
  return new SpiRegisters(
    new SpiChip(options.host, options, { hz, mode, selectActiveHigh: false, polled: true }),
    SPI_READ,
  );
}

function notFound(options: FifoImuOptions, { partName, addresses }: FifoFamily): DeviceError {
  const start = `${partName} not found: nothing answers on`;
  if (options.interface === "spi") return deviceError("not-found", `${start} SPI; check its wiring`, true);
  const other =
    options.address === undefined || options.address === addresses[0] ? addresses[1] : addresses[0];
  return deviceError("not-found", `${start} I2C; check its wiring, or try address ${other}`, true);
}
