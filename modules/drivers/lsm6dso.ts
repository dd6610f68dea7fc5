/**
 * ST's LSM6DSO, LSM6DSOX and LSM6DSO32 on I2C or SPI.
 * Facts are from ST's lsm6dso_reg.h and lsm6dso32_reg.h, and Linux's st_lsm6dsx driver.
 */
import { deepFreeze } from "../core/freeze.js";
import type { FifoChip, FifoFamily } from "./fifo-chip.js";
import { FifoImu, type FifoImuOptions } from "./fifo-imu.js";

const Register = Object.freeze({
  batchRates: 0x09,
  fifoMode: 0x0a,
  whoAmI: 0x0f,
  accelControl: 0x10,
  gyroControl: 0x11,
  control: 0x12,
  i2cControl: 0x13,
  accelFilter: 0x17,
  i3cControl: 0x18,
  temperature: 0x20,
  gyro: 0x22,
  accel: 0x28,
  fifoCount: 0x3a,
  fifoData: 0x78,
});

const CHIP: FifoChip = {
  ids: [0x6c],
  littleEndian: true,
  degreesPerCount: [0.00875, 0.0175, 0.035, 0.07],
  gPerCount: [0.000061, 0.000122, 0.000244, 0.000488],
  // The LSM6DSO32 takes the same codes for 4, 8, 16 and 32 g.
  twinAccelFactor: 2,
  gyroRegister: Register.gyro,
  accelRegister: Register.accel,
  thermometer: { register: Register.temperature, countsPerCelsius: 256, celsiusAtZero: 25 },
  reset: [{ register: Register.control, value: 0x01 }],
  resetSeconds: 0.01,
  wake: [],
  settings: [
    { register: Register.i3cControl, value: 0xe2 }, // I3C off, and the rest as after a reset
    // A high half of 6 is 417 Hz, which also turns the sensor on.
    { register: Register.gyroControl, byGyroRange: [0x60, 0x64, 0x68, 0x6c] },
    // Bit 1 turns on the second low-pass filter. The ranges' codes are not in order.
    { register: Register.accelControl, byAccelRange: [0x62, 0x6a, 0x6e, 0x66] },
    { register: Register.accelFilter, value: 0x40 }, // a twentieth of the rate: 21 Hz
    { register: Register.control, value: 0x44 }, // whole words, and bursts
    { register: Register.batchRates, value: 0x60 }, // the gyro alone, at 417 Hz
  ],
  checkRegister: Register.accelControl,
  // With the tick before it, as long as Linux gives the LSM6DSM's gyro at this rate: 36 samples.
  startUpSeconds: 0.08,
  fifo: {
    rate: 416.7,
    flush: [
      { register: Register.fifoMode, value: 0 }, // bypass
      { register: Register.fifoMode, value: 6 }, // continuous
    ],
    countRegister: Register.fifoCount,
    countMask: 0x3ff,
    countsPerFrame: 1,
    capacity: 512,
    dataRegister: Register.fifoData,
    frameBytes: 7,
    gyroOffset: 1,
    headerMask: 0xf8,
    header: 0x08,
  },
};

export const LSM6DSO_FAMILY = deepFreeze<FifoFamily>({
  className: "LSM6DSO",
  partName: "LSM6DSO",
  // The XRP robot's is the first.
  addresses: [0x6b, 0x6a],
  spi: { hz: 4_000_000, mode: 3, settings: [{ register: Register.i2cControl, value: 0x04 }] },
  idRegister: Register.whoAmI,
  // Half an MPU-6050's, and far above what these chips usually have.
  maxBias: 10,
  chips: [CHIP],
});

/** An LSM6DSO, LSM6DSOX or LSM6DSO32 as a six-axis IMU. */
export class LSM6DSO extends FifoImu {
  constructor(options: FifoImuOptions) {
    super(options, LSM6DSO_FAMILY);
  }
}
