import assert from "node:assert/strict";
import { ADXL345, MPU6050 } from "reckon-xs";
import { ADXL345Model, MockBoard, MPU6050Model } from "reckon-xs/testing";

describe("a stuck I2C bus", () => {
  it("holds up few ticks, whichever chips are read, and they come back once it is free", () => {
    const board = new MockBoard();
    const { host } = board;
    const chip = board.attachI2c(0x68, new MPU6050Model());
    board.attachI2c(0x1d, new ADXL345Model());
    const imu = new MPU6050({ host });
    const accelerometer = new ADXL345({ host, interface: "i2c", address: 0x1d });
    board.advance(2);

    const times = [board.seconds];
    host.clock.repeat(() => {
      accelerometer.getAcceleration();
      times.push(board.seconds);
    }, 10);
    chip.holdsBus = true;
    board.advance(10);
    const late = times.slice(1).map((time, index) => time - times[index] - 0.01);
    const heldUp = late.filter((seconds) => seconds > 0.001);
    assert.ok(heldUp.length > 0 && heldUp.length <= 11, `${heldUp.length} ticks were held up`);
    assert.ok(Math.max(...heldUp) < 0.101, `${Math.max(...heldUp)} s`);
    assert.deepEqual([imu.isConnected(), accelerometer.isConnected()], [false, false]);

    chip.holdsBus = false;
    board.advance(2.5);
    assert.deepEqual([imu.isConnected(), accelerometer.isConnected()], [true, true]);
  });
});
