/** The public API of `reckon-xs`. Whatever is exported here is kept working in every later release. */

export { DialSelector, type DialSelectorOptions } from "./controls/dial-selector.js";
export type { Motor } from "./controls/motor.js";
export { type DialSensor, PotDial, type PotDialOptions } from "./controls/pot-dial.js";

export { AccelerometerRange, ADXL345, type ADXL345Options } from "./drivers/adxl345.js";
export { ADXRS450, type ADXRS450Options } from "./drivers/adxrs450.js";
export type { AnalogAccelerometer, TwoAxisAnalogAccelerometer } from "./drivers/analog-accelerometer.js";
export { type AnalogGyroOptions, Gyro } from "./drivers/analog-gyro.js";
export type { Encoder } from "./drivers/encoder.js";
export type { FifoImuOptions } from "./drivers/fifo-imu.js";
export { Hardware } from "./drivers/hardware.js";
export { ICM42688 } from "./drivers/icm42688.js";
export { LSM6DSO } from "./drivers/lsm6dso.js";
export { MPU6050, type MPU6050Options } from "./drivers/mpu6050.js";
export { type MotionSensor, SensorImu, type SensorImuOptions } from "./drivers/sensor-imu.js";

export type { AccumulatorOutput } from "./io/accumulator.js";
export type { AnalogChannel } from "./io/analog-channel.js";
export { AnalogModule } from "./io/analog-module.js";
export type { Chip, ChipName } from "./core/chip.js";
export { type Clock, createClock, type Timer } from "./core/clock.js";
export type { Device } from "./core/device.js";
export type { DeviceError } from "./sensors/device-error.js";
export type { IOClasses, KeyValueStore } from "./core/ecma419.js";
export { Host, type HostOptions } from "./core/host.js";
export type { Potentiometer } from "./io/potentiometer.js";
export { SPI, type SpiAccumulatorOptions, type SPIOptions } from "./io/spi.js";

export type { Quaternion } from "./heading/orientation/attitude.js";
export type { Imu } from "./heading/imu.js";
export { Inertial, type InertialOptions, type InertialSource } from "./heading/inertial.js";
export type { Measurement } from "./odometry/measurement.js";
export type { ErrorEllipse, Uncertainty } from "./odometry/pose-covariance.js";
export type { WheelState } from "./odometry/wheel-finding.js";
export { fromWpilibPose, type Pose, toWpilibPose, type Velocity, type WpilibPose } from "./odometry/pose.js";
export type { HeadingSource } from "./heading/heading-track.js";
export { Positioner, type PositionerOptions } from "./odometry/positioner.js";
export type { GyroOptions, TrackedGyro } from "./heading/tracked-gyro.js";
export { TrackingWheel, type TrackingWheelOptions } from "./odometry/tracking-wheel.js";
export type { WheelGeometry } from "./odometry/wheel-geometry.js";

export type { RobotConfigInput } from "./robot/config/config-input.js";
export type { PublicRobotConfig as RobotConfig } from "./robot/config/config-types.js";
export { parseConfig } from "./robot/config/config.js";
export type { JoystickState } from "./robot/driving/joystick.js";
export type { Tunable } from "./robot/driving/tunables.js";
export type { Faults, HealthReport, Status } from "./robot/health.js";
export type { LogLine } from "./robot/log.js";
export { Robot, type RobotHealth, type RobotOptions, type Routine } from "./robot/robot.js";
export type { Running, RunOptions } from "./robot/routines/routines.js";
export type { Settings, SettingsChange } from "./robot/settings.js";
export { StartFailure, startRobot } from "./robot/start.js";

export {
  Accelerometer,
  ThreeAxisAcceleration,
  ThreeAxisAccelerometer,
  TwoAxisAcceleration,
  TwoAxisAccelerometer,
} from "./sensors/accelerometer.js";
export {
  type AngleChanges,
  AngleSensor,
  Compass,
  Gyroscope,
  type HeadingChanges,
  type Zeroable,
} from "./sensors/angle-sensor.js";
export { shortestTurn, toHeading } from "./sensors/angles.js";
export { type PIDSource, PIDSourceType } from "./sensors/pid-source.js";
