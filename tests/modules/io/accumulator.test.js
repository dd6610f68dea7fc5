import assert from "node:assert/strict";
import fc from "fast-check";
import { SPI } from "reckon-xs";
import { MockBoard } from "reckon-xs/testing";
import { Accumulator } from "#dist/modules/io/accumulator.js";
import { forAll, near } from "../../support/assert.js";

/** A chip that answers each select pulse with the next frame of bytes, and keeps what it is sent. */
function accumulating(frames, options) {
  const board = new MockBoard();
  const sent = [];
  let frame;
  board.attachSpi(5, {
    select: () => (frame = [...frames.shift()]),
    exchange: (byte) => sent.push(byte) && frame.shift(),
  });
  const spi = new SPI({ host: board.host });
  spi.initAccumulator({ period: 0.002, cmd: 0, ...options });
  return { spi, sent, run: () => board.advance(0.002 * frames.length) };
}

const formats = fc.integer({ min: 1, max: 4 }).chain((xferSize) =>
  fc.integer({ min: 1, max: 8 * xferSize }).chain((dataSize) =>
    fc.record({
      xferSize: fc.constant(xferSize),
      dataSize: fc.constant(dataSize),
      dataShift: fc.integer({ min: 0, max: 8 * xferSize - dataSize }),
      isSigned: fc.boolean(),
      bigEndian: fc.boolean(),
      validMask: fc.constantFrom(0, 1, 2 ** (8 * xferSize - 1)),
    }),
  ),
);
const replies = fc.array(fc.uint8Array({ minLength: 4, maxLength: 4 }), { minLength: 1, maxLength: 30 });

/** The accumulator in BigInt arithmetic, with no shifts or masks on 32-bit numbers. */
function model(frames, format, center, deadband) {
  let [value, count] = [0n, 0];
  for (const frame of frames) {
    const bytes = format.bigEndian ? [...frame] : [...frame].reverse();
    const word = bytes.reduce((sum, byte) => sum * 256n + BigInt(byte), 0n);
    if ((word & BigInt(format.validMask)) !== BigInt(format.validMask)) continue;
    const sample =
      BigInt[format.isSigned ? "asIntN" : "asUintN"](format.dataSize, word >> BigInt(format.dataShift)) -
      BigInt(center);
    if (sample > deadband || sample < -deadband) value += sample;
    count++;
  }
  return { value, count };
}

function checkAgainstModel(format, words, center, deadband) {
  const frames = words.map((word) => word.slice(0, format.xferSize));
  const expected = model(frames, format, center, deadband);
  const { spi, run } = accumulating(frames, { ...format, validValue: format.validMask });
  spi.setAccumulatorCenter(center);
  spi.setAccumulatorDeadband(deadband);
  run();
  assert.deepEqual(spi.getAccumulatorOutput(), expected);
}

describe("the accumulator", () => {
  it("matches a BigInt model for random formats and replies", () => {
    forAll(formats, replies, fc.integer({ min: -300, max: 300 }), fc.nat(50), checkAgainstModel);
  });

  it("matches it for every size, shift, sign and byte order of a 32-bit frame with its top bit set", () => {
    const frames = [
      [0xff, 0xff, 0xff, 0xff],
      [0x80, 0x00, 0x00, 0x80],
      [0xa5, 0x3c, 0x71, 0xd2],
    ];
    for (let dataSize = 1; dataSize <= 32; dataSize++) {
      for (let dataShift = 0; dataShift + dataSize <= 32; dataShift++) {
        for (const flags of [0, 1, 2, 3]) {
          const format = {
            xferSize: 4,
            dataSize,
            dataShift,
            isSigned: flags > 1,
            bigEndian: flags % 2 === 1,
          };
          checkAgainstModel({ ...format, validMask: 2 ** 31 }, frames, 0, 0);
        }
      }
    }
  });

  it("sends the command in the frame's byte order", () => {
    for (const [bigEndian, bytes] of [
      [true, [0x80, 1, 2, 3]],
      [false, [3, 2, 1, 0x80]],
    ]) {
      const { sent, run } = accumulating([[0, 0, 0, 0]], {
        cmd: 0x80010203,
        xferSize: 4,
        dataSize: 8,
        bigEndian,
      });
      run();
      assert.deepEqual(sent, bytes);
    }
  });

  it("has every getter, and resets", () => {
    const { spi, run } = accumulating([[12], [20], [11], [30]], { xferSize: 1, dataSize: 8 });
    spi.setAccumulatorCenter(10);
    spi.setAccumulatorDeadband(1);
    spi.setAccumulatorIntegratedCenter(0.01);
    run();
    const read = (...names) => names.map((name) => spi[`getAccumulator${name}`]());
    assert.deepEqual(read("Value", "Count", "Average", "LastValue"), [2 + 10 + 20, 4, 8, 20]);
    assert.deepEqual(read("Center", "Deadband", "IntegratedCenter"), [10, 1, 0.01]);
    near(spi.getAccumulatorIntegratedValue(), (20 + 30) * 0.002 - 2 * 0.01);
    near(spi.getAccumulatorIntegratedAverage(), 0.08 / 3);
    spi.resetAccumulator();
    assert.deepEqual(
      read("Value", "Count", "Average", "LastValue", "IntegratedValue", "Center"),
      [0, 0, 0, 0, 0, 10],
    );
    spi.freeAccumulator();
    assert.throws(() => spi.setAccumulatorCenter(1), /call initAccumulator first/);
  });

  it("stays exact past 2^53, which a day of 32-bit samples at 1 kHz passes", () => {
    const accumulator = new Accumulator();
    const count = 3_000_001;
    for (let index = 0; index < count; index++) accumulator.add(2 ** 32 - 1, 0);
    assert.equal(accumulator.output.value, BigInt(count) * (2n ** 32n - 1n));
    assert.ok(accumulator.output.value > 2n ** 53n);
  });

  it("refuses a period or a field that cannot be", () => {
    const start = (options) => () => accumulating([], { xferSize: 2, dataSize: 16, ...options });
    assert.throws(start({ period: 0.0005 }), /period must give a period of whole milliseconds, 1 ms/);
    assert.throws(start({ dataShift: 1 }), /dataShift must be a whole number from 0 to 0/);
    assert.throws(start({ xferSize: 5 }), /xferSize/);
  });
});
