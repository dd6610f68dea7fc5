/** The public API of `reckon-xs/testing`. It runs on Node and on XS. */

export { ADXL345Model } from "./chips/adxl345-model.js";
export { ADXRS450Model } from "./chips/adxrs450-model.js";
export { ICM42688Model } from "./chips/icm42688-model.js";
export { LSM6DSOModel } from "./chips/lsm6dso-model.js";
export { MPU6050Model } from "./chips/mpu6050-model.js";
export { MockBoard, type MockBoardOptions } from "./mock/mock-board.js";
export { MockFlash } from "./mock/mock-flash.js";
export type { I2cModel } from "./mock/mock-i2c.js";
export {
  Mock,
  MockAccelerometer,
  MockAngleSensor,
  MockCompass,
  MockGyroscope,
  MockThreeAxisAccelerometer,
  MockTwoAxisAccelerometer,
} from "./mock/mock-sensors.js";
export type { SpiModel } from "./mock/mock-spi.js";
export type { TcpPeer } from "./mock/mock-tcp.js";
export type { GyroFlaws } from "./virtual/gyro-flaws.js";
export type { VirtualMounting } from "./virtual/imu-mounting.js";
export {
  type Motion,
  type Truth,
  VirtualRobot,
  type VirtualRobotOptions,
  type VirtualWheel,
} from "./virtual/virtual-robot.js";
