import assert from "node:assert/strict";
import fc from "fast-check";
import { DialSelector, Hardware, PotDial } from "reckon-xs";
import { Mock, MockBoard } from "reckon-xs/testing";
import { forAll } from "../../support/assert.js";
import { rig } from "../../support/rig.js";

function positions(options, ...angles) {
  const sensor = Mock.angleSensor();
  const dial = new PotDial(sensor, options);
  return angles.map((angle) => sensor.setAngle(angle) && dial.getAmnt());
}

describe("PotDial", () => {
  it("follows the formula, and clamps to 1..count", () => {
    assert.deepEqual(positions({ count: 5 }, -9, 0, 49.9, 50, 249, 250, 999), [1, 1, 1, 2, 5, 5, 5]);
    assert.deepEqual(positions({ count: 4, base: 20, range: 200 }, 69, 70, 170), [1, 2, 4]);
    assert.deepEqual(positions({ count: 2, base: 250, range: -250 }, 240, 10), [1, 2]);
  });

  it("is never further from the formula than its hysteresis", () => {
    forAll(fc.array(fc.integer({ min: -50, max: 300 })), (angles) =>
      positions({ count: 5, hysteresis: 0.2 }, ...angles).every((position, index) => {
        const place = Math.min(Math.max(angles[index] / 50, 0), 5);
        return place >= position - 1.2 - 1e-9 && place <= position + 0.2 + 1e-9;
      }),
    );
  });

  it("changes only once past the hysteresis", () => {
    assert.deepEqual(positions({ count: 5, hysteresis: 0.2 }, 40, 59, 61, 41, 39), [1, 1, 2, 2, 1]);
  });

  it("holds on a boundary through 20 counts of noise, in the firmware", () => {
    const { board, virtual, robot } = rig();
    let sign = 1;
    board.setReading(34, () => 2048 + 20 * (sign = -sign));
    virtual.advance(0.05);
    const seen = new Set();
    robot.onTick(() => seen.add(robot.dials[0].position));
    virtual.advance(2);
    assert.equal(seen.size, 1);
  });

  it("holds on the ADC's floor through noise, though the angle jumps there", () => {
    const board = new MockBoard();
    const readings = [237, 260, 245, 270, 300, 260, 251];
    board.setReading(34, () => readings.shift());
    const dial = new PotDial({ host: board.host, pin: 34 }, { count: 20, hysteresis: 0.15 });
    assert.deepEqual(
      [...readings].map(() => dial.getAmnt()),
      [1, 1, 1, 1, 2, 2, 1],
    );
  });

  it("keeps the meaning of ends that were measured from the ADC's floor, either way round", () => {
    const floor = (237 / 4095) * 250;
    for (const [base, range, expected] of [
      [floor, 250 - floor, [1, 2, 20]],
      [250, floor - 250, [20, 19, 1]],
    ]) {
      const board = new MockBoard();
      const readings = [237, 237 + 1.5 * ((4095 - 237) / 20), 4095];
      board.setReading(34, () => readings.shift());
      const dial = new PotDial({ host: board.host, pin: 34 }, { count: 20, base, range });
      assert.deepEqual(
        expected.map(() => dial.getAmnt()),
        expected,
      );
    }
  });

  it("is at its low stop through a potentiometer too", () => {
    const potentiometer = Hardware.AngleSensors.potentiometer({
      host: new MockBoard().host,
      pin: 34,
      scale: 250,
    });
    assert.equal(new PotDial(potentiometer, { count: 20 }).getAmnt(), 1);
  });

  it("flags 5081, undefined and NaN, and stays where it was", () => {
    const board = new MockBoard();
    const readings = [4095, 5081, undefined, 0, -1];
    board.setReading(34, () => readings.shift());
    const dial = new PotDial({ host: board.host, pin: 34 }, { count: 4, hysteresis: 0.1 });
    assert.deepEqual(
      [1, 2, 3, 4, 5].map(() => dial.getAmnt()),
      [4, 4, 4, 1, 1],
    );
    assert.equal(dial.faults, 3);
    assert.deepEqual(positions({ count: 4 }, 130, NaN, Infinity), [3, 3, 3]);
  });

  it("keeps its position while its wiper lifts for 20 ms, however many dials take turns", () => {
    for (const pins of [[34], [32, 33, 34], [32, 33, 34, 35, 36, 37, 38, 39]]) {
      const { board, virtual, robot } = rig({
        config: { gyro: { type: "adxrs450" }, dials: pins.map((pin) => ({ pin, count: 4 })) },
      });
      const index = pins.indexOf(34);
      virtual.setDial(index, 3);
      virtual.advance(0.2);
      const seen = new Set();
      robot.onTick(() => seen.add(robot.dials[index].position));
      for (let lift = 0; lift < 60; lift++) {
        if (lift === 30) robot.onTick(() => seen.add(robot.dials[index].getAmnt()));
        board.setReading(34, () => [237, 4095, 1500][lift % 3]);
        virtual.advance(0.02);
        board.setReading(34, undefined);
        virtual.advance(0.083);
      }
      assert.deepEqual([...seen], [3]);
      virtual.setDial(index, 2);
      virtual.advance(0.09);
      assert.deepEqual([...seen], [3, 2]);
    }
  });

  it("believes at once a position that a test sets, and one that it has not looked for lately", () => {
    const { virtual, robot } = rig();
    virtual.advance(1.003);
    for (const [degrees, position] of [
      [250, 4],
      [0, 1],
      [130, 3],
    ]) {
      virtual.setDialAngle(0, degrees);
      assert.equal(robot.dials[0].getAmnt(), position);
    }

    const board = new MockBoard();
    const dial = new PotDial({ host: board.host, pin: 34 }, { count: 4 });
    const seen = [];
    board.host.clock.repeat(() => seen.push(dial.getAmnt()), 500);
    for (const volts of [2.45, 0]) {
      board.setVoltage(34, volts);
      board.advance(0.5);
    }
    assert.deepEqual(seen, [4, 1]);
  });

  it("refuses bad options by name, and keeps its ends", () => {
    const dial = new PotDial(Mock.angleSensor(), { count: 3 });
    assert.throws(
      () => new PotDial(Mock.angleSensor(), { count: 2.5 }),
      /count must be a whole number from 1/,
    );
    assert.throws(() => dial.setEnds(10, 0), /range must be a number other than 0/);
    assert.deepEqual(dial.getEnds(), { base: 0, range: 250 });
  });
});

describe("DialSelector", () => {
  const dial = (angle, options) => new PotDial(Mock.angleSensor().setAngle(angle), options);

  it("counts combinations with the first dial slowest, and leaves out dials that are not selectable", () => {
    const dials = [
      dial(125, { count: 3 }),
      dial(250, { count: 9, selectable: false }),
      dial(250, { count: 2 }),
    ];
    const selector = new DialSelector({ dials, choices: [..."abcdef"] });
    assert.deepEqual([selector.count, selector.getIndex(), selector.getChoice()], [6, 3, "d"]);
  });

  it("refuses more choices than the dials can reach", () => {
    assert.throws(
      () => new DialSelector({ dials: [dial(0, { count: 2 })], choices: [1, 2, 3] }),
      /at most 2/,
    );
  });
});
