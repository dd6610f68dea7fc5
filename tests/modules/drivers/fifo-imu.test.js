import assert from "node:assert/strict";
import { ICM42688, LSM6DSO, MPU6050, parseConfig } from "reckon-xs";
import { ICM42688Model, LSM6DSOModel, MockBoard, MPU6050Model } from "reckon-xs/testing";
import { near } from "../../support/assert.js";

const MPU = { Driver: MPU6050, Model: MPU6050Model, address: 0x68, rangeRegister: 0x1b, fifoRegister: 0x74 };
const LSM = { Driver: LSM6DSO, Model: LSM6DSOModel, address: 0x6b, rangeRegister: 0x11, fifoRegister: 0x78 };
const ICM = {
  Driver: ICM42688,
  Model: ICM42688Model,
  address: 0x68,
  rangeRegister: 0x4f,
  fifoRegister: 0x30,
};
const CHIPS = {
  "MPU-6050": MPU,
  "MPU-6500": { ...MPU, chipId: 0x70 },
  MPU6886: { ...MPU, chipId: 0x19 },
  "LSM6DSO on I2C": LSM,
  "LSM6DSO on SPI": { ...LSM, spi: true },
  LSM6DSO32: { ...LSM, state: { isDso32: true } },
  "ICM-42688-P on I2C": ICM,
  "ICM-42688-P on SPI": { ...ICM, spi: true },
};

function connect({ Driver, Model, address, chipId, state, spi }, chipState = {}, options = {}) {
  const board = new MockBoard();
  const chip = Object.assign(new Model(), chipId && { chipId }, state, chipState);
  if (spi) board.attachSpi(5, chip);
  else board.attachI2c(address, chip);
  const imu = new Driver({ host: board.host, ...(spi && { interface: "spi" }), ...options });
  board.advance(2);
  return { board, chip, imu };
}

/** Advances tick by tick, and gives a copy of each tick's sample, or `undefined` where the read failed. */
function samplesOf({ board, imu }, ticks) {
  return Array.from({ length: ticks }, () => {
    board.advance(0.01);
    return imu.readings.missed ? undefined : { ...imu.readings.sample };
  });
}

const total = (samples) => samples.reduce((sum, sample) => sum + (sample?.seconds ?? 0.01), 0);

for (const [name, wiring] of Object.entries(CHIPS)) {
  describe(`the FIFO driver contract: ${name}`, () => {
    const setUp = (chipState, options) => connect(wiring, chipState, options);

    it("reads every axis in every range, and flags the end of the gyro's", () => {
      for (const [index, gyroRange] of [250, 500, 1000, 2000].entries()) {
        const { board, chip, imu } = setUp({ temperature: 31 }, { gyroRange, accelRange: 2 << index });
        Object.assign(chip.gyro, { x: 30, y: -70, z: 200 });
        Object.assign(chip.accel, { x: 0.5, y: -1.5, z: 1 });
        board.advance(0.1);
        for (const axis of "xyz") {
          near(imu.readings.sample[axis], chip.gyro[axis], 0.05);
          near(imu.accelerometer.getAcceleration()[axis], chip.accel[axis], 0.001);
        }
        near(imu.getTemperature(), 31, 0.01);
        assert.equal(imu.faults.saturations, 0);
        chip.gyro.y = -1.5 * gyroRange;
        board.advance(0.1);
        assert.deepEqual([imu.faults.saturations, imu.faults.badFrames], [1, 0]);
      }
    });

    it("gives a steady rate over the board's own time, with its clock 4% out", () => {
      for (const clockError of [0.04, -0.04]) {
        const parts = setUp({ clockError });
        parts.chip.gyro.z = 100;
        parts.board.advance(0.1);
        const samples = samplesOf(parts, 500);
        near(total(samples), 5, 0.003);
        assert.equal(new Set(samples.map(({ z, quality }) => `${z} ${quality}`)).size, 1);
      }
    });

    it("drains a stall over several ticks, and keeps a turn that began and ended in it", () => {
      const parts = setUp();
      const { board, chip, imu } = parts;
      chip.gyro.z = 200;
      board.stall(0.05);
      chip.gyro.z = 0;
      board.stall(0.05);
      const samples = samplesOf(parts, 50);
      assert.ok(samples.every(({ seconds, quality }) => seconds < 0.04 && quality === "good"));
      near(imu.getAngle(), -10, 0.1);
    });

    it("reports an overflow as one gap, and never a misframed sample", () => {
      for (const stall of [1.5, 1.501, 1.502, 1.503]) {
        const { board, chip, imu } = setUp({}, { autoUpdate: false });
        const step = (seconds) => (board.advance(seconds), imu.update(seconds), { ...imu.readings.sample });
        Object.assign(chip.gyro, { x: 3, y: -7, z: 11 });
        for (let tick = 0; tick < 100; tick++) step(0.01);
        const [gap, ...after] = [stall, ...Array(20).fill(0.01)].map(step);
        assert.equal(gap.quality, "stalled");
        near(gap.seconds, stall, 0.003);
        assert.ok(after.every(({ quality }) => quality === "good"));
        for (const sample of [gap, ...after])
          for (const axis of "xyz") near(sample[axis], chip.gyro[axis], 0.05);
      }
    });

    it("keeps up with a caller that updates it ten times a second", () => {
      const { board, chip, imu } = setUp({}, { autoUpdate: false });
      const run = (seconds) => {
        for (let step = 0; step < seconds * 10; step++) (board.advance(0.1), imu.update(0.1));
      };
      run(4);
      chip.gyro.z = 50;
      run(5);
      chip.gyro.z = 0;
      run(0.2);
      near(imu.getAngle(), -250, 0.3);
    });

    it("keeps its scale after a caller skips updates, and leaves their time out", () => {
      const { board, chip, imu } = setUp({}, { autoUpdate: false });
      const run = (seconds) => {
        for (let step = 0; step < seconds * 100; step++) (board.advance(0.01), imu.update(0.01));
      };
      run(3);
      board.advance(0.12);
      run(0.1);
      chip.gyro.z = 360;
      run(2);
      chip.gyro.z = 0;
      run(2);
      near(imu.getAngle(), -720, 0.5);
    });

    for (const [fault, cause] of Object.entries({
      "a brown-out": (chip) => chip.powerCycle(),
      "a changed range": (chip) => {
        const byte = new Uint8Array(1);
        chip.readRegisters(wiring.rangeRegister, byte);
        chip.writeRegister(wiring.rangeRegister, byte[0] ^ (wiring.Model === ICM42688Model ? 0x20 : 0x08));
      },
    })) {
      it(`notices ${fault} in the next tick, counts nothing wrong, and is back in 0.15 s`, () => {
        const parts = setUp();
        parts.chip.gyro.z = 90;
        parts.board.advance(0.5);
        cause(parts.chip);
        const samples = samplesOf(parts, 30);
        assert.equal(samples[0], undefined);
        assert.ok(samples.slice(15).every(Boolean));
        for (const sample of samples.filter(Boolean)) {
          near(sample.z, 90, 0.05);
          near(sample.accelZ, 1, 0.001);
        }
        near(total(samples), 0.3, 0.003);
        assert.equal(parts.imu.faults.disconnects, 0);
      });
    }

    it("notices within 0.05 s a changed range that the readings do not show", () => {
      const parts = setUp();
      parts.chip.writeRegister(wiring.rangeRegister, 0);
      assert.ok(samplesOf(parts, 5).includes(undefined));
    });

    it("notices a brown-out when its ranges are those that the chip resets to, with or without an outage", () => {
      for (const outage of [0, 0.02]) {
        const parts = setUp({}, { gyroRange: 250, accelRange: 2 });
        const { board, chip } = parts;
        chip.connected = false;
        board.advance(outage);
        chip.powerCycle();
        chip.connected = true;
        chip.gyro.z = 90;
        const samples = samplesOf(parts, 30);
        assert.equal(samples[0], undefined);
        for (const { z, quality } of samples.slice(16))
          assert.deepEqual([z.toFixed(0), quality], ["90", "good"]);
      }
    });

    it("says that it is not found, and starts once it is plugged in", () => {
      const { board, chip, imu } = setUp({ connected: false });
      assert.match(
        imu.getError().message,
        wiring.spi ? /not found.* SPI/ : /not found.* I2C.* try address 10/,
      );
      chip.connected = true;
      board.advance(3);
      assert.deepEqual([imu.isConnected(), imu.getError(), imu.isCalibrating()], [true, undefined, false]);
      chip.connected = false;
      board.advance(1);
      assert.deepEqual([imu.isConnected(), imu.getError().code], [false, "not-found"]);
    });

    it("refuses an unknown ID, unless it is told to take it", () => {
      assert.match(setUp({ chipId: 0x12 }).imu.getError().message, /ID 0x12; .* set chipId to 18/);
      assert.equal(setUp({ chipId: 0x12 }, { chipId: 18 }).imu.isConnected(), true);
    });

    it("frees its pins", () => {
      const { board, imu } = setUp();
      imu.close();
      board.advance(1);
      assert.ok([5, 18, 21].every((pin) => !board.isPinUsed(pin)));
    });

    if (wiring.spi) return;
    it("loses one tick, and not its framing, to a transfer that breaks off", () => {
      const parts = setUp();
      const { board, chip } = parts;
      Object.assign(chip.gyro, { x: 3, y: -7, z: 11 });
      board.advance(0.1);
      chip.readRegisters = (first, into, seconds) => {
        const breaks = first === wiring.fifoRegister;
        wiring.Model.prototype.readRegisters.call(chip, first, breaks ? into.subarray(0, 3) : into, seconds);
        if (!breaks) return;
        delete chip.readRegisters;
        throw new Error("I2C: timeout");
      };
      const [broken, ...after] = samplesOf(parts, 10);
      assert.equal(broken, undefined);
      for (const sample of after) for (const axis of "xyz") near(sample[axis], chip.gyro[axis], 0.05);
    });
  });
}

describe("an IMU's set-up", () => {
  it("has a usual address, and SPI only where the driver offers it", () => {
    const gyroOf = (gyro) => parseConfig({ gyro }).gyro;
    assert.deepEqual(
      ["mpu6050", "lsm6dso", "icm42688"].map((type) => gyroOf({ type }).address),
      [0x68, 0x6b, 0x68],
    );
    const onSpi = parseConfig({ chip: "esp32s3", gyro: { type: "lsm6dso", interface: "spi" } });
    assert.deepEqual([onSpi.gyro.select, onSpi.spi.clock, onSpi.i2c], [10, 12, undefined]);
    assert.throws(
      () => gyroOf({ type: "mpu6050", interface: "spi" }),
      /gyro.interface must be one of "i2c";/,
    );
    assert.throws(() => gyroOf({ type: "lsm6dso", select: 5 }), /unknown key "select"/);
    assert.throws(() => gyroOf({ type: "adxrs450", sampleRate: 2000 }), /gyro.sampleRate must be one of 100/);
    const { host } = new MockBoard();
    assert.throws(() => new ICM42688({ host, interface: "spi", address: 1 }), /unknown key "address"/);
  });

  it("sets what the models cannot show: other buses off, partial FIFO reads, and no inner range switch", () => {
    for (const [wiring, expected] of [
      [LSM, { 0x13: 0x00, 0x18: 0xe2 }],
      [
        { ...LSM, spi: true },
        { 0x13: 0x04, 0x18: 0xe2 },
      ],
      [ICM, { 0x13: 0x09, 0x4c: 0x32, 0x4d: 0x51, 0x5f: 0x46 }],
      [{ ...ICM, spi: true }, { 0x4c: 0x33 }],
    ]) {
      const { chip } = connect(wiring);
      for (const [register, value] of Object.entries(expected)) {
        const byte = new Uint8Array(1);
        chip.readRegisters(Number(register), byte);
        assert.equal(byte[0], value);
      }
    }
  });

  it("turns on the ICM-42688-P's spike filter on I2C, and again after a brown-out", () => {
    const { board, chip, imu } = connect(ICM);
    const busSettings = () => {
      const bytes = new Uint8Array(3);
      chip.writeRegister(0x76, 1);
      chip.readRegisters(0x7a, bytes);
      chip.writeRegister(0x76, 0);
      return [bytes[0], bytes[2]];
    };
    assert.deepEqual([busSettings(), imu.faults.badFrames], [[0x02, 0x10], 0]);
    chip.powerCycle();
    board.advance(0.2);
    assert.deepEqual(busSettings(), [0x02, 0x10]);
  });

  it("finds an ICM-42688-P that was left in another bank", () => {
    const { board, chip, imu } = connect(ICM, { connected: false });
    chip.writeRegister(0x76, 1);
    chip.connected = true;
    board.advance(3);
    assert.equal(imu.getError(), undefined);
  });

  it("knows an LSM6DSO32 from an LSM6DSO by gravity, at any tilt, and then for good", () => {
    for (const isDso32 of [false, true]) {
      const { board, chip, imu } = connect(LSM, { isDso32, accel: { x: 0.6, y: 0, z: 0.8 } });
      near(imu.accelerometer.getAcceleration().x, 0.6, 0.001);
      near(Math.abs(imu.getPitch()), 36.87, 0.1);
      assert.equal(imu.isCalibrating(), false);
      Object.assign(chip.accel, { x: 0, z: 0.5 });
      board.advance(2);
      near(imu.accelerometer.getAcceleration().z, 0.5, 0.001);
    }
  });

  it("leaves out the ICM-42688-P's packets that hold no sample", () => {
    const parts = connect(ICM);
    const { board, chip } = parts;
    chip.gyro.z = 50;
    board.advance(0.1);
    chip.readRegisters = (first, into, seconds) => {
      ICM42688Model.prototype.readRegisters.call(chip, first, into, seconds);
      if (first === ICM.fifoRegister) into.set([0x80, 0, 0x80, 0, 0x80, 0], 1);
    };
    for (const { z, quality } of samplesOf(parts, 5))
      assert.deepEqual([z.toFixed(1), quality], ["50.0", "good"]);
  });
});
