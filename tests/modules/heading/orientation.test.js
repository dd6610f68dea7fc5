import assert from "node:assert/strict";
import { SensorImu } from "reckon-xs";
import { MockBoard } from "reckon-xs/testing";
import { saveGyro } from "#dist/modules/heading/gyro-checkpoint.js";
import { Vector } from "#dist/modules/heading/vector.js";
import { Attitude } from "#dist/modules/heading/orientation/attitude.js";
import { near, nearAll } from "../../support/assert.js";
import { withImu } from "../../support/configs.js";
import { defaultConfig } from "../../support/files.js";
import { rig } from "../../support/rig.js";

const RADIANS = Math.PI / 180;
const config = withImu(defaultConfig());

/** An IMU moved by hand: `rates` gives true deg/s by time, and `read` what the chip makes of them. */
function byHand({ rest = 3, seconds, rates, read = (rate) => rate, ...options }) {
  const truth = new Attitude();
  let gyroscope, accelerometer;
  const sensor = { sample: () => ({ gyroscope, accelerometer }) };
  const imu = new SensorImu({
    host: new MockBoard().host,
    sensor,
    gyroUnit: "deg/s",
    accelUnit: "g",
    autoUpdate: false,
    ...options,
  });
  for (let tick = 0; tick < 100 * (rest + seconds); tick++) {
    const mean = [0, 0, 0];
    for (let part = 0; part < 10; part++) {
      const now = tick < 100 * rest ? [0, 0, 0] : rates(tick / 100 + (part + 0.5) / 1000 - rest);
      truth.turnBody(new Vector(...now).times(1 / 1000));
      now.forEach((rate, axis) => (mean[axis] += rate / 10));
      if (part === 4) accelerometer = { ...truth.up };
    }
    const [x, y, z] = mean.map(read);
    gyroscope = { x, y, z };
    imu.update(0.01);
  }
  const q = imu.getQuaternion();
  const cosine = Math.abs(q.w * truth.w + q.x * truth.x + q.y * truth.y + q.z * truth.z);
  return { imu, error: (2 * Math.acos(Math.min(cosine, 1))) / RADIANS };
}

const tumble = (time) => [0.7, 1.1, 1.7].map((pace) => 150 * Math.sin(pace * time) + 40);

describe("six-axis orientation", () => {
  for (const up of ["+x", "-x", "+y", "-y", "+z", "-z"]) {
    it(`reads a clockwise turn as +90 with ${up} up, unasked`, () => {
      const { robot, turn } = rig({ config, mounting: { up } });
      turn(90);
      near(robot.inertial.getAngle(), 90, 0.2);
      nearAll([robot.gyro.getPitch(), robot.gyro.getRoll()], [0, 0], 0.3);
    });
  }

  it("reads a turn on a 20° slope right, where a single axis reads 6% low", () => {
    const [six, single] = [config, defaultConfig()].map((each) => {
      const { virtual, robot, turn } = rig({ config: each });
      virtual.setPitch(20);
      virtual.advance(2);
      turn(360);
      return robot;
    });
    near(six.inertial.getAngle(), 360, 0.3);
    near(six.gyro.getPitch(), 20, 0.3);
    near(single.inertial.getAngle(), 360 * Math.cos(20 * RADIANS), 0.3);
  });

  it("gives pitch by the configured forward axis", () => {
    const { virtual, robot } = rig({ config: withImu(defaultConfig(), { up: "-y", forward: "+z" }) });
    virtual.setPitch(-10);
    virtual.advance(2);
    nearAll([robot.gyro.getPitch(), robot.gyro.getRoll()], [-10, 0], 0.3);
  });

  it("gives the quaternion of a roll to the right", () => {
    const { imu } = byHand({ seconds: 1, rates: () => [60, 0, 0] });
    nearAll(imu.getQuaternion(), { w: Math.sqrt(3) / 2, x: 0.5, y: 0, z: 0 }, 0.001);
    near(imu.getRoll(), 60, 0.1);
  });

  it("keeps the heading when the nose goes past the vertical and comes back", () => {
    const { imu } = byHand({
      seconds: 7,
      rates: (time) => [0, time < 2 ? -50 : time >= 4 && time < 6 ? 50 : 0, 0],
    });
    near(imu.getAngle(), 0, 0.1);
  });

  it("takes the mounting from the first rest, if the first reading was a jolt", () => {
    const board = new MockBoard();
    const reading = { gyroscope: { x: 6, y: -5, z: 6 }, accelerometer: { x: 0, y: 0, z: 3 } };
    const imu = new SensorImu({
      host: board.host,
      sensor: { sample: () => reading },
      gyroUnit: "deg/s",
      maxBias: 9,
    });
    board.advance(0.01);
    reading.accelerometer = { x: 9.8, y: 0, z: 0 };
    board.advance(5);
    nearAll([imu.getPitch(), imu.getRoll()], [0, 0], 0.3);
  });

  it("does not drift in coning", () => {
    const rates = (time) => [300 * Math.cos(12 * time), 300 * Math.sin(12 * time), 0];
    near(byHand({ seconds: 10, rates }).error, 0, 0.2);
  });

  it("applies a scale factor to each axis", () => {
    const scale = [1.02, 0.97, 1.05];
    near(
      byHand({ seconds: 5, rates: tumble, read: (rate, axis) => rate / scale[axis], scale }).error,
      0,
      0.3,
    );
  });

  it("learns a 1% scale error from gravity", () => {
    const { imu } = byHand({ seconds: 90, rates: tumble, read: (rate) => rate * 1.01 });
    nearAll(saveGyro(imu).imu.state.errors.slice(3), [0.01, 0.01, 0.01], 0.001);
  });

  it("learns the bias from gravity when power comes on in motion", () => {
    const { imu } = byHand({
      rest: 0,
      seconds: 90,
      rates: tumble,
      read: (rate, axis) => rate + [0.4, -0.3, 0.5][axis],
    });
    nearAll(imu.getBias(), [0.4, -0.3, 0.5], 0.1);
  });

  it("learns nothing false from driving in circles", () => {
    const { move, error } = rig({ config, rest: 10 });
    move({ forward: 2, turn: 60 }, 120, 0.5);
    near(error(), 0, 1.5);
  });

  it("does not take a slow tilt at power-up for bias", () => {
    const { imu } = byHand({ rest: 0, seconds: 5, rates: () => [3, 0, 0] });
    assert.equal(imu.isCalibrating(), true);
  });
});
