// Written by ../write-program.js. It is compiled, and never run. A comment marks each edit.
import * as reckon from "reckon-xs";
import * as testing from "reckon-xs/testing";
import * as board from "reckon-xs/host";

declare function given<Type>(): Type;
declare const number: number;
declare const text: string;
declare const flag: boolean;

{
  new reckon.DialSelector(given<reckon.DialSelectorOptions<unknown>>());
  const it = given<reckon.DialSelector<unknown>>();
  it.count satisfies number;
  it.getIndex() satisfies number;
  it.getChoice() satisfies undefined | unknown;
}

{
  ({ dials: [given<reckon.PotDial>()] }) satisfies reckon.DialSelectorOptions<unknown>;
  ({
    dials: [given<reckon.PotDial>()],
    choices: [given<unknown>()],
  }) satisfies reckon.DialSelectorOptions<unknown>;
}

{
  ({
    set: given<(power: number) => void>(),
    get: given<() => number>(),
    stop: given<() => void>(),
  }) satisfies reckon.Motor;
  const it = given<reckon.Motor>();
  it.set(number);
  it.get() satisfies number;
  it.stop();
}

{
  ({ getAngle: given<() => number>() }) satisfies reckon.DialSensor;
  const it = given<reckon.DialSensor>();
  it.getAngle() satisfies number;
}

{
  new reckon.PotDial(given<reckon.DialSensor>(), given<reckon.PotDialOptions>());
  new reckon.PotDial({ host: given<reckon.Host>(), pin: number }, given<reckon.PotDialOptions>());
  new reckon.PotDial(
    { host: given<reckon.Host>(), pin: number, slot: number },
    given<reckon.PotDialOptions>(),
  );
  new reckon.PotDial(
    { host: given<reckon.Host>(), channel: given<reckon.AnalogChannel>() },
    given<reckon.PotDialOptions>(),
  );
  const it = given<reckon.PotDial>();
  it.count satisfies number;
  it.selectable satisfies boolean;
  it.faults satisfies number;
  it.faults = number;
  it.getAmnt() satisfies number;
  it.setEnds(number, number);
  it.getEnds() satisfies { base: number; range: number };
  it.close();
}

{
  ({ count: number }) satisfies reckon.PotDialOptions;
  ({
    count: number,
    range: number,
    base: number,
    hysteresis: number,
    selectable: flag,
  }) satisfies reckon.PotDialOptions;
}

{
  reckon.AccelerometerRange.k2G satisfies 2;
  reckon.AccelerometerRange.k4G satisfies 4;
  reckon.AccelerometerRange.k8G satisfies 8;
  reckon.AccelerometerRange.k16G satisfies 16;
  given<2 | 4 | 8 | 16>() satisfies reckon.AccelerometerRange;
  given<reckon.AccelerometerRange>() satisfies number;
}

{
  new reckon.ADXL345(given<reckon.ADXL345Options>());
  const it = given<reckon.ADXL345>();
  it.setRange(given<reckon.AccelerometerRange>());
  it.getRange() satisfies reckon.AccelerometerRange;
  it.getAcceleration() satisfies reckon.ThreeAxisAcceleration;
  it.isReady() satisfies boolean;
  it.isClipped() satisfies boolean;
  it.isConnected() satisfies boolean;
  it.getXDirection() satisfies reckon.Accelerometer;
  it.getYDirection() satisfies reckon.Accelerometer;
  it.getZDirection() satisfies reckon.Accelerometer;
  it.getDirection(number) satisfies reckon.Accelerometer;
  it.close();
  it.getName() satisfies string;
  it.setName(text);
  it.setName(text, given<undefined | string | number>(), number);
  it.getSubsystem() satisfies string;
  it.setSubsystem(text);
  it.getError() satisfies undefined | reckon.DeviceError;
  it.setError(given<reckon.DeviceError>());
  it.setErrorRange(text, number, number, number);
  it.cloneError(given<reckon.Device>());
  it.clearError();
  it.statusIsFatal() satisfies boolean;
}

{
  ({ host: given<reckon.Host>(), interface: "i2c" }) satisfies reckon.ADXL345Options;
  ({
    host: given<reckon.Host>(),
    name: text,
    subsystem: text,
    range: given<undefined | 2 | 4 | 8 | 16>(),
    interface: "i2c",
    bus: { data: number, clock: number },
    address: number,
  }) satisfies reckon.ADXL345Options;
  ({ host: given<reckon.Host>(), interface: "spi" }) satisfies reckon.ADXL345Options;
  ({
    host: given<reckon.Host>(),
    name: text,
    subsystem: text,
    range: given<undefined | 2 | 4 | 8 | 16>(),
    interface: "spi",
    selectActiveHigh: flag,
    port: given<undefined | 0 | 2 | 4 | 1 | 3>(),
    select: number,
    bus: { clock: number, in: number, out: number },
  }) satisfies reckon.ADXL345Options;
}

{
  new reckon.ADXRS450(given<reckon.ADXRS450Options>());
  const it = given<reckon.ADXRS450>();
  it.getPort() satisfies number;
  it.faults satisfies {
    badFrames: number;
    disconnects: number;
    stuck: number;
    saturations: number;
    gaps: number;
  };
  it.update(number);
  it.stopAutoUpdate();
  it.getAngle() satisfies number;
  it.getHeading() satisfies number;
  it.getRate() satisfies number;
  it.reset();
  it.computeAngleChangeTo(number) satisfies number;
  it.computeAngleChangeTo(number, number) satisfies number;
  it.computeHeadingChangeTo(number) satisfies number;
  it.computeHeadingChangeTo(number, number) satisfies number;
  it.zero() satisfies reckon.ADXRS450;
  it.calibrate();
  it.isCalibrating() satisfies boolean;
  it.isAtRest() satisfies boolean;
  it.isConnected() satisfies boolean;
  it.getBias() satisfies readonly [number, number, number];
  it.setBias(given<readonly [number, number, number]>());
  it.getTemperature() satisfies undefined | number;
  it.pidGet() satisfies number;
  it.getPIDSourceType() satisfies reckon.PIDSourceType;
  it.setPIDSourceType(given<reckon.PIDSourceType>());
  it.close();
  it.getName() satisfies string;
  it.setName(text);
  it.setName(text, given<undefined | string | number>(), number);
  it.getSubsystem() satisfies string;
  it.setSubsystem(text);
  it.getError() satisfies undefined | reckon.DeviceError;
  it.setError(given<reckon.DeviceError>());
  it.setErrorRange(text, number, number, number);
  it.cloneError(given<reckon.Device>());
  it.clearError();
  it.statusIsFatal() satisfies boolean;
}

{
  ({ host: given<reckon.Host>() }) satisfies reckon.ADXRS450Options;
  ({
    autoUpdate: flag,
    maxBias: number,
    host: given<reckon.Host>(),
    name: text,
    subsystem: text,
    port: given<undefined | 0 | 2 | 4 | 1 | 3>(),
    select: number,
    bus: { clock: number, in: number, out: number },
    sampleRate: given<undefined | 100 | 125 | 200 | 250 | 500 | 1000>(),
  }) satisfies reckon.ADXRS450Options;
}

{
  const it = given<reckon.AnalogAccelerometer>();
  it.getAcceleration() satisfies number;
  it.close();
}

{
  const it = given<reckon.TwoAxisAnalogAccelerometer>();
  it.close();
  it.getXDirection() satisfies reckon.AnalogAccelerometer;
  it.getYDirection() satisfies reckon.AnalogAccelerometer;
  it.getDirection(number) satisfies reckon.AnalogAccelerometer;
  it.getAcceleration() satisfies reckon.TwoAxisAcceleration;
}

{
  ({ host: given<reckon.Host>(), pin: number }) satisfies reckon.AnalogGyroOptions;
  ({
    autoUpdate: flag,
    maxBias: number,
    host: given<reckon.Host>(),
    name: text,
    subsystem: text,
    sampleRate: given<undefined | 100 | 125 | 200 | 250 | 500 | 1000>(),
    pin: number,
    slot: number,
    sensitivity: number,
    center: number,
  }) satisfies reckon.AnalogGyroOptions;
  ({ host: given<reckon.Host>(), channel: given<reckon.AnalogChannel>() }) satisfies reckon.AnalogGyroOptions;
  ({
    autoUpdate: flag,
    maxBias: number,
    host: given<reckon.Host>(),
    name: text,
    subsystem: text,
    sampleRate: given<undefined | 100 | 125 | 200 | 250 | 500 | 1000>(),
    channel: given<reckon.AnalogChannel>(),
    sensitivity: number,
    center: number,
  }) satisfies reckon.AnalogGyroOptions;
}

{
  new reckon.Gyro(given<reckon.AnalogGyroOptions>());
  const it = given<reckon.Gyro>();
  it.setSensitivity(number);
  it.getSensitivity() satisfies number;
  it.free();
  it.faults satisfies {
    badFrames: number;
    disconnects: number;
    stuck: number;
    saturations: number;
    gaps: number;
  };
  it.update(number);
  it.stopAutoUpdate();
  it.getAngle() satisfies number;
  it.getHeading() satisfies number;
  it.getRate() satisfies number;
  it.reset();
  it.computeAngleChangeTo(number) satisfies number;
  it.computeAngleChangeTo(number, number) satisfies number;
  it.computeHeadingChangeTo(number) satisfies number;
  it.computeHeadingChangeTo(number, number) satisfies number;
  it.zero() satisfies reckon.Gyro;
  it.calibrate();
  it.isCalibrating() satisfies boolean;
  it.isAtRest() satisfies boolean;
  it.isConnected() satisfies boolean;
  it.getBias() satisfies readonly [number, number, number];
  it.setBias(given<readonly [number, number, number]>());
  it.getTemperature() satisfies undefined | number;
  it.pidGet() satisfies number;
  it.getPIDSourceType() satisfies reckon.PIDSourceType;
  it.setPIDSourceType(given<reckon.PIDSourceType>());
  it.close();
  it.getName() satisfies string;
  it.setName(text);
  it.setName(text, given<undefined | string | number>(), number);
  it.getSubsystem() satisfies string;
  it.setSubsystem(text);
  it.getError() satisfies undefined | reckon.DeviceError;
  it.setError(given<reckon.DeviceError>());
  it.setErrorRange(text, number, number, number);
  it.cloneError(given<reckon.Device>());
  it.clearError();
  it.statusIsFatal() satisfies boolean;
}

{
  const it = given<reckon.Encoder>();
  it.getAngle() satisfies number;
  it.computeAngleChangeTo(number) satisfies number;
  it.computeAngleChangeTo(number, number) satisfies number;
  it.zero() satisfies reckon.Encoder;
  it.close();
}

{
  ({ host: given<reckon.Host>() }) satisfies reckon.FifoImuOptions;
  ({
    gyroRange: given<undefined | 250 | 500 | 1000 | 2000>(),
    accelRange: given<undefined | 2 | 4 | 8 | 16>(),
    chipId: number,
    autoUpdate: flag,
    maxBias: number,
    host: given<reckon.Host>(),
    name: text,
    subsystem: text,
    scale: given<readonly [number, number, number]>(),
    up: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
    forward: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
    interface: given<undefined | "i2c">(),
    bus: { data: number, clock: number },
    address: number,
  }) satisfies reckon.FifoImuOptions;
  ({ host: given<reckon.Host>(), interface: "spi" }) satisfies reckon.FifoImuOptions;
  ({
    gyroRange: given<undefined | 250 | 500 | 1000 | 2000>(),
    accelRange: given<undefined | 2 | 4 | 8 | 16>(),
    chipId: number,
    autoUpdate: flag,
    maxBias: number,
    host: given<reckon.Host>(),
    name: text,
    subsystem: text,
    scale: given<readonly [number, number, number]>(),
    up: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
    forward: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
    interface: "spi",
    port: given<undefined | 0 | 2 | 4 | 1 | 3>(),
    select: number,
    bus: { clock: number, in: number, out: number },
  }) satisfies reckon.FifoImuOptions;
}

{
  reckon.Hardware.AngleSensors.gyroscope(given<reckon.AnalogGyroOptions>()) satisfies reckon.Gyro;
  reckon.Hardware.AngleSensors.encoder({
    distancePerPulse: number,
    host: given<reckon.Host>(),
    pinA: number,
    pinB: number,
  }) satisfies reckon.Encoder;
  reckon.Hardware.AngleSensors.potentiometer({
    host: given<reckon.Host>(),
    pin: number,
    scale: number,
  }) satisfies reckon.Potentiometer;
  reckon.Hardware.AngleSensors.potentiometer({
    host: given<reckon.Host>(),
    pin: number,
    slot: number,
    scale: number,
    offset: number,
    supply: number,
  }) satisfies reckon.Potentiometer;
  reckon.Hardware.AngleSensors.potentiometer({
    host: given<reckon.Host>(),
    channel: given<reckon.AnalogChannel>(),
    scale: number,
  }) satisfies reckon.Potentiometer;
  reckon.Hardware.AngleSensors.potentiometer({
    host: given<reckon.Host>(),
    channel: given<reckon.AnalogChannel>(),
    scale: number,
    offset: number,
    supply: number,
  }) satisfies reckon.Potentiometer;
  reckon.Hardware.Accelerometers.accelerometer(given<reckon.ADXL345Options>()) satisfies reckon.ADXL345;
  reckon.Hardware.Accelerometers.analogAccelerometer({
    host: given<reckon.Host>(),
    pin: number,
    sensitivity: number,
    zeroVolts: number,
  }) satisfies reckon.AnalogAccelerometer;
  reckon.Hardware.Accelerometers.analogAccelerometer({
    host: given<reckon.Host>(),
    pin: number,
    slot: number,
    sensitivity: number,
    zeroVolts: number,
  }) satisfies reckon.AnalogAccelerometer;
  reckon.Hardware.Accelerometers.analogAccelerometer({
    host: given<reckon.Host>(),
    channel: given<reckon.AnalogChannel>(),
    sensitivity: number,
    zeroVolts: number,
  }) satisfies reckon.AnalogAccelerometer;
  reckon.Hardware.Accelerometers.analogAccelerometer({
    host: given<reckon.Host>(),
    xPin: number,
    yPin: number,
    sensitivity: number,
    zeroVolts: number,
  }) satisfies reckon.TwoAxisAnalogAccelerometer;
  reckon.Hardware.Accelerometers.builtIn({
    host: given<reckon.Host>(),
  }) satisfies reckon.ThreeAxisAccelerometer<reckon.Accelerometer>;
}

{
  new reckon.ICM42688(given<reckon.FifoImuOptions>());
  const it = given<reckon.ICM42688>();
  it.accelerometer satisfies reckon.ThreeAxisAccelerometer<reckon.Accelerometer>;
  it.getQuaternion() satisfies reckon.Quaternion;
  it.getPitch() satisfies number;
  it.getRoll() satisfies number;
  it.getVertical() satisfies readonly [number, number, number];
  it.getLevel() satisfies undefined | readonly [number, number, number];
  it.setLevel(given<readonly [number, number, number]>());
  it.close();
  it.faults satisfies {
    badFrames: number;
    disconnects: number;
    stuck: number;
    saturations: number;
    gaps: number;
  };
  it.update(number);
  it.stopAutoUpdate();
  it.getAngle() satisfies number;
  it.getHeading() satisfies number;
  it.getRate() satisfies number;
  it.reset();
  it.computeAngleChangeTo(number) satisfies number;
  it.computeAngleChangeTo(number, number) satisfies number;
  it.computeHeadingChangeTo(number) satisfies number;
  it.computeHeadingChangeTo(number, number) satisfies number;
  it.zero() satisfies reckon.ICM42688;
  it.calibrate();
  it.isCalibrating() satisfies boolean;
  it.isAtRest() satisfies boolean;
  it.isConnected() satisfies boolean;
  it.getBias() satisfies readonly [number, number, number];
  it.setBias(given<readonly [number, number, number]>());
  it.getTemperature() satisfies undefined | number;
  it.pidGet() satisfies number;
  it.getPIDSourceType() satisfies reckon.PIDSourceType;
  it.setPIDSourceType(given<reckon.PIDSourceType>());
  it.getName() satisfies string;
  it.setName(text);
  it.setName(text, given<undefined | string | number>(), number);
  it.getSubsystem() satisfies string;
  it.setSubsystem(text);
  it.getError() satisfies undefined | reckon.DeviceError;
  it.setError(given<reckon.DeviceError>());
  it.setErrorRange(text, number, number, number);
  it.cloneError(given<reckon.Device>());
  it.clearError();
  it.statusIsFatal() satisfies boolean;
}

{
  new reckon.LSM6DSO(given<reckon.FifoImuOptions>());
  const it = given<reckon.LSM6DSO>();
  it.accelerometer satisfies reckon.ThreeAxisAccelerometer<reckon.Accelerometer>;
  it.getQuaternion() satisfies reckon.Quaternion;
  it.getPitch() satisfies number;
  it.getRoll() satisfies number;
  it.getVertical() satisfies readonly [number, number, number];
  it.getLevel() satisfies undefined | readonly [number, number, number];
  it.setLevel(given<readonly [number, number, number]>());
  it.close();
  it.faults satisfies {
    badFrames: number;
    disconnects: number;
    stuck: number;
    saturations: number;
    gaps: number;
  };
  it.update(number);
  it.stopAutoUpdate();
  it.getAngle() satisfies number;
  it.getHeading() satisfies number;
  it.getRate() satisfies number;
  it.reset();
  it.computeAngleChangeTo(number) satisfies number;
  it.computeAngleChangeTo(number, number) satisfies number;
  it.computeHeadingChangeTo(number) satisfies number;
  it.computeHeadingChangeTo(number, number) satisfies number;
  it.zero() satisfies reckon.LSM6DSO;
  it.calibrate();
  it.isCalibrating() satisfies boolean;
  it.isAtRest() satisfies boolean;
  it.isConnected() satisfies boolean;
  it.getBias() satisfies readonly [number, number, number];
  it.setBias(given<readonly [number, number, number]>());
  it.getTemperature() satisfies undefined | number;
  it.pidGet() satisfies number;
  it.getPIDSourceType() satisfies reckon.PIDSourceType;
  it.setPIDSourceType(given<reckon.PIDSourceType>());
  it.getName() satisfies string;
  it.setName(text);
  it.setName(text, given<undefined | string | number>(), number);
  it.getSubsystem() satisfies string;
  it.setSubsystem(text);
  it.getError() satisfies undefined | reckon.DeviceError;
  it.setError(given<reckon.DeviceError>());
  it.setErrorRange(text, number, number, number);
  it.cloneError(given<reckon.Device>());
  it.clearError();
  it.statusIsFatal() satisfies boolean;
}

{
  new reckon.MPU6050(given<reckon.MPU6050Options>());
  const it = given<reckon.MPU6050>();
  it.accelerometer satisfies reckon.ThreeAxisAccelerometer<reckon.Accelerometer>;
  it.getQuaternion() satisfies reckon.Quaternion;
  it.getPitch() satisfies number;
  it.getRoll() satisfies number;
  it.getVertical() satisfies readonly [number, number, number];
  it.getLevel() satisfies undefined | readonly [number, number, number];
  it.setLevel(given<readonly [number, number, number]>());
  it.close();
  it.faults satisfies {
    badFrames: number;
    disconnects: number;
    stuck: number;
    saturations: number;
    gaps: number;
  };
  it.update(number);
  it.stopAutoUpdate();
  it.getAngle() satisfies number;
  it.getHeading() satisfies number;
  it.getRate() satisfies number;
  it.reset();
  it.computeAngleChangeTo(number) satisfies number;
  it.computeAngleChangeTo(number, number) satisfies number;
  it.computeHeadingChangeTo(number) satisfies number;
  it.computeHeadingChangeTo(number, number) satisfies number;
  it.zero() satisfies reckon.MPU6050;
  it.calibrate();
  it.isCalibrating() satisfies boolean;
  it.isAtRest() satisfies boolean;
  it.isConnected() satisfies boolean;
  it.getBias() satisfies readonly [number, number, number];
  it.setBias(given<readonly [number, number, number]>());
  it.getTemperature() satisfies undefined | number;
  it.pidGet() satisfies number;
  it.getPIDSourceType() satisfies reckon.PIDSourceType;
  it.setPIDSourceType(given<reckon.PIDSourceType>());
  it.getName() satisfies string;
  it.setName(text);
  it.setName(text, given<undefined | string | number>(), number);
  it.getSubsystem() satisfies string;
  it.setSubsystem(text);
  it.getError() satisfies undefined | reckon.DeviceError;
  it.setError(given<reckon.DeviceError>());
  it.setErrorRange(text, number, number, number);
  it.cloneError(given<reckon.Device>());
  it.clearError();
  it.statusIsFatal() satisfies boolean;
}

{
  ({ host: given<reckon.Host>() }) satisfies reckon.MPU6050Options;
  ({
    gyroRange: given<undefined | 250 | 500 | 1000 | 2000>(),
    accelRange: given<undefined | 2 | 4 | 8 | 16>(),
    chipId: number,
    autoUpdate: flag,
    maxBias: number,
    host: given<reckon.Host>(),
    name: text,
    subsystem: text,
    scale: given<readonly [number, number, number]>(),
    up: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
    forward: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
    bus: { data: number, clock: number },
    address: number,
  }) satisfies reckon.MPU6050Options;
}

{
  ({
    sample: given<
      () =>
        | undefined
        | {
            accelerometer?:
              undefined | { x?: undefined | number; y?: undefined | number; z?: undefined | number };
            gyroscope?:
              undefined | { x?: undefined | number; y?: undefined | number; z?: undefined | number };
            thermometer?: undefined | { temperature?: undefined | number };
          }
    >(),
  }) satisfies reckon.MotionSensor;
  const it = given<reckon.MotionSensor>();
  it.sample() satisfies
    | undefined
    | {
        accelerometer?:
          undefined | { x?: undefined | number; y?: undefined | number; z?: undefined | number };
        gyroscope?: undefined | { x?: undefined | number; y?: undefined | number; z?: undefined | number };
        thermometer?: undefined | { temperature?: undefined | number };
      };
}

{
  new reckon.SensorImu(given<reckon.SensorImuOptions>());
  const it = given<reckon.SensorImu>();
  it.accelerometer satisfies reckon.ThreeAxisAccelerometer<reckon.Accelerometer>;
  it.getQuaternion() satisfies reckon.Quaternion;
  it.getPitch() satisfies number;
  it.getRoll() satisfies number;
  it.getVertical() satisfies readonly [number, number, number];
  it.getLevel() satisfies undefined | readonly [number, number, number];
  it.setLevel(given<readonly [number, number, number]>());
  it.close();
  it.faults satisfies {
    badFrames: number;
    disconnects: number;
    stuck: number;
    saturations: number;
    gaps: number;
  };
  it.update(number);
  it.stopAutoUpdate();
  it.getAngle() satisfies number;
  it.getHeading() satisfies number;
  it.getRate() satisfies number;
  it.reset();
  it.computeAngleChangeTo(number) satisfies number;
  it.computeAngleChangeTo(number, number) satisfies number;
  it.computeHeadingChangeTo(number) satisfies number;
  it.computeHeadingChangeTo(number, number) satisfies number;
  it.zero() satisfies reckon.SensorImu;
  it.calibrate();
  it.isCalibrating() satisfies boolean;
  it.isAtRest() satisfies boolean;
  it.isConnected() satisfies boolean;
  it.getBias() satisfies readonly [number, number, number];
  it.setBias(given<readonly [number, number, number]>());
  it.getTemperature() satisfies undefined | number;
  it.pidGet() satisfies number;
  it.getPIDSourceType() satisfies reckon.PIDSourceType;
  it.setPIDSourceType(given<reckon.PIDSourceType>());
  it.getName() satisfies string;
  it.setName(text);
  it.setName(text, given<undefined | string | number>(), number);
  it.getSubsystem() satisfies string;
  it.setSubsystem(text);
  it.getError() satisfies undefined | reckon.DeviceError;
  it.setError(given<reckon.DeviceError>());
  it.setErrorRange(text, number, number, number);
  it.cloneError(given<reckon.Device>());
  it.clearError();
  it.statusIsFatal() satisfies boolean;
}

{
  ({
    sensor: given<reckon.MotionSensor>(),
    gyroUnit: given<"rad/s" | "deg/s">(),
    host: given<reckon.Host>(),
  }) satisfies reckon.SensorImuOptions;
  ({
    sensor: given<reckon.MotionSensor>(),
    gyroUnit: given<"rad/s" | "deg/s">(),
    accelUnit: given<undefined | "m/s^2" | "g">(),
    gyroRange: number,
    autoUpdate: flag,
    maxBias: number,
    host: given<reckon.Host>(),
    name: text,
    subsystem: text,
    scale: given<readonly [number, number, number]>(),
    up: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
    forward: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
  }) satisfies reckon.SensorImuOptions;
}

{
  ({ value: given<bigint>(), count: number }) satisfies reckon.AccumulatorOutput;
  const it = given<reckon.AccumulatorOutput>();
  it.value satisfies bigint;
  it.count satisfies number;
}

{
  const it = given<reckon.AnalogChannel>();
  it.pin satisfies number;
  it.maxValue satisfies number;
  it.floorValue satisfies number;
  it.faults satisfies number;
  it.faults = number;
  it.close();
  it.read() satisfies undefined | number;
  it.getValue() satisfies number;
  it.getVoltage() satisfies number;
  it.getAverageValue() satisfies number;
  it.getAverageVoltage() satisfies number;
  it.getLSBWeight() satisfies number;
  it.getOffset() satisfies number;
  it.voltsToValue(number) satisfies number;
  it.setOversampleBits(number);
  it.getOversampleBits() satisfies number;
  it.setAverageBits(number);
  it.getAverageBits() satisfies number;
  it.initAccumulator();
  it.freeAccumulator();
  it.resetAccumulator();
  it.setAccumulatorInitialValue(given<number | bigint>());
  it.getAccumulatorInitialValue() satisfies bigint;
  it.setAccumulatorCenter(number);
  it.getAccumulatorCenter() satisfies number;
  it.setAccumulatorDeadband(number);
  it.getAccumulatorDeadband() satisfies number;
  it.getAccumulatorValue() satisfies number;
  it.getAccumulatorCount() satisfies number;
  it.getAccumulatorOutput() satisfies reckon.AccumulatorOutput;
  it.getName() satisfies string;
  it.setName(text);
  it.setName(text, given<undefined | string | number>(), number);
  it.getSubsystem() satisfies string;
  it.setSubsystem(text);
  it.getError() satisfies undefined | reckon.DeviceError;
  it.setError(given<reckon.DeviceError>());
  it.setErrorRange(text, number, number, number);
  it.cloneError(given<reckon.Device>());
  it.clearError();
  it.statusIsFatal() satisfies boolean;
}

{
  reckon.AnalogModule.kTimebase satisfies 1000;
  reckon.AnalogModule.getInstance({ host: given<reckon.Host>() }) satisfies reckon.AnalogModule;
  reckon.AnalogModule.getInstance({ host: given<reckon.Host>(), slot: number }) satisfies reckon.AnalogModule;
  reckon.AnalogModule.slotToIndex(number) satisfies number;
  const it = given<reckon.AnalogModule>();
  it.slot satisfies number;
  it.getChannel(number) satisfies reckon.AnalogChannel;
  it.close();
  it.setSampleRate(number);
  it.getSampleRate() satisfies number;
  it.setAverageBits(number, number);
  it.getAverageBits(number) satisfies number;
  it.setOversampleBits(number, number);
  it.getOversampleBits(number) satisfies number;
  it.getValue(number) satisfies number;
  it.getAverageValue(number) satisfies number;
  it.getVoltage(number) satisfies number;
  it.getAverageVoltage(number) satisfies number;
  it.getLSBWeight(number) satisfies number;
  it.getOffset(number) satisfies number;
  it.voltsToValue(number, number) satisfies number;
  it.initAccumulator();
  it.initAccumulator(number);
  it.setAccumulatorInitialValue(given<number | bigint>());
  it.resetAccumulator();
  it.setAccumulatorCenter(number);
  it.getAccumulatorValue() satisfies number;
  it.getAccumulatorCount() satisfies number;
  it.getAccumulatorOutput() satisfies reckon.AccumulatorOutput;
}

{
  ({
    name: given<"esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    outputPins: [number],
    inputOnlyPins: [number],
    strappingPins: [number],
    adcUnits: [{ pins: [number], floorVolts: number }],
    pulseCounters: number,
    pwmChannels: number,
    spiPort: number,
    spi: { clock: number, in: number, out: number },
    selectPins: [number],
    i2c: { data: number, clock: number },
    usb: { transmit: number, receive: number },
    uart: { transmit: number, receive: number },
  }) satisfies reckon.Chip;
  const it = given<reckon.Chip>();
  it.name satisfies string;
  it.outputPins satisfies readonly number[];
  it.inputOnlyPins satisfies readonly number[];
  it.strappingPins satisfies readonly number[];
  it.adcUnits satisfies readonly { pins: readonly number[]; floorVolts: number }[];
  it.pulseCounters satisfies number;
  it.pwmChannels satisfies number;
  it.spiPort satisfies number;
  it.spi satisfies { clock: number; in: number; out: number };
  it.selectPins satisfies readonly number[];
  it.i2c satisfies { data: number; clock: number };
  it.usb satisfies { transmit: number; receive: number };
  it.uart satisfies { transmit: number; receive: number };
}

{
  given<"esp32" | "esp32s3" | "esp32c3" | "esp32c6">() satisfies string;
  given<string>() satisfies string;
}

{
  ({
    now: given<() => number>(),
    repeat: given<(callback: () => void, periodMs: number) => reckon.Timer>(),
    after: given<(callback: () => void, delayMs: number) => reckon.Timer>(),
  }) satisfies reckon.Clock;
  const it = given<reckon.Clock>();
  it.now() satisfies number;
  it.repeat(given<() => void>(), number) satisfies reckon.Timer;
  it.after(given<() => void>(), number) satisfies reckon.Timer;
}

{
  reckon.createClock(
    { ticks: number },
    {
      set: given<(callback: () => void, delayMs: number) => unknown>(),
      repeat: given<(callback: () => void, periodMs: number) => unknown>(),
      clear: given<(handle: unknown) => void>(),
    },
  ) satisfies reckon.Clock;
  reckon.createClock(
    { ticks: number, microseconds: number },
    {
      set: given<(callback: () => void, delayMs: number) => unknown>(),
      repeat: given<(callback: () => void, periodMs: number) => unknown>(),
      clear: given<(handle: unknown) => void>(),
    },
  ) satisfies reckon.Clock;
}

{
  ({ cancel: given<() => void>() }) satisfies reckon.Timer;
  const it = given<reckon.Timer>();
  it.cancel();
}

{
  const it = given<reckon.Device>();
  it.getName() satisfies string;
  it.setName(text);
  it.setName(text, given<undefined | string | number>(), number);
  it.getSubsystem() satisfies string;
  it.setSubsystem(text);
  it.getError() satisfies undefined | reckon.DeviceError;
  it.setError(given<reckon.DeviceError>());
  it.setErrorRange(text, number, number, number);
  it.cloneError(given<reckon.Device>());
  it.clearError();
  it.statusIsFatal() satisfies boolean;
}

{
  ({ code: text, message: text, fatal: flag }) satisfies reckon.DeviceError;
  const it = given<reckon.DeviceError>();
  it.code satisfies string;
  it.message satisfies string;
  it.fatal satisfies boolean;
}

{
  ({
    Analog: given<
      new (options: { pin: number }) => {
        resolution: number;
        read: () => undefined | number;
        close: () => void;
      }
    >(),
    Digital: given<{
      new (options: {
        pin: number;
        mode: number;
        initialValue?: undefined | number;
        edge?: undefined | number;
        onReadable?: undefined | (() => void);
      }): { read: () => number; write: (level: number) => void; close: () => void };
      Input: number;
      InputPullUp?: undefined | number;
      Output: number;
      Rising: number;
      Falling: number;
    }>(),
    I2C: given<
      new (options: {
        data: number;
        clock: number;
        address: number;
        hz: number;
        timeout?: undefined | number;
      }) => {
        write: (buffer: Uint8Array<ArrayBufferLike>) => void;
        writeRead: (command: Uint8Array<ArrayBufferLike>, reply: Uint8Array<ArrayBufferLike>) => unknown;
        close: () => void;
      }
    >(),
    PulseCount:
      given<
        new (options: { signal: number; control: number }) => { read: () => number; close: () => void }
      >(),
    Serial: given<
      new (options: {
        port: number;
        baud: number;
        format: string;
        transmit: number;
        receive: number;
        onReadable?: undefined | ((waiting: number) => void);
        onWritable?: undefined | ((space: number) => void);
      }) => {
        read: (buffer: Uint8Array<ArrayBufferLike>) => undefined | number;
        write: (buffer: Uint8Array<ArrayBufferLike>) => void;
        close: () => void;
      }
    >(),
    SPI: given<
      new (options: {
        port: number;
        clock: number;
        in?: undefined | number;
        out?: undefined | number;
        select?: undefined | number;
        active?: undefined | number;
        hz: number;
        mode?: undefined | number;
      }) => {
        transfer: (buffer: Uint8Array<ArrayBufferLike>) => void;
        flush: (deselect?: undefined | boolean) => void;
        close: () => void;
      }
    >(),
  }) satisfies reckon.IOClasses;
  ({
    Analog: given<
      new (options: { pin: number }) => {
        resolution: number;
        read: () => undefined | number;
        close: () => void;
      }
    >(),
    Digital: given<{
      new (options: {
        pin: number;
        mode: number;
        initialValue?: undefined | number;
        edge?: undefined | number;
        onReadable?: undefined | (() => void);
      }): { read: () => number; write: (level: number) => void; close: () => void };
      Input: number;
      InputPullUp?: undefined | number;
      Output: number;
      Rising: number;
      Falling: number;
    }>(),
    I2C: given<
      new (options: {
        data: number;
        clock: number;
        address: number;
        hz: number;
        timeout?: undefined | number;
      }) => {
        write: (buffer: Uint8Array<ArrayBufferLike>) => void;
        writeRead: (command: Uint8Array<ArrayBufferLike>, reply: Uint8Array<ArrayBufferLike>) => unknown;
        close: () => void;
      }
    >(),
    PulseCount:
      given<
        new (options: { signal: number; control: number }) => { read: () => number; close: () => void }
      >(),
    PWM: given<
      new (options: { pin: number; hz: number; resolution: number }) => {
        write: (duty: number) => void;
        close: () => void;
      }
    >(),
    Serial: given<
      new (options: {
        port: number;
        baud: number;
        format: string;
        transmit: number;
        receive: number;
        onReadable?: undefined | ((waiting: number) => void);
        onWritable?: undefined | ((space: number) => void);
      }) => {
        read: (buffer: Uint8Array<ArrayBufferLike>) => undefined | number;
        write: (buffer: Uint8Array<ArrayBufferLike>) => void;
        close: () => void;
      }
    >(),
    SPI: given<
      new (options: {
        port: number;
        clock: number;
        in?: undefined | number;
        out?: undefined | number;
        select?: undefined | number;
        active?: undefined | number;
        hz: number;
        mode?: undefined | number;
      }) => {
        transfer: (buffer: Uint8Array<ArrayBufferLike>) => void;
        flush: (deselect?: undefined | boolean) => void;
        close: () => void;
      }
    >(),
  }) satisfies reckon.IOClasses;
  const it = given<reckon.IOClasses>();
  it.Analog satisfies new (options: { pin: number }) => {
    resolution: number;
    read: () => undefined | number;
    close: () => void;
  };
  it.Digital satisfies {
    new (options: {
      pin: number;
      mode: number;
      initialValue?: undefined | number;
      edge?: undefined | number;
      onReadable?: undefined | (() => void);
    }): { read: () => number; write: (level: number) => void; close: () => void };
    Input: number;
    InputPullUp?: undefined | number;
    Output: number;
    Rising: number;
    Falling: number;
  };
  it.I2C satisfies new (options: {
    data: number;
    clock: number;
    address: number;
    hz: number;
    timeout?: undefined | number;
  }) => {
    write: (buffer: Uint8Array<ArrayBufferLike>) => void;
    writeRead: (command: Uint8Array<ArrayBufferLike>, reply: Uint8Array<ArrayBufferLike>) => unknown;
    close: () => void;
  };
  it.PulseCount satisfies new (options: { signal: number; control: number }) => {
    read: () => number;
    close: () => void;
  };
  it.PWM satisfies
    | undefined
    | (new (options: { pin: number; hz: number; resolution: number }) => {
        write: (duty: number) => void;
        close: () => void;
      });
  it.Serial satisfies new (options: {
    port: number;
    baud: number;
    format: "buffer";
    transmit: number;
    receive: number;
    onReadable?: undefined | ((waiting: number) => void);
    onWritable?: undefined | ((space: number) => void);
  }) => {
    read: (buffer: Uint8Array<ArrayBufferLike>) => undefined | number;
    write: (buffer: Uint8Array<ArrayBufferLike>) => void;
    close: () => void;
  };
  it.SPI satisfies new (options: {
    port: number;
    clock: number;
    in?: undefined | number;
    out?: undefined | number;
    select?: undefined | number;
    active?: undefined | number;
    hz: number;
    mode?: undefined | number;
  }) => {
    transfer: (buffer: Uint8Array<ArrayBufferLike>) => void;
    flush: (deselect?: undefined | boolean) => void;
    close: () => void;
  };
}

{
  ({
    read: given<(key: string) => undefined | ArrayBuffer>(),
    write: given<(key: string, value: Uint8Array<ArrayBufferLike>) => void>(),
  }) satisfies reckon.KeyValueStore;
  const it = given<reckon.KeyValueStore>();
  it.read(text) satisfies undefined | ArrayBuffer;
  it.write(text, given<Uint8Array<ArrayBufferLike>>());
}

{
  new reckon.Host(given<reckon.HostOptions>());
  const it = given<reckon.Host>();
  it.io satisfies reckon.IOClasses;
  it.clock satisfies reckon.Clock;
  it.storage satisfies undefined | reckon.KeyValueStore;
  it.log satisfies (message: string) => void;
  it.chip satisfies reckon.Chip;
  it.useChip(given<"esp32" | "esp32s3" | "esp32c3" | "esp32c6">());
  it.getGlobalError() satisfies undefined | reckon.DeviceError;
  it.setGlobalError(given<reckon.DeviceError>());
}

{
  ({ io: given<reckon.IOClasses>(), clock: given<reckon.Clock>() }) satisfies reckon.HostOptions;
  ({
    io: given<reckon.IOClasses>(),
    clock: given<reckon.Clock>(),
    chip: given<undefined | "esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    storage: given<reckon.KeyValueStore>(),
    accelerometer: given<reckon.ThreeAxisAccelerometer<reckon.Accelerometer>>(),
    log: given<(message: string) => void>(),
  }) satisfies reckon.HostOptions;
}

{
  const it = given<reckon.Potentiometer>();
  it.getAngle() satisfies number;
  it.computeAngleChangeTo(number) satisfies number;
  it.computeAngleChangeTo(number, number) satisfies number;
  it.zero() satisfies reckon.Potentiometer;
  it.getFaultCount() satisfies number;
  it.close();
}

{
  new reckon.SPI(given<reckon.SPIOptions>());
  reckon.SPI.Port.kOnboardCS0 satisfies 0;
  reckon.SPI.Port.kOnboardCS1 satisfies 1;
  reckon.SPI.Port.kOnboardCS2 satisfies 2;
  reckon.SPI.Port.kOnboardCS3 satisfies 3;
  reckon.SPI.Port.kMXP satisfies 4;
  reckon.SPI.Mode.kMode0 satisfies 0;
  reckon.SPI.Mode.kMode1 satisfies 1;
  reckon.SPI.Mode.kMode2 satisfies 2;
  reckon.SPI.Mode.kMode3 satisfies 3;
  const it = given<reckon.SPI>();
  it.close();
  it.getPort() satisfies number;
  it.setClockRate(number);
  it.getClockRate() satisfies number;
  it.setMode(given<0 | 2 | 1 | 3>());
  it.getMode() satisfies number;
  it.setSampleDataOnLeadingEdge();
  it.setSampleDataOnTrailingEdge();
  it.setClockActiveLow();
  it.setClockActiveHigh();
  it.setMSBFirst();
  it.setLSBFirst();
  it.isLSBFirst() satisfies boolean;
  it.setChipSelectActiveHigh();
  it.setChipSelectActiveLow();
  it.isChipSelectActiveHigh() satisfies boolean;
  it.write(given<ArrayLike<number>>()) satisfies number;
  it.write(given<ArrayLike<number>>(), number) satisfies number;
  it.read(flag, given<Uint8Array<ArrayBufferLike>>()) satisfies number;
  it.read(flag, given<Uint8Array<ArrayBufferLike>>(), number) satisfies number;
  it.transaction(given<ArrayLike<number>>(), given<Uint8Array<ArrayBufferLike>>()) satisfies number;
  it.transaction(given<ArrayLike<number>>(), given<Uint8Array<ArrayBufferLike>>(), number) satisfies number;
  it.initAuto(number);
  it.freeAuto();
  it.setAutoTransmitData(given<ArrayLike<number>>(), number);
  it.startAutoRate(number);
  it.startAutoTrigger(number, flag, flag);
  it.stopAuto();
  it.forceAutoRead();
  it.readAutoReceivedData(given<Uint32Array<ArrayBufferLike>>(), number) satisfies number;
  it.readAutoReceivedData(
    given<Uint32Array<ArrayBufferLike>>(),
    number,
    number,
    given<(words: number) => void>(),
  ) satisfies number;
  it.getAutoDroppedCount() satisfies number;
  it.configureAutoStall(given<0 | 2 | 4 | 1 | 3>(), number, number, number);
  it.getAutoStall() satisfies
    undefined | { csToSclkTicks: number; stallTicks: number; pow2BytesPerRead: number };
  it.initAccumulator(given<reckon.SpiAccumulatorOptions>());
  it.freeAccumulator();
  it.resetAccumulator();
  it.setAccumulatorCenter(number);
  it.getAccumulatorCenter() satisfies number;
  it.setAccumulatorDeadband(number);
  it.getAccumulatorDeadband() satisfies number;
  it.setAccumulatorIntegratedCenter(number);
  it.getAccumulatorIntegratedCenter() satisfies number;
  it.getAccumulatorLastValue() satisfies number;
  it.getAccumulatorValue() satisfies number;
  it.getAccumulatorCount() satisfies number;
  it.getAccumulatorAverage() satisfies number;
  it.getAccumulatorOutput() satisfies reckon.AccumulatorOutput;
  it.getAccumulatorIntegratedValue() satisfies number;
  it.getAccumulatorIntegratedAverage() satisfies number;
}

{
  ({
    period: number,
    cmd: number,
    xferSize: number,
    dataSize: number,
  }) satisfies reckon.SpiAccumulatorOptions;
  ({
    period: number,
    cmd: number,
    xferSize: number,
    validMask: number,
    validValue: number,
    dataShift: number,
    dataSize: number,
    isSigned: flag,
    bigEndian: flag,
  }) satisfies reckon.SpiAccumulatorOptions;
}

{
  ({ host: given<reckon.Host>() }) satisfies reckon.SPIOptions;
  ({
    host: given<reckon.Host>(),
    port: given<undefined | 0 | 2 | 4 | 1 | 3>(),
    select: number,
    bus: { clock: number, in: number, out: number },
  }) satisfies reckon.SPIOptions;
}

{
  ({ w: number, x: number, y: number, z: number }) satisfies reckon.Quaternion;
  const it = given<reckon.Quaternion>();
  it.w satisfies number;
  it.x satisfies number;
  it.y satisfies number;
  it.z satisfies number;
}

{
  const it = given<reckon.Imu>();
  it.accelerometer satisfies reckon.ThreeAxisAccelerometer<reckon.Accelerometer>;
  it.getQuaternion() satisfies reckon.Quaternion;
  it.getPitch() satisfies number;
  it.getRoll() satisfies number;
  it.getVertical() satisfies readonly [number, number, number];
  it.getLevel() satisfies undefined | readonly [number, number, number];
  it.setLevel(given<readonly [number, number, number]>());
  it.close();
  it.faults satisfies {
    badFrames: number;
    disconnects: number;
    stuck: number;
    saturations: number;
    gaps: number;
  };
  it.update(number);
  it.stopAutoUpdate();
  it.getAngle() satisfies number;
  it.getHeading() satisfies number;
  it.getRate() satisfies number;
  it.reset();
  it.computeAngleChangeTo(number) satisfies number;
  it.computeAngleChangeTo(number, number) satisfies number;
  it.computeHeadingChangeTo(number) satisfies number;
  it.computeHeadingChangeTo(number, number) satisfies number;
  it.zero() satisfies reckon.Imu;
  it.calibrate();
  it.isCalibrating() satisfies boolean;
  it.isAtRest() satisfies boolean;
  it.isConnected() satisfies boolean;
  it.getBias() satisfies readonly [number, number, number];
  it.setBias(given<readonly [number, number, number]>());
  it.getTemperature() satisfies undefined | number;
  it.pidGet() satisfies number;
  it.getPIDSourceType() satisfies reckon.PIDSourceType;
  it.setPIDSourceType(given<reckon.PIDSourceType>());
  it.getName() satisfies string;
  it.setName(text);
  it.setName(text, given<undefined | string | number>(), number);
  it.getSubsystem() satisfies string;
  it.setSubsystem(text);
  it.getError() satisfies undefined | reckon.DeviceError;
  it.setError(given<reckon.DeviceError>());
  it.setErrorRange(text, number, number, number);
  it.cloneError(given<reckon.Device>());
  it.clearError();
  it.statusIsFatal() satisfies boolean;
}

{
  new reckon.Inertial(given<reckon.InertialSource>());
  new reckon.Inertial(given<reckon.InertialSource>(), given<reckon.InertialOptions>());
  const it = given<reckon.Inertial>();
  it.init();
  it.update();
  it.heading() satisfies number;
  it.lastHeading() satisfies number;
  it.deltaHeading() satisfies number;
  it.avgDeltaHeading() satisfies number;
  it.setHeading(number);
  it.getAngle() satisfies number;
  it.getHeading() satisfies number;
  it.computeAngleChangeTo(number) satisfies number;
  it.computeAngleChangeTo(number, number) satisfies number;
  it.computeHeadingChangeTo(number) satisfies number;
  it.computeHeadingChangeTo(number, number) satisfies number;
  it.zero() satisfies reckon.Inertial;
  it.setFullTurns(number, number);
  it.getFullTurns() satisfies { ccw: number; cw: number };
}

{
  ({}) satisfies reckon.InertialOptions;
  ({ fullTurnCcw: number, fullTurnCw: number, wraps: flag }) satisfies reckon.InertialOptions;
}

{
  ({ getAngle: given<() => number>() }) satisfies reckon.InertialSource;
  ({ getAngle: given<() => number>(), calibrate: given<() => void>() }) satisfies reckon.InertialSource;
  const it = given<reckon.InertialSource>();
  it.getAngle() satisfies number;
  it.calibrate satisfies undefined | (() => void);
}

{
  ({ age: number }) satisfies reckon.Measurement;
  ({
    age: number,
    positionSd: number,
    headingSd: number,
    x: number,
    y: number,
    heading: number,
  }) satisfies reckon.Measurement;
  const it = given<reckon.Measurement>();
  it.age satisfies number;
  it.positionSd satisfies undefined | number;
  it.headingSd satisfies undefined | number;
  it.x satisfies undefined | number;
  it.y satisfies undefined | number;
  it.heading satisfies undefined | number;
}

{
  ({ major: number, minor: number, direction: number }) satisfies reckon.ErrorEllipse;
  const it = given<reckon.ErrorEllipse>();
  it.major satisfies number;
  it.minor satisfies number;
  it.direction satisfies number;
}

{
  ({ heading: number, position: number }) satisfies reckon.Uncertainty;
  const it = given<reckon.Uncertainty>();
  it.heading satisfies number;
  it.position satisfies number;
}

{
  given<"ok" | "dead" | "reversed" | "slipping" | "lifted">() satisfies string;
  given<string>() satisfies string;
}

{
  reckon.fromWpilibPose(given<reckon.WpilibPose>()) satisfies reckon.Pose;
}

{
  ({ x: number, y: number, heading: number }) satisfies reckon.Pose;
  const it = given<reckon.Pose>();
  it.x satisfies number;
  it.y satisfies number;
  it.heading satisfies number;
}

{
  reckon.toWpilibPose(given<reckon.Pose>()) satisfies reckon.WpilibPose;
}

{
  ({ x: number, y: number, rate: number }) satisfies reckon.Velocity;
  const it = given<reckon.Velocity>();
  it.x satisfies number;
  it.y satisfies number;
  it.rate satisfies number;
}

{
  ({ x: number, y: number, rotation: number }) satisfies reckon.WpilibPose;
  const it = given<reckon.WpilibPose>();
  it.x satisfies number;
  it.y satisfies number;
  it.rotation satisfies number;
}

{
  given<"gyro" | "wheels" | "none">() satisfies reckon.HeadingSource;
  given<reckon.HeadingSource>() satisfies string;
}

{
  new reckon.Positioner(given<reckon.PositionerOptions>());
  const it = given<reckon.Positioner>();
  it.inertial satisfies reckon.Inertial;
  it.wheels satisfies readonly reckon.TrackingWheel[];
  it.rejectedMeasurements satisfies number;
  it.rejectedMeasurements = number;
  it.update();
  it.update(number);
  it.getPose() satisfies reckon.Pose;
  it.setPose({});
  it.setPose({ x: number, y: number, heading: number });
  it.addMeasurement(given<reckon.Measurement>()) satisfies boolean;
  it.getUncertainty() satisfies reckon.Uncertainty;
  it.getErrorEllipse() satisfies reckon.ErrorEllipse;
  it.getVelocity() satisfies reckon.Velocity;
  it.getRate() satisfies number;
  it.getSource() satisfies reckon.HeadingSource;
  it.wheelStates satisfies readonly string[];
  it.wheelFaults satisfies number;
  it.setWheelGeometry(number, {});
  it.setWheelGeometry(number, {
    diameter: number,
    countsPerTurn: number,
    gearing: number,
    direction: number,
    offset: number,
    reversed: flag,
  });
  it.close();
}

{
  ({ inertial: given<reckon.Inertial>() }) satisfies reckon.PositionerOptions;
  ({
    inertial: given<reckon.Inertial>(),
    wheels: [given<reckon.TrackingWheel>()],
    clock: given<reckon.Clock>(),
  }) satisfies reckon.PositionerOptions;
}

{
  ({ host: given<reckon.Host>() }) satisfies reckon.GyroOptions;
  ({
    autoUpdate: flag,
    maxBias: number,
    host: given<reckon.Host>(),
    name: text,
    subsystem: text,
  }) satisfies reckon.GyroOptions;
}

{
  const it = given<reckon.TrackedGyro>();
  it.faults satisfies {
    badFrames: number;
    disconnects: number;
    stuck: number;
    saturations: number;
    gaps: number;
  };
  it.update(number);
  it.stopAutoUpdate();
  it.getAngle() satisfies number;
  it.getHeading() satisfies number;
  it.getRate() satisfies number;
  it.reset();
  it.computeAngleChangeTo(number) satisfies number;
  it.computeAngleChangeTo(number, number) satisfies number;
  it.computeHeadingChangeTo(number) satisfies number;
  it.computeHeadingChangeTo(number, number) satisfies number;
  it.zero() satisfies reckon.TrackedGyro;
  it.calibrate();
  it.isCalibrating() satisfies boolean;
  it.isAtRest() satisfies boolean;
  it.isConnected() satisfies boolean;
  it.getBias() satisfies readonly [number, number, number];
  it.setBias(given<readonly [number, number, number]>());
  it.getTemperature() satisfies undefined | number;
  it.pidGet() satisfies number;
  it.getPIDSourceType() satisfies reckon.PIDSourceType;
  it.setPIDSourceType(given<reckon.PIDSourceType>());
  it.close();
  it.getName() satisfies string;
  it.setName(text);
  it.setName(text, given<undefined | string | number>(), number);
  it.getSubsystem() satisfies string;
  it.setSubsystem(text);
  it.getError() satisfies undefined | reckon.DeviceError;
  it.setError(given<reckon.DeviceError>());
  it.setErrorRange(text, number, number, number);
  it.cloneError(given<reckon.Device>());
  it.clearError();
  it.statusIsFatal() satisfies boolean;
}

{
  new reckon.TrackingWheel(given<reckon.TrackingWheelOptions>());
  const it = given<reckon.TrackingWheel>();
  it.glitches satisfies number;
  it.glitches = number;
  it.getGeometry() satisfies {
    diameter: number;
    countsPerTurn: number;
    gearing: number;
    direction: number;
    offset: number;
    reversed: boolean;
  };
  it.close();
}

{
  ({
    diameter: number,
    countsPerTurn: number,
    counter: { read: given<() => number>() },
  }) satisfies reckon.TrackingWheelOptions;
  ({
    diameter: number,
    countsPerTurn: number,
    gearing: number,
    direction: number,
    offset: number,
    reversed: flag,
    counter: { read: given<() => number>() },
  }) satisfies reckon.TrackingWheelOptions;
  ({
    diameter: number,
    countsPerTurn: number,
    host: given<reckon.Host>(),
    pinA: number,
    pinB: number,
  }) satisfies reckon.TrackingWheelOptions;
  ({
    diameter: number,
    countsPerTurn: number,
    gearing: number,
    direction: number,
    offset: number,
    reversed: flag,
    host: given<reckon.Host>(),
    pinA: number,
    pinB: number,
  }) satisfies reckon.TrackingWheelOptions;
}

{
  ({ diameter: number, countsPerTurn: number }) satisfies reckon.WheelGeometry;
  ({
    diameter: number,
    countsPerTurn: number,
    gearing: number,
    direction: number,
    offset: number,
    reversed: flag,
  }) satisfies reckon.WheelGeometry;
  const it = given<reckon.WheelGeometry>();
  it.diameter satisfies number;
  it.countsPerTurn satisfies number;
  it.gearing satisfies undefined | number;
  it.direction satisfies undefined | number;
  it.offset satisfies undefined | number;
  it.reversed satisfies undefined | boolean;
}

{
  ({}) satisfies reckon.RobotConfigInput;
  ({
    chip: given<undefined | "esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: { type: given<"mpu6050" | "lsm6dso" | "icm42688">() },
    wheels: [
      { pinA: number, pinB: number, diameter: number, countsPerTurn: number },
      {
        pinA: number,
        pinB: number,
        diameter: number,
        countsPerTurn: number,
        gearing: number,
        direction: number,
        offset: number,
        reversed: flag,
      },
    ],
    dials: [
      { pin: number, count: number },
      {
        name: text,
        pin: number,
        count: number,
        range: number,
        base: number,
        hysteresis: number,
        selectable: flag,
      },
    ],
    motors: [
      { type: "two-input", pinA: number, pinB: number, name: text },
      {
        type: "two-input",
        pinA: number,
        pinB: number,
        hz: number,
        reversed: flag,
        timeout: number,
        name: text,
        side: given<undefined | "none" | "left" | "right">(),
      },
      { type: "pwm-direction", pwmPin: number, directionPin: number, name: text },
      {
        type: "pwm-direction",
        pwmPin: number,
        directionPin: number,
        hz: number,
        reversed: flag,
        timeout: number,
        name: text,
        side: given<undefined | "none" | "left" | "right">(),
      },
      { type: "servo-pulse", pin: number, name: text },
      {
        type: "servo-pulse",
        pin: number,
        minPulse: number,
        maxPulse: number,
        hz: number,
        reversed: flag,
        timeout: number,
        name: text,
        side: given<undefined | "none" | "left" | "right">(),
      },
    ],
    accelerometer: { type: "adxl345-spi" },
    spi: {},
    i2c: {},
    serial: {},
    virtual: {},
  }) satisfies reckon.RobotConfigInput;
  ({
    chip: given<undefined | "esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: {
      name: text,
      fullTurnCcw: number,
      fullTurnCw: number,
      maxBias: number,
      gyroRange: given<undefined | 250 | 500 | 1000 | 2000>(),
      accelRange: given<undefined | 2 | 4 | 8 | 16>(),
      chipId: number,
      up: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
      forward: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
      scale: given<readonly [number, number, number]>(),
      interface: given<undefined | "i2c">(),
      address: number,
      type: given<"mpu6050" | "lsm6dso" | "icm42688">(),
    },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: {
      type: "adxl345-spi",
      range: given<undefined | 2 | 4 | 8 | 16>(),
      select: number,
      selectActiveHigh: flag,
    },
    spi: { clock: number, in: number, out: number },
    i2c: { data: number, clock: number },
    serial: { port: number, baud: number, transmit: number, receive: number },
    virtual: { topSpeed: number, trackWidth: number, timeConstant: number, start: {} },
  }) satisfies reckon.RobotConfigInput;
  ({
    chip: given<undefined | "esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: given<never>(),
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: { type: "adxl345-i2c" },
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: {
      topSpeed: number,
      trackWidth: number,
      timeConstant: number,
      start: { x: number, y: number, heading: number },
    },
  }) satisfies reckon.RobotConfigInput;
  ({
    chip: given<undefined | "esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: {
      name: text,
      fullTurnCcw: number,
      fullTurnCw: number,
      maxBias: number,
      gyroRange: given<undefined | 250 | 500 | 1000 | 2000>(),
      accelRange: given<undefined | 2 | 4 | 8 | 16>(),
      chipId: number,
      up: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
      forward: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
      scale: given<readonly [number, number, number]>(),
      interface: given<undefined | "spi">(),
      select: number,
      type: given<"mpu6050" | "lsm6dso" | "icm42688">(),
    },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: { type: "adxl345-i2c", range: given<undefined | 2 | 4 | 8 | 16>(), address: number },
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: given<never>(),
  }) satisfies reckon.RobotConfigInput;
  ({
    chip: given<undefined | "esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: { type: "adxrs450" },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: { type: "analog", xPin: number, sensitivity: number, zeroVolts: number },
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: given<never>(),
  }) satisfies reckon.RobotConfigInput;
  ({
    chip: given<undefined | "esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: {
      name: text,
      fullTurnCcw: number,
      fullTurnCw: number,
      maxBias: number,
      sampleRate: given<undefined | 100 | 125 | 200 | 250 | 500 | 1000>(),
      type: "adxrs450",
      select: number,
    },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: { type: "analog", xPin: number, yPin: number, sensitivity: number, zeroVolts: number },
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: given<never>(),
  }) satisfies reckon.RobotConfigInput;
  ({
    chip: given<undefined | "esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: { type: "analog", pin: number },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: given<never>(),
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: given<never>(),
  }) satisfies reckon.RobotConfigInput;
  ({
    chip: given<undefined | "esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: {
      name: text,
      fullTurnCcw: number,
      fullTurnCw: number,
      maxBias: number,
      sampleRate: given<undefined | 100 | 125 | 200 | 250 | 500 | 1000>(),
      type: "analog",
      pin: number,
      sensitivity: number,
      center: number,
    },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: given<never>(),
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: given<never>(),
  }) satisfies reckon.RobotConfigInput;
  ({
    chip: given<undefined | "esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: { type: "custom" },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: given<never>(),
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: given<never>(),
  }) satisfies reckon.RobotConfigInput;
  ({
    chip: given<undefined | "esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: { name: text, fullTurnCcw: number, fullTurnCw: number, maxBias: number, type: "custom" },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: given<never>(),
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: given<never>(),
  }) satisfies reckon.RobotConfigInput;
}

{
  ({
    chip: given<"esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: {
      fullTurnCcw: number,
      fullTurnCw: number,
      address: number,
      type: given<"mpu6050" | "lsm6dso" | "icm42688">(),
    },
    wheels: [
      {
        pinA: number,
        pinB: number,
        diameter: number,
        countsPerTurn: number,
        gearing: number,
        direction: number,
        offset: number,
        reversed: flag,
      },
    ],
    dials: [
      {
        name: text,
        pin: number,
        count: number,
        range: number,
        base: number,
        hysteresis: number,
        selectable: flag,
      },
    ],
    motors: [
      {
        type: "two-input",
        pinA: number,
        pinB: number,
        hz: number,
        reversed: flag,
        timeout: number,
        name: text,
        side: given<"none" | "left" | "right">(),
      },
      {
        type: "pwm-direction",
        pwmPin: number,
        directionPin: number,
        hz: number,
        reversed: flag,
        timeout: number,
        name: text,
        side: given<"none" | "left" | "right">(),
      },
      {
        type: "servo-pulse",
        pin: number,
        minPulse: number,
        maxPulse: number,
        hz: number,
        reversed: flag,
        timeout: number,
        name: text,
        side: given<"none" | "left" | "right">(),
      },
    ],
  }) satisfies reckon.RobotConfig;
  ({
    chip: given<"esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: {
      fullTurnCcw: number,
      fullTurnCw: number,
      address: number,
      type: given<"mpu6050" | "lsm6dso" | "icm42688">(),
    },
    wheels: [
      {
        pinA: number,
        pinB: number,
        diameter: number,
        countsPerTurn: number,
        gearing: number,
        direction: number,
        offset: number,
        reversed: flag,
      },
    ],
    dials: [
      {
        name: text,
        pin: number,
        count: number,
        range: number,
        base: number,
        hysteresis: number,
        selectable: flag,
      },
    ],
    motors: [
      {
        type: "two-input",
        pinA: number,
        pinB: number,
        hz: number,
        reversed: flag,
        timeout: number,
        name: text,
        side: given<"none" | "left" | "right">(),
      },
      {
        type: "pwm-direction",
        pwmPin: number,
        directionPin: number,
        hz: number,
        reversed: flag,
        timeout: number,
        name: text,
        side: given<"none" | "left" | "right">(),
      },
      {
        type: "servo-pulse",
        pin: number,
        minPulse: number,
        maxPulse: number,
        hz: number,
        reversed: flag,
        timeout: number,
        name: text,
        side: given<"none" | "left" | "right">(),
      },
    ],
    accelerometer: {
      type: "adxl345-spi",
      range: given<reckon.AccelerometerRange>(),
      select: number,
      selectActiveHigh: flag,
    },
    spi: { clock: number, in: number, out: number },
    i2c: { data: number, clock: number },
    serial: { port: number, baud: number, transmit: number, receive: number },
    virtual: { topSpeed: number, trackWidth: number, timeConstant: number, start: given<reckon.Pose>() },
  }) satisfies reckon.RobotConfig;
  ({
    chip: given<"esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: {
      name: text,
      fullTurnCcw: number,
      fullTurnCw: number,
      maxBias: number,
      gyroRange: given<undefined | 250 | 500 | 1000 | 2000>(),
      accelRange: given<undefined | 2 | 4 | 8 | 16>(),
      chipId: number,
      up: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
      forward: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
      scale: given<readonly [number, number, number]>(),
      interface: given<undefined | "i2c">(),
      address: number,
      type: given<"mpu6050" | "lsm6dso" | "icm42688">(),
    },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: { type: "adxl345-i2c", range: given<reckon.AccelerometerRange>(), address: number },
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: given<never>(),
  }) satisfies reckon.RobotConfig;
  ({
    chip: given<"esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: {
      fullTurnCcw: number,
      fullTurnCw: number,
      interface: "spi",
      select: number,
      type: given<"mpu6050" | "lsm6dso" | "icm42688">(),
    },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: { type: "analog", xPin: number, sensitivity: number, zeroVolts: number },
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: given<never>(),
  }) satisfies reckon.RobotConfig;
  ({
    chip: given<"esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: {
      name: text,
      fullTurnCcw: number,
      fullTurnCw: number,
      maxBias: number,
      gyroRange: given<undefined | 250 | 500 | 1000 | 2000>(),
      accelRange: given<undefined | 2 | 4 | 8 | 16>(),
      chipId: number,
      up: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
      forward: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
      scale: given<readonly [number, number, number]>(),
      interface: "spi",
      select: number,
      type: given<"mpu6050" | "lsm6dso" | "icm42688">(),
    },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: { type: "analog", xPin: number, yPin: number, sensitivity: number, zeroVolts: number },
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: given<never>(),
  }) satisfies reckon.RobotConfig;
  ({
    chip: given<"esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: { fullTurnCcw: number, fullTurnCw: number, type: "adxrs450", select: number },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: given<never>(),
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: given<never>(),
  }) satisfies reckon.RobotConfig;
  ({
    chip: given<"esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: {
      name: text,
      fullTurnCcw: number,
      fullTurnCw: number,
      maxBias: number,
      sampleRate: given<undefined | 100 | 125 | 200 | 250 | 500 | 1000>(),
      type: "adxrs450",
      select: number,
    },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: given<never>(),
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: given<never>(),
  }) satisfies reckon.RobotConfig;
  ({
    chip: given<"esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: { fullTurnCcw: number, fullTurnCw: number, type: "analog", pin: number, sensitivity: number },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: given<never>(),
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: given<never>(),
  }) satisfies reckon.RobotConfig;
  ({
    chip: given<"esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: {
      name: text,
      fullTurnCcw: number,
      fullTurnCw: number,
      maxBias: number,
      sampleRate: given<undefined | 100 | 125 | 200 | 250 | 500 | 1000>(),
      type: "analog",
      pin: number,
      sensitivity: number,
      center: number,
    },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: given<never>(),
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: given<never>(),
  }) satisfies reckon.RobotConfig;
  ({
    chip: given<"esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: { fullTurnCcw: number, fullTurnCw: number, type: "custom" },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: given<never>(),
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: given<never>(),
  }) satisfies reckon.RobotConfig;
  ({
    chip: given<"esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    gyro: { name: text, fullTurnCcw: number, fullTurnCw: number, maxBias: number, type: "custom" },
    wheels: given<never>(),
    dials: given<never>(),
    motors: given<never>(),
    accelerometer: given<never>(),
    spi: given<never>(),
    i2c: given<never>(),
    serial: given<never>(),
    virtual: given<never>(),
  }) satisfies reckon.RobotConfig;
  const it = given<reckon.RobotConfig>();
  // A literal for release 724000d lacks `chip` and `motors`, so only a checked config is sure to have them.
  const parsed = flag ? reckon.parseConfig(it) : given<reckon.Robot>().config;
  parsed.chip satisfies string;
  it.gyro satisfies {
    name?: undefined | string;
    fullTurnCcw: number;
    fullTurnCw: number;
    maxBias?: undefined | number;
    type: string;
  };
  it.wheels satisfies readonly {
    pinA: number;
    pinB: number;
    diameter: number;
    countsPerTurn: number;
    gearing: number;
    direction: number;
    offset: number;
    reversed: boolean;
  }[];
  it.dials satisfies readonly {
    name: string;
    pin: number;
    count: number;
    range: number;
    base: number;
    hysteresis: number;
    selectable: boolean;
  }[];
  parsed.motors satisfies readonly {
    type: string;
    hz: number;
    reversed: boolean;
    timeout: number;
    name: string;
    side: string;
  }[];
  it.accelerometer satisfies
    | undefined
    | { type: string; range: reckon.AccelerometerRange; select: number; selectActiveHigh: boolean }
    | { type: string; range: reckon.AccelerometerRange; address: number }
    | { type: string; xPin: number; yPin?: undefined | number; sensitivity: number; zeroVolts: number };
  it.spi satisfies undefined | { clock: number; in: number; out: number };
  it.i2c satisfies undefined | { data: number; clock: number };
  it.serial satisfies undefined | { port: number; baud: number; transmit: number; receive: number };
  it.virtual satisfies
    undefined | { topSpeed: number; trackWidth: number; timeConstant: number; start: reckon.Pose };
}

{
  reckon.parseConfig(given<unknown>()) satisfies reckon.RobotConfig;
}

{
  ({
    encoderGlitches: number,
    wheelFaults: number,
    rejectedMeasurements: number,
    badAnalogReads: number,
    overruns: number,
    exceptions: number,
    badFrames: number,
    disconnects: number,
    stuck: number,
    saturations: number,
    gaps: number,
  }) satisfies reckon.Faults;
  const it = given<reckon.Faults>();
  it.encoderGlitches satisfies number;
  it.wheelFaults satisfies number;
  it.rejectedMeasurements satisfies number;
  it.badAnalogReads satisfies number;
  it.overruns satisfies number;
  it.exceptions satisfies number;
  it.badFrames satisfies number;
  it.disconnects satisfies number;
  it.stuck satisfies number;
  it.saturations satisfies number;
  it.gaps satisfies number;
}

{
  ({
    status: given<"ok" | "calibrating" | "degraded" | "failed">(),
    source: given<reckon.HeadingSource>(),
    faults: {
      encoderGlitches: number,
      wheelFaults: number,
      rejectedMeasurements: number,
      badAnalogReads: number,
      overruns: number,
      exceptions: number,
      badFrames: number,
      disconnects: number,
      stuck: number,
      saturations: number,
      gaps: number,
    },
    wheels: [given<"ok" | "dead" | "reversed" | "slipping" | "lifted">()],
    error: text,
  }) satisfies reckon.HealthReport;
  const it = given<reckon.HealthReport>();
  it.status satisfies string;
  it.source satisfies reckon.HeadingSource;
  it.faults satisfies {
    encoderGlitches: number;
    wheelFaults: number;
    rejectedMeasurements: number;
    badAnalogReads: number;
    overruns: number;
    exceptions: number;
    badFrames: number;
    disconnects: number;
    stuck: number;
    saturations: number;
    gaps: number;
  };
  it.wheels satisfies readonly string[];
  it.error satisfies undefined | string;
}

{
  given<"ok" | "calibrating" | "degraded" | "failed">() satisfies string;
  given<string>() satisfies string;
}

{
  ({ number: number, time: number, level: given<"info" | "error">(), text: text }) satisfies reckon.LogLine;
  const it = given<reckon.LogLine>();
  it.number satisfies number;
  it.time satisfies number;
  it.level satisfies string;
  it.text satisfies string;
}

{
  new reckon.Robot(given<reckon.RobotOptions>());
  const it = given<reckon.Robot>();
  it.config satisfies reckon.RobotConfig;
  it.gyro satisfies reckon.TrackedGyro;
  it.inertial satisfies reckon.Inertial;
  it.positioner satisfies reckon.Positioner;
  it.dials satisfies readonly reckon.PotDial[];
  it.accelerometer satisfies
    undefined | reckon.ADXL345 | reckon.AnalogAccelerometer | reckon.TwoAxisAnalogAccelerometer;
  it.start() satisfies reckon.Robot;
  it.close();
  it.onTick(given<(seconds: number) => void>()) satisfies () => void;
  it.run(given<() => Promise<unknown>>()) satisfies Promise<void>;
  it.nextTick() satisfies Promise<void>;
  it.sleep(number) satisfies Promise<void>;
  it.waitUntil(given<() => boolean>()) satisfies Promise<boolean>;
  it.waitUntil(given<() => boolean>(), number) satisfies Promise<boolean>;
  it.getHeading() satisfies number;
  it.getPose() satisfies reckon.Pose;
  it.setPose({});
  it.setPose({ x: number, y: number, heading: number });
  it.addMeasurement(given<reckon.Measurement>()) satisfies boolean;
  it.getUncertainty() satisfies reckon.Uncertainty;
  it.zero() satisfies reckon.Robot;
  it.getDial(text) satisfies reckon.PotDial;
  it.getMotor(text) satisfies reckon.Motor;
  it.publish(text, number);
  it.log(text);
  it.getHealth() satisfies reckon.RobotHealth;
  it.getSettings() satisfies reckon.Settings;
  it.setSettings(given<reckon.SettingsChange>());
  it.save();
  it.forget();
}

{
  ({
    lastError: text,
    log: [given<reckon.LogLine>()],
    dropped: { lines: number, values: number },
    status: given<"ok" | "calibrating" | "degraded" | "failed">(),
    source: given<reckon.HeadingSource>(),
    faults: {
      encoderGlitches: number,
      wheelFaults: number,
      rejectedMeasurements: number,
      badAnalogReads: number,
      overruns: number,
      exceptions: number,
      badFrames: number,
      disconnects: number,
      stuck: number,
      saturations: number,
      gaps: number,
    },
    wheels: [given<"ok" | "dead" | "reversed" | "slipping" | "lifted">()],
    error: text,
  }) satisfies reckon.RobotHealth;
  const it = given<reckon.RobotHealth>();
  it.lastError satisfies undefined | string;
  it.log satisfies readonly reckon.LogLine[];
  it.dropped satisfies { lines: number; values: number };
  it.status satisfies string;
  it.source satisfies reckon.HeadingSource;
  it.faults satisfies {
    encoderGlitches: number;
    wheelFaults: number;
    rejectedMeasurements: number;
    badAnalogReads: number;
    overruns: number;
    exceptions: number;
    badFrames: number;
    disconnects: number;
    stuck: number;
    saturations: number;
    gaps: number;
  };
  it.wheels satisfies readonly string[];
  it.error satisfies undefined | string;
}

{
  ({ host: given<reckon.Host>(), config: given<unknown>() }) satisfies reckon.RobotOptions;
  ({
    host: given<reckon.Host>(),
    config: given<unknown>(),
    gyro: given<reckon.TrackedGyro>(),
  }) satisfies reckon.RobotOptions;
}

{
  ({
    fullTurnCcw: number,
    fullTurnCw: number,
    wheels: [{ diameter: number, offset: number, reversed: flag }],
    dials: [{ base: number, range: number }],
  }) satisfies reckon.Settings;
  ({
    fullTurnCcw: number,
    fullTurnCw: number,
    wheels: [{ diameter: number, offset: number, reversed: flag }],
    dials: [{ base: number, range: number }],
    level: given<readonly [number, number, number]>(),
  }) satisfies reckon.Settings;
  const it = given<reckon.Settings>();
  it.fullTurnCcw satisfies number;
  it.fullTurnCw satisfies number;
  it.wheels satisfies readonly { diameter: number; offset: number; reversed: boolean }[];
  it.dials satisfies readonly { base: number; range: number }[];
  it.level satisfies undefined | readonly [number, number, number];
}

{
  ({}) satisfies reckon.SettingsChange;
  ({
    fullTurnCcw: number,
    fullTurnCw: number,
    wheels: [{}, { diameter: number, offset: number, reversed: flag }],
    dials: [{}, { base: number, range: number }],
    level: given<null>(),
  }) satisfies reckon.SettingsChange;
  ({
    fullTurnCcw: number,
    fullTurnCw: number,
    wheels: given<never>(),
    dials: given<never>(),
    level: given<readonly [number, number, number]>(),
  }) satisfies reckon.SettingsChange;
}

{
  new reckon.StartFailure(given<reckon.Host>(), given<unknown>(), given<unknown>());
  const it = given<reckon.StartFailure>();
  it.message satisfies string;
  it.close();
}

{
  reckon.startRobot(
    given<reckon.Host>(),
    given<unknown>(),
    given<(host: reckon.Host, config: unknown) => reckon.Robot>(),
  ) satisfies { close: () => void };
}

{
  reckon.Accelerometer.create(given<reckon.Accelerometer>()) satisfies reckon.Accelerometer;
  reckon.Accelerometer.create(given<() => number>()) satisfies reckon.Accelerometer;
  ({ getAcceleration: given<() => number>() }) satisfies reckon.Accelerometer;
  const it = given<reckon.Accelerometer>();
  it.getAcceleration() satisfies number;
}

{
  new reckon.ThreeAxisAcceleration(number, number, number);
  const it = given<reckon.ThreeAxisAcceleration>();
  it.z satisfies number;
  it.getZ() satisfies number;
  it.x satisfies number;
  it.y satisfies number;
  it.getX() satisfies number;
  it.getY() satisfies number;
}

{
  reckon.ThreeAxisAccelerometer.create(
    given<reckon.Accelerometer>(),
    given<reckon.Accelerometer>(),
    given<reckon.Accelerometer>(),
  ) satisfies reckon.ThreeAxisAccelerometer<reckon.Accelerometer>;
  reckon.ThreeAxisAccelerometer.create(
    given<() => number>(),
    given<() => number>(),
    given<() => number>(),
  ) satisfies reckon.ThreeAxisAccelerometer<reckon.Accelerometer>;
  reckon.ThreeAxisAccelerometer.create(
    given<reckon.TwoAxisAccelerometer<reckon.Accelerometer>>(),
    given<reckon.Accelerometer>(),
  ) satisfies reckon.ThreeAxisAccelerometer<reckon.Accelerometer>;
  reckon.ThreeAxisAccelerometer.create(
    given<reckon.TwoAxisAccelerometer<reckon.Accelerometer>>(),
    given<() => number>(),
  ) satisfies reckon.ThreeAxisAccelerometer<reckon.Accelerometer>;
  ({
    getZDirection: given<() => reckon.Accelerometer>(),
    getAcceleration: given<() => reckon.ThreeAxisAcceleration>(),
    getXDirection: given<() => reckon.Accelerometer>(),
    getYDirection: given<() => reckon.Accelerometer>(),
    getDirection: given<(axis: number) => reckon.Accelerometer>(),
  }) satisfies reckon.ThreeAxisAccelerometer<reckon.Accelerometer>;
  const it = given<reckon.ThreeAxisAccelerometer<reckon.Accelerometer>>();
  it.getZDirection() satisfies reckon.Accelerometer;
  it.getAcceleration() satisfies reckon.ThreeAxisAcceleration;
  it.getXDirection() satisfies reckon.Accelerometer;
  it.getYDirection() satisfies reckon.Accelerometer;
  it.getDirection(number) satisfies reckon.Accelerometer;
}

{
  new reckon.TwoAxisAcceleration(number, number);
  const it = given<reckon.TwoAxisAcceleration>();
  it.x satisfies number;
  it.y satisfies number;
  it.getX() satisfies number;
  it.getY() satisfies number;
}

{
  reckon.TwoAxisAccelerometer.create(
    given<reckon.Accelerometer>(),
    given<reckon.Accelerometer>(),
  ) satisfies reckon.TwoAxisAccelerometer<reckon.Accelerometer>;
  reckon.TwoAxisAccelerometer.create(
    given<() => number>(),
    given<() => number>(),
  ) satisfies reckon.TwoAxisAccelerometer<reckon.Accelerometer>;
  ({
    getXDirection: given<() => reckon.Accelerometer>(),
    getYDirection: given<() => reckon.Accelerometer>(),
    getDirection: given<(axis: number) => reckon.Accelerometer>(),
    getAcceleration: given<() => reckon.TwoAxisAcceleration>(),
  }) satisfies reckon.TwoAxisAccelerometer<reckon.Accelerometer>;
  const it = given<reckon.TwoAxisAccelerometer<reckon.Accelerometer>>();
  it.getXDirection() satisfies reckon.Accelerometer;
  it.getYDirection() satisfies reckon.Accelerometer;
  it.getDirection(number) satisfies reckon.Accelerometer;
  it.getAcceleration() satisfies reckon.TwoAxisAcceleration;
}

{
  ({
    computeAngleChangeTo: given<(targetAngle: number, tolerance?: undefined | number) => number>(),
  }) satisfies reckon.AngleChanges;
  const it = given<reckon.AngleChanges>();
  it.computeAngleChangeTo(number) satisfies number;
  it.computeAngleChangeTo(number, number) satisfies number;
}

{
  reckon.AngleSensor.create(given<() => number>()) satisfies reckon.AngleSensor & reckon.AngleChanges;
  reckon.AngleSensor.invert(given<reckon.AngleSensor>()) satisfies reckon.AngleSensor & reckon.AngleChanges;
  ({ getAngle: given<() => number>(), zero: given<() => reckon.AngleSensor>() }) satisfies reckon.AngleSensor;
  const it = given<reckon.AngleSensor>();
  it.getAngle() satisfies number;
  it.zero() satisfies reckon.AngleSensor;
}

{
  reckon.Compass.create(given<() => number>()) satisfies reckon.Compass & reckon.HeadingChanges;
  reckon.Compass.invert(given<reckon.AngleSensor>()) satisfies reckon.Compass & reckon.HeadingChanges;
  ({
    getHeading: given<() => number>(),
    getAngle: given<() => number>(),
    zero: given<() => reckon.Compass>(),
  }) satisfies reckon.Compass;
  const it = given<reckon.Compass>();
  it.getHeading() satisfies number;
  it.getAngle() satisfies number;
  it.zero() satisfies reckon.Compass;
}

{
  reckon.Gyroscope.create(given<() => number>(), given<() => number>()) satisfies reckon.Gyroscope &
    reckon.HeadingChanges;
  reckon.Gyroscope.invert(given<reckon.Gyroscope>()) satisfies reckon.Gyroscope & reckon.HeadingChanges;
  ({
    getRate: given<() => number>(),
    getHeading: given<() => number>(),
    getAngle: given<() => number>(),
    zero: given<() => reckon.Gyroscope>(),
  }) satisfies reckon.Gyroscope;
  const it = given<reckon.Gyroscope>();
  it.getRate() satisfies number;
  it.getHeading() satisfies number;
  it.getAngle() satisfies number;
  it.zero() satisfies reckon.Gyroscope;
}

{
  ({
    computeHeadingChangeTo: given<(targetHeading: number, tolerance?: undefined | number) => number>(),
    computeAngleChangeTo: given<(targetAngle: number, tolerance?: undefined | number) => number>(),
  }) satisfies reckon.HeadingChanges;
  const it = given<reckon.HeadingChanges>();
  it.computeHeadingChangeTo(number) satisfies number;
  it.computeHeadingChangeTo(number, number) satisfies number;
  it.computeAngleChangeTo(number) satisfies number;
  it.computeAngleChangeTo(number, number) satisfies number;
}

{
  ({ zero: given<() => reckon.Zeroable>() }) satisfies reckon.Zeroable;
  const it = given<reckon.Zeroable>();
  it.zero() satisfies reckon.Zeroable;
}

{
  reckon.shortestTurn(number, number) satisfies number;
}

{
  reckon.toHeading(number) satisfies number;
}

{
  ({
    pidGet: given<() => number>(),
    getPIDSourceType: given<() => reckon.PIDSourceType>(),
    setPIDSourceType: given<(type: reckon.PIDSourceType) => void>(),
  }) satisfies reckon.PIDSource;
  const it = given<reckon.PIDSource>();
  it.pidGet() satisfies number;
  it.getPIDSourceType() satisfies reckon.PIDSourceType;
  it.setPIDSourceType(given<reckon.PIDSourceType>());
}

{
  reckon.PIDSourceType.kDisplacement satisfies "displacement";
  reckon.PIDSourceType.kRate satisfies "rate";
  given<"displacement" | "rate">() satisfies reckon.PIDSourceType;
  given<reckon.PIDSourceType>() satisfies string;
}

{
  new testing.ADXL345Model();
  const it = given<testing.ADXL345Model>();
  it.mode satisfies number;
  it.maxHz satisfies number;
  it.x satisfies number;
  it.x = number;
  it.y satisfies number;
  it.y = number;
  it.z satisfies number;
  it.z = number;
  it.connected satisfies boolean;
  it.connected = flag;
  it.dataReads satisfies number;
  it.dataReads = number;
  it.turnOnSeconds satisfies number;
  it.turnOnSeconds = number;
  it.powerCycle();
  it.select();
  it.select(number);
  it.exchange(number) satisfies number;
  it.readRegisters(number, given<Uint8Array<ArrayBufferLike>>());
  it.readRegisters(number, given<Uint8Array<ArrayBufferLike>>(), number);
  it.writeRegister(number, number);
  it.writeRegister(number, number, number);
}

{
  new testing.ADXRS450Model();
  const it = given<testing.ADXRS450Model>();
  it.mode satisfies number;
  it.maxHz satisfies number;
  it.rate satisfies number;
  it.rate = number;
  it.temperature satisfies number;
  it.temperature = number;
  it.partId satisfies number;
  it.partId = number;
  it.serialNumber satisfies number;
  it.serialNumber = number;
  it.faults satisfies number;
  it.faults = number;
  it.connected satisfies boolean;
  it.connected = flag;
  it.unpluggedByte satisfies number;
  it.unpluggedByte = number;
  it.corruptFrames satisfies number;
  it.corruptFrames = number;
  it.powerCycle();
  it.runTo(number);
  it.select(number);
  it.exchange(number) satisfies number;
  it.deselect();
}

{
  new testing.ICM42688Model();
  const it = given<testing.ICM42688Model>();
  it.maxHz satisfies number;
  it.chipId satisfies number;
  it.chipId = number;
  it.gyro satisfies { x: number; y: number; z: number };
  it.accel satisfies { x: number; y: number; z: number };
  it.temperature satisfies number;
  it.temperature = number;
  it.connected satisfies boolean;
  it.connected = flag;
  it.clockError satisfies number;
  it.clockError = number;
  it.powerCycle();
  it.runTo(number);
  it.readRegisters(number, given<Uint8Array<ArrayBufferLike>>());
  it.readRegisters(number, given<Uint8Array<ArrayBufferLike>>(), number);
  it.writeRegister(number, number);
  it.writeRegister(number, number, number);
  it.select(number);
  it.exchange(number) satisfies number;
}

{
  new testing.LSM6DSOModel();
  const it = given<testing.LSM6DSOModel>();
  it.maxHz satisfies number;
  it.chipId satisfies number;
  it.chipId = number;
  it.gyro satisfies { x: number; y: number; z: number };
  it.accel satisfies { x: number; y: number; z: number };
  it.temperature satisfies number;
  it.temperature = number;
  it.connected satisfies boolean;
  it.connected = flag;
  it.clockError satisfies number;
  it.clockError = number;
  it.powerCycle();
  it.runTo(number);
  it.readRegisters(number, given<Uint8Array<ArrayBufferLike>>());
  it.readRegisters(number, given<Uint8Array<ArrayBufferLike>>(), number);
  it.writeRegister(number, number);
  it.writeRegister(number, number, number);
  it.select(number);
  it.exchange(number) satisfies number;
}

{
  new testing.MPU6050Model();
  const it = given<testing.MPU6050Model>();
  it.dataReads satisfies number;
  it.dataReads = number;
  it.chipId satisfies number;
  it.chipId = number;
  it.gyro satisfies { x: number; y: number; z: number };
  it.accel satisfies { x: number; y: number; z: number };
  it.temperature satisfies number;
  it.temperature = number;
  it.connected satisfies boolean;
  it.connected = flag;
  it.clockError satisfies number;
  it.clockError = number;
  it.powerCycle();
  it.runTo(number);
  it.readRegisters(number, given<Uint8Array<ArrayBufferLike>>());
  it.readRegisters(number, given<Uint8Array<ArrayBufferLike>>(), number);
  it.writeRegister(number, number);
  it.writeRegister(number, number, number);
  it.select(number);
  it.exchange(number) satisfies number;
}

{
  new testing.MockBoard();
  new testing.MockBoard(given<testing.MockBoardOptions>());
  const it = given<testing.MockBoard>();
  it.host satisfies reckon.Host;
  it.flash satisfies testing.MockFlash;
  it.serial satisfies {
    onData: undefined | ((bytes: Uint8Array<ArrayBufferLike>) => void);
    blocked: boolean;
    debugBuild: boolean;
    lost: number;
    send: (bytes: Uint8Array<ArrayBufferLike>) => void;
  };
  it.messages satisfies string[];
  it.seconds satisfies number;
  it.advance(number);
  it.advanceAsync(number) satisfies Promise<void>;
  it.stall(number);
  it.setVoltage(number, number);
  it.setReading(number, given<() => undefined | number>());
  it.setLevel(number, given<0 | 1>());
  it.getLevel(number) satisfies undefined | number;
  it.getDuty(number) satisfies number;
  it.getPulseWidth(number) satisfies number;
  it.isPulledUp(number) satisfies boolean;
  it.addCounts(number, number);
  it.glitchCount(number, number);
  it.isPinUsed(number) satisfies boolean;
  it.attachSpi(number, given<testing.SpiModel>()) satisfies testing.SpiModel;
  it.attachSpi(number, given<testing.SpiModel>(), {}) satisfies testing.SpiModel;
  it.attachSpi(number, given<testing.SpiModel>(), { activeHigh: flag }) satisfies testing.SpiModel;
  it.attachI2c(number, given<testing.I2cModel>()) satisfies testing.I2cModel;
}

{
  ({}) satisfies testing.MockBoardOptions;
  ({
    chip: given<undefined | "esp32" | "esp32s3" | "esp32c3" | "esp32c6">(),
    resolution: number,
    flash: given<testing.MockFlash>(),
    accelerometer: given<reckon.ThreeAxisAccelerometer<reckon.Accelerometer>>(),
    clock: given<reckon.Clock>(),
    callbackTime: given<(periodMs: number) => number>(),
    log: given<(message: string) => void>(),
    startTicks: number,
    lateness: given<() => number>(),
  }) satisfies testing.MockBoardOptions;
}

{
  new testing.MockFlash();
  const it = given<testing.MockFlash>();
  it.entries satisfies Map<string, Uint8Array<ArrayBufferLike>>;
  it.writes satisfies number;
  it.writes = number;
  it.stepsUntilCut satisfies number;
  it.stepsUntilCut = number;
  it.read(text) satisfies undefined | ArrayBuffer;
  it.write(text, given<Uint8Array<ArrayBufferLike>>());
}

{
  ({
    connected: flag,
    readRegisters: given<(first: number, into: Uint8Array<ArrayBufferLike>, seconds: number) => void>(),
    writeRegister: given<(register: number, value: number, seconds: number) => void>(),
  }) satisfies testing.I2cModel;
  ({
    connected: flag,
    readRegisters: given<(first: number, into: Uint8Array<ArrayBufferLike>, seconds: number) => void>(),
    writeRegister: given<(register: number, value: number, seconds: number) => void>(),
    runTo: given<(seconds: number) => void>(),
  }) satisfies testing.I2cModel;
  const it = given<testing.I2cModel>();
  it.connected satisfies boolean;
  it.readRegisters(number, given<Uint8Array<ArrayBufferLike>>(), number);
  it.writeRegister(number, number, number);
  it.runTo satisfies undefined | ((seconds: number) => void);
}

{
  testing.Mock.angleSensor() satisfies testing.MockAngleSensor;
  testing.Mock.compass() satisfies testing.MockCompass;
  testing.Mock.gyroscope() satisfies testing.MockGyroscope;
  testing.Mock.accelerometer() satisfies testing.MockAccelerometer;
  testing.Mock.accelerometer2Axis() satisfies testing.MockTwoAxisAccelerometer;
  testing.Mock.accelerometer3Axis() satisfies testing.MockThreeAxisAccelerometer;
}

{
  new testing.MockAccelerometer();
  const it = given<testing.MockAccelerometer>();
  it.getAcceleration() satisfies number;
  it.setAcceleration(number) satisfies testing.MockAccelerometer;
}

{
  new testing.MockAngleSensor();
  const it = given<testing.MockAngleSensor>();
  it.getAngle() satisfies number;
  it.computeAngleChangeTo(number) satisfies number;
  it.computeAngleChangeTo(number, number) satisfies number;
  it.setAngle(number) satisfies testing.MockAngleSensor;
  it.zero() satisfies testing.MockAngleSensor;
}

{
  new testing.MockCompass();
  const it = given<testing.MockCompass>();
  it.getHeading() satisfies number;
  it.computeHeadingChangeTo(number) satisfies number;
  it.computeHeadingChangeTo(number, number) satisfies number;
  it.getAngle() satisfies number;
  it.computeAngleChangeTo(number) satisfies number;
  it.computeAngleChangeTo(number, number) satisfies number;
  it.setAngle(number) satisfies testing.MockCompass;
  it.zero() satisfies testing.MockCompass;
}

{
  new testing.MockGyroscope();
  const it = given<testing.MockGyroscope>();
  it.getRate() satisfies number;
  it.setRate(number) satisfies testing.MockGyroscope;
  it.getHeading() satisfies number;
  it.computeHeadingChangeTo(number) satisfies number;
  it.computeHeadingChangeTo(number, number) satisfies number;
  it.getAngle() satisfies number;
  it.computeAngleChangeTo(number) satisfies number;
  it.computeAngleChangeTo(number, number) satisfies number;
  it.setAngle(number) satisfies testing.MockGyroscope;
  it.zero() satisfies testing.MockGyroscope;
}

{
  new testing.MockThreeAxisAccelerometer();
  const it = given<testing.MockThreeAxisAccelerometer>();
  it.getZDirection() satisfies testing.MockAccelerometer;
  it.getAcceleration() satisfies reckon.ThreeAxisAcceleration;
  it.getXDirection() satisfies testing.MockAccelerometer;
  it.getYDirection() satisfies testing.MockAccelerometer;
  it.getDirection(number) satisfies testing.MockAccelerometer;
}

{
  new testing.MockTwoAxisAccelerometer();
  const it = given<testing.MockTwoAxisAccelerometer>();
  it.getXDirection() satisfies testing.MockAccelerometer;
  it.getYDirection() satisfies testing.MockAccelerometer;
  it.getDirection(number) satisfies testing.MockAccelerometer;
  it.getAcceleration() satisfies reckon.TwoAxisAcceleration;
}

{
  ({ exchange: given<(byte: number) => number>() }) satisfies testing.SpiModel;
  ({
    mode: number,
    maxHz: number,
    select: given<(seconds: number) => void>(),
    exchange: given<(byte: number) => number>(),
    deselect: given<() => void>(),
    runTo: given<(seconds: number) => void>(),
  }) satisfies testing.SpiModel;
  const it = given<testing.SpiModel>();
  it.mode satisfies undefined | number;
  it.maxHz satisfies undefined | number;
  it.select satisfies undefined | ((seconds: number) => void);
  it.exchange(number) satisfies number;
  it.deselect satisfies undefined | (() => void);
  it.runTo satisfies undefined | ((seconds: number) => void);
}

{
  ({
    bias: number,
    noise: number,
    fullTurnCcw: number,
    fullTurnCw: number,
    temperature: number,
    stuck: flag,
    unplugged: flag,
  }) satisfies testing.GyroFlaws;
  ({
    bias: number,
    noise: number,
    fullTurnCcw: number,
    fullTurnCw: number,
    temperature: number,
    stuck: flag,
    unplugged: flag,
    upsideDown: flag,
    vibration: number,
    vibrationHz: number,
    clockError: number,
  }) satisfies testing.GyroFlaws;
  const it = given<testing.GyroFlaws>();
  it.bias satisfies number;
  it.noise satisfies number;
  it.fullTurnCcw satisfies number;
  it.fullTurnCw satisfies number;
  it.temperature satisfies number;
  it.stuck satisfies boolean;
  it.unplugged satisfies boolean;
  it.upsideDown satisfies undefined | boolean;
  it.vibration satisfies undefined | number;
  it.vibrationHz satisfies undefined | number;
  it.clockError satisfies undefined | number;
}

{
  ({}) satisfies testing.VirtualMounting;
  ({
    pitch: number,
    roll: number,
    up: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
    forward: given<undefined | "+x" | "+y" | "+z" | "-x" | "-y" | "-z">(),
  }) satisfies testing.VirtualMounting;
  const it = given<testing.VirtualMounting>();
  it.pitch satisfies undefined | number;
  it.roll satisfies undefined | number;
  it.up satisfies undefined | string;
  it.forward satisfies undefined | string;
}

{
  ({}) satisfies testing.Motion;
  ({ forward: number, right: number, turn: number }) satisfies testing.Motion;
  const it = given<testing.Motion>();
  it.forward satisfies undefined | number;
  it.right satisfies undefined | number;
  it.turn satisfies undefined | number;
}

{
  ({
    x: number,
    y: number,
    angle: number,
    heading: number,
    rate: number,
    pitch: number,
  }) satisfies testing.Truth;
  const it = given<testing.Truth>();
  it.x satisfies number;
  it.y satisfies number;
  it.angle satisfies number;
  it.heading satisfies number;
  it.rate satisfies number;
  it.pitch satisfies number;
}

{
  new testing.VirtualRobot(given<testing.VirtualRobotOptions>());
  const it = given<testing.VirtualRobot>();
  it.board satisfies testing.MockBoard;
  it.host satisfies reckon.Host;
  it.gyro satisfies {
    bias: number;
    noise: number;
    fullTurnCcw: number;
    fullTurnCw: number;
    temperature: number;
    stuck: boolean;
    unplugged: boolean;
    upsideDown: boolean;
    vibration: number;
    vibrationHz: number;
    clockError: number;
  };
  it.wheels satisfies readonly testing.VirtualWheel[];
  it.lifted satisfies boolean;
  it.lifted = flag;
  it.motorsPowered satisfies boolean;
  it.motorsPowered = flag;
  it.truth satisfies testing.Truth;
  it.drive();
  it.drive(given<testing.Motion>());
  it.setPitch(number);
  it.advance(number);
  it.advanceAsync(number) satisfies Promise<void>;
  it.setDial(number, number);
  it.setDialAngle(number, number);
}

{
  ({ config: given<unknown>() }) satisfies testing.VirtualRobotOptions;
  ({
    config: given<unknown>(),
    seed: number,
    start: {},
    gyro: {},
    mounting: given<testing.VirtualMounting>(),
    wheels: [
      {},
      {
        unplugged: flag,
        diameter: number,
        countsPerTurn: number,
        gearing: number,
        direction: number,
        offset: number,
        reversed: flag,
      },
    ],
    dials: [{}, { supply: number }],
    jitter: number,
    accelerometer: given<reckon.ThreeAxisAccelerometer<reckon.Accelerometer>>(),
    clock: given<reckon.Clock>(),
    log: given<(message: string) => void>(),
    resolution: number,
    flash: given<testing.MockFlash>(),
    callbackTime: given<(periodMs: number) => number>(),
    startTicks: number,
  }) satisfies testing.VirtualRobotOptions;
  ({
    config: given<unknown>(),
    seed: number,
    start: { x: number, y: number, heading: number },
    gyro: {
      bias: number,
      noise: number,
      fullTurnCcw: number,
      fullTurnCw: number,
      temperature: number,
      stuck: flag,
      unplugged: flag,
      upsideDown: flag,
      vibration: number,
      vibrationHz: number,
      clockError: number,
    },
    mounting: given<testing.VirtualMounting>(),
    wheels: given<never>(),
    dials: given<never>(),
    jitter: number,
    accelerometer: given<reckon.ThreeAxisAccelerometer<reckon.Accelerometer>>(),
    clock: given<reckon.Clock>(),
    log: given<(message: string) => void>(),
    resolution: number,
    flash: given<testing.MockFlash>(),
    callbackTime: given<(periodMs: number) => number>(),
    startTicks: number,
  }) satisfies testing.VirtualRobotOptions;
}

{
  ({
    unplugged: flag,
    diameter: number,
    countsPerTurn: number,
    gearing: number,
    direction: number,
    offset: number,
    reversed: flag,
  }) satisfies testing.VirtualWheel;
  const it = given<testing.VirtualWheel>();
  it.unplugged satisfies boolean;
  it.diameter satisfies number;
  it.countsPerTurn satisfies number;
  it.gearing satisfies number;
  it.direction satisfies number;
  it.offset satisfies number;
  it.reversed satisfies boolean;
}

{
  board.createHost() satisfies reckon.Host;
}
