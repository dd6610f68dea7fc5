// Each release's program.ts holds the types, in `npm run check:types`. This holds what exists at run time.
import assert from "node:assert/strict";
import * as reckon from "reckon-xs";
import * as board from "reckon-xs/host";
import * as testing from "reckon-xs/testing";
import { defaultConfig } from "../support/files.js";
import { readJson, RELEASES } from "./releases.js";

const { AngleSensors, Accelerometers } = reckon.Hardware;
const SCALE = { sensitivity: 0.3, zeroVolts: 1.5 };
const newDial = () => new reckon.PotDial(testing.Mock.angleSensor(), { count: 4 });
const newInertial = () => new reckon.Inertial(testing.Mock.gyroscope());

/** How a user comes by an instance, for each class that needs more than `new Class({ host })`. */
const MAKERS = {
  ADXL345: (host) => new reckon.ADXL345({ host, interface: "i2c" }),
  AnalogAccelerometer: (host) => Accelerometers.analogAccelerometer({ host, pin: 32, ...SCALE }),
  AnalogChannel: (host) => reckon.AnalogModule.getInstance({ host }).getChannel(32),
  AnalogModule: (host) => reckon.AnalogModule.getInstance({ host }),
  Device: (host) => new reckon.ADXRS450({ host }),
  DialSelector: () => new reckon.DialSelector({ dials: [newDial()] }),
  Encoder: (host) => AngleSensors.encoder({ host, pinA: 25, pinB: 26, distancePerPulse: 1 }),
  Gyro: (host) => new reckon.Gyro({ host, pin: 32 }),
  Host: (host) => host,
  Imu: (host) => new reckon.MPU6050({ host }),
  Inertial: newInertial,
  Positioner: () => new reckon.Positioner({ inertial: newInertial() }),
  PotDial: newDial,
  Potentiometer: (host) => AngleSensors.potentiometer({ host, pin: 32, scale: 250 }),
  Robot: (host) => new reckon.Robot({ host, config: defaultConfig() }),
  SensorImu: (host) => new reckon.SensorImu({ host, sensor: { sample() {} }, gyroUnit: "deg/s" }),
  StartFailure: (host) => new reckon.StartFailure(host, defaultConfig(), new Error("no start")),
  ThreeAxisAcceleration: () => new reckon.ThreeAxisAcceleration(0, 0, 1),
  TrackedGyro: (host) => new reckon.ADXRS450({ host }),
  TrackingWheel: (host) => new reckon.TrackingWheel({ host, ...defaultConfig().wheels[0] }),
  TwoAxisAcceleration: () => new reckon.TwoAxisAcceleration(0, 0),
  TwoAxisAnalogAccelerometer: (host) =>
    Accelerometers.analogAccelerometer({ host, xPin: 32, yPin: 33, ...SCALE }),
  VirtualRobot: () => new testing.VirtualRobot({ config: defaultConfig() }),
};

function instanceOf(name) {
  const { host } = new testing.MockBoard();
  if (name in MAKERS) return MAKERS[name](host);
  return name in testing ? new testing[name]() : new reckon[name]({ host });
}

function valueAt(path) {
  return path.split(".").reduce((owner, key) => owner?.[key], { reckon, testing, board });
}

for (const release of RELEASES) {
  describe(`the library of release ${release}`, () => {
    const { values, members } = readJson(release, "exports.json");

    it("still has each export and static member", () => {
      assert.deepEqual(
        values.filter((path) => valueAt(path) === undefined),
        [],
      );
    });

    it("still has each member of each class", () => {
      for (const [name, keys] of Object.entries(members)) {
        const instance = instanceOf(name);
        assert.deepEqual({ [name]: keys.filter((key) => !(key in instance)) }, { [name]: [] });
      }
    });
  });
}
