// Variations on a config. This file also runs on XS.

export const withImu = (config, imu = {}) => ({
  ...config,
  spi: undefined,
  gyro: { type: "mpu6050", ...imu },
});
export const withAnalogGyro = (config) => ({ ...config, spi: undefined, gyro: { type: "analog", pin: 36 } });
