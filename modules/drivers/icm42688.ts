/** TDK's ICM-42688-P on I2C or SPI. Facts are from Linux's inv_icm42600 driver and PX4's icm42688p driver. */
import { deepFreeze } from "../core/freeze.js";
import type { FifoChip, FifoFamily, Setting } from "./fifo-chip.js";
import { FifoImu, type FifoImuOptions } from "./fifo-imu.js";

const Register = Object.freeze({
  deviceConfig: 0x11,
  driveConfig: 0x13,
  fifoMode: 0x16,
  temperature: 0x1d,
  accel: 0x1f,
  gyro: 0x25,
  fifoCount: 0x2e,
  fifoData: 0x30,
  signalPathReset: 0x4b,
  interfaceConfig0: 0x4c,
  interfaceConfig1: 0x4d,
  power: 0x4e,
  gyroConfig: 0x4f,
  accelConfig: 0x50,
  filters: 0x52,
  fifoSources: 0x5f,
  whoAmI: 0x75,
  bank: 0x76,
});
const Bank1Register = Object.freeze({ interfaceConfig4: 0x7a, interfaceConfig6: 0x7c });

const MAIN_BANK: Setting = { register: Register.bank, value: 0 };

/** As Linux's inv_icm42600_i2c_bus_setup. */
const I2C_SETTINGS: readonly Setting[] = [
  { register: Register.bank, value: 1 },
  // This turns on the spike filter, which can swallow the write's own acknowledgement.
  { register: Bank1Register.interfaceConfig6, mask: 0x1f, value: 0x10, mayFail: true },
  { register: Bank1Register.interfaceConfig4, mask: 0x40, value: 0 }, // the bus is not I3C alone
  MAIN_BANK,
  { register: Register.driveConfig, mask: 0x3f, value: 0x09 }, // edges of 12 to 36 ns
  { register: Register.interfaceConfig0, value: 0x32 }, // SPI off
];

const CHIP: FifoChip = {
  ids: [0x47],
  littleEndian: false,
  // Exact, as in Linux. The data sheet's 16.4 counts for a deg/s is rounded.
  degreesPerCount: [250 / 32768, 500 / 32768, 1000 / 32768, 2000 / 32768],
  gPerCount: [1 / 16384, 1 / 8192, 1 / 4096, 1 / 2048],
  noSample: -32768,
  gyroRegister: Register.gyro,
  accelRegister: Register.accel,
  thermometer: { register: Register.temperature, countsPerCelsius: 132.48, celsiusAtZero: 25 },
  reset: [{ register: Register.deviceConfig, value: 0x01 }],
  resetSeconds: 0.002,
  wake: [],
  settings: [
    // A low half of 15 is 500 Hz. The ranges count down from the widest.
    { register: Register.gyroConfig, byGyroRange: [0x6f, 0x4f, 0x2f, 0x0f] },
    { register: Register.accelConfig, byAccelRange: [0x6f, 0x4f, 0x2f, 0x0f] },
    { register: Register.filters, value: 0x61 }, // accelerometer 25 Hz, gyro 125 Hz
    { register: Register.fifoSources, value: 0x46 }, // packets of 8 bytes, which may be read a few at a time
    // The gyro otherwise switches an inner range near 100 deg/s, and its output freezes each time.
    // This turns that off, as ArduPilot, PX4 and Betaflight do.
    { register: Register.interfaceConfig1, value: 0x51 },
    // Both sensors in low-noise mode. It comes last, because no write may follow within 0.2 ms.
    { register: Register.power, value: 0x0f },
  ],
  checkRegister: Register.power,
  startUpSeconds: 0.06,
  fifo: {
    rate: 500,
    flush: [
      { register: Register.fifoMode, value: 0x00 }, // bypass
      { register: Register.signalPathReset, value: 0x02 }, // flush
      { register: Register.fifoMode, value: 0x40 }, // stream
    ],
    countRegister: Register.fifoCount,
    countMask: 0xffff,
    countsPerFrame: 8,
    capacity: 2048,
    dataRegister: Register.fifoData,
    frameBytes: 8,
    gyroOffset: 1,
    headerMask: 0xe0,
    header: 0x20,
  },
};

export const ICM42688_FAMILY = deepFreeze<FifoFamily>({
  className: "ICM42688",
  partName: "ICM-42688-P",
  addresses: [0x68, 0x69],
  spi: { hz: 4_000_000, mode: 0, settings: [{ register: Register.interfaceConfig0, value: 0x33 }] },
  i2cSettings: I2C_SETTINGS,
  idRegister: Register.whoAmI,
  mainBank: MAIN_BANK,
  // Half an MPU-6050's, and far above what these chips usually have.
  maxBias: 10,
  chips: [CHIP],
});

/** An ICM-42688-P as a six-axis IMU. */
export class ICM42688 extends FifoImu {
  constructor(options: FifoImuOptions) {
    super(options, ICM42688_FAMILY);
  }
}
