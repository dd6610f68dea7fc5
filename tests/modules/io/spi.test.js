import assert from "node:assert/strict";
import { SPI } from "reckon-xs";
import { MockBoard } from "reckon-xs/testing";

/** A chip that answers each byte with that byte plus one, and notes each select pulse. */
function setUp({ select = 5, activeHigh, model, ...options } = {}) {
  const board = new MockBoard();
  const pulses = [];
  const chip = {
    ...model,
    select: () => pulses.push([]),
    exchange: (byte) => pulses.at(-1).push(byte) && byte + 1,
  };
  board.attachSpi(select, chip, { activeHigh });
  const spi = new SPI({ host: board.host, ...options });
  const exchange = (...bytes) => {
    const reply = new Uint8Array(bytes.length);
    assert.equal(spi.transaction(bytes, reply, bytes.length), bytes.length);
    return [...reply];
  };
  const take = (words) => {
    const buffer = new Uint32Array(words);
    return [...buffer.subarray(0, spi.readAutoReceivedData(buffer, words, 0))];
  };
  return { board, spi, pulses, exchange, take };
}

function auto(words = 30) {
  const parts = setUp();
  parts.spi.initAuto(words);
  parts.spi.setAutoTransmitData([7], 1);
  return parts;
}

describe("SPI", () => {
  it("gives each port a select pin", () => {
    [5, 4, 13, 14, 15].forEach((select, port) => {
      const { spi, exchange } = setUp({ select, port });
      assert.deepEqual([spi.getPort(), exchange(1)], [port, [2]]);
    });
    assert.equal(SPI.Port.kMXP, 4);
    assert.throws(() => setUp({ port: 5 }), /port must be one of/);
  });

  it("writes, reads what the write brought back, and reads afresh", () => {
    const { spi, pulses } = setUp();
    const reply = new Uint8Array(2);
    assert.equal(spi.write([10, 20, 30], 2), 2);
    spi.read(false, reply, 2);
    assert.deepEqual([...reply], [11, 21]);
    assert.throws(() => spi.read(false, reply, 1), /the last write left 0/);
    spi.read(true, reply, 2);
    assert.deepEqual(
      [[...reply], pulses],
      [
        [1, 1],
        [
          [10, 20],
          [0, 0],
        ],
      ],
    );
  });

  it("puts the mode on the wire, by number or by edge and polarity", () => {
    const { spi, exchange } = setUp({ model: { mode: 3 } });
    assert.notDeepEqual(exchange(40), [41]);
    spi.setClockActiveLow();
    assert.equal(spi.getMode(), 2);
    spi.setSampleDataOnTrailingEdge();
    assert.deepEqual([spi.getMode(), exchange(40)], [3, [41]]);
    spi.setClockActiveHigh();
    assert.equal(spi.getMode(), 1);
    spi.setSampleDataOnLeadingEdge();
    assert.equal(spi.getMode(), 0);
    spi.setMode(SPI.Mode.kMode3);
    assert.throws(() => spi.setMode(4), /mode/);
    assert.deepEqual(exchange(40), [41]);
  });

  it("puts the clock rate on the wire, and keeps it when another is refused", () => {
    const { spi, exchange } = setUp({ model: { maxHz: 1e6 } });
    assert.deepEqual([spi.getClockRate(), exchange(40)], [500_000, [41]]);
    spi.setClockRate(2e6);
    assert.throws(() => spi.setClockRate(5e6), /hz must be a whole number from 1 to 4000000/);
    assert.equal(spi.getClockRate(), 2e6);
    assert.notDeepEqual(exchange(40), [41]);
  });

  it("mirrors bytes both ways for LSB first", () => {
    const { spi, pulses, exchange } = setUp();
    spi.setLSBFirst();
    assert.deepEqual([spi.isLSBFirst(), exchange(0x01), pulses], [true, [0x81], [[0x80]]]);
    spi.setMSBFirst();
    assert.deepEqual(exchange(0x01), [0x02]);
  });

  it("selects on high when asked", () => {
    const { board, spi, exchange } = setUp({ activeHigh: true });
    spi.setChipSelectActiveHigh();
    assert.deepEqual([spi.isChipSelectActiveHigh(), exchange(1), board.getLevel(5)], [true, [2], 0]);
    spi.setChipSelectActiveLow();
    assert.equal(board.getLevel(5), 1);
  });

  it("frees its pins, and closes twice safely", () => {
    const { board, spi } = setUp();
    spi.close();
    spi.close();
    assert.deepEqual([board.isPinUsed(5), board.isPinUsed(18)], [false, false]);
    assert.throws(() => spi.write([1]), /closed/);
  });
});

describe("SPI's automatic engine", () => {
  it("keeps timestamped records at a rate, until stopped", () => {
    const { board, spi, take } = auto();
    spi.startAutoRate(0.005);
    board.advance(0.011);
    spi.stopAuto();
    board.advance(1);
    assert.equal(spi.readAutoReceivedData(new Uint32Array(0), 0, 0), 6);
    assert.deepEqual(take(9), [5000, 8, 1, 10_000, 8, 1]);
  });

  it("runs on the chosen edges of a pin", () => {
    for (const [rising, falling, times] of [
      [true, false, [1000]],
      [false, true, [2000]],
      [true, true, [1000, 2000]],
    ]) {
      const { board, spi, take } = auto();
      spi.startAutoTrigger(27, rising, falling);
      for (const level of [1, 0]) {
        board.advance(0.001);
        board.setLevel(27, level);
      }
      assert.deepEqual(
        take(9),
        times.flatMap((time) => [time, 8, 1]),
      );
    }
  });

  it("counts what a full ring drops, and wraps round", () => {
    const { spi, take } = auto(7);
    for (let count = 0; count < 3; count++) spi.forceAutoRead();
    assert.deepEqual([spi.getAutoDroppedCount(), take(3)], [2, [0, 8, 1]]);
    spi.forceAutoRead();
    assert.deepEqual(take(7), [0, 8, 1, 0, 8, 1]);
  });

  it("never blocks: it calls back when the words are there, or at the timeout", () => {
    const { board, spi } = auto();
    const calls = [];
    const wait = (words) =>
      spi.readAutoReceivedData(new Uint32Array(30), words, 0.05, (count) =>
        calls.push([board.seconds, count]),
      );
    spi.startAutoRate(0.02);
    assert.equal(wait(3), 0);
    board.advance(0.02);
    wait(30);
    board.advance(1);
    assert.deepEqual(calls, [
      [0.02, 3],
      [0.07, 6],
    ]);
  });

  it("stalls between pieces, each in its own select pulse", () => {
    const { board, spi, pulses, take } = auto();
    spi.setAutoTransmitData([1, 2, 3, 4], 0);
    spi.configureAutoStall(SPI.Port.kOnboardCS0, 5, 1000, 1);
    spi.forceAutoRead();
    assert.deepEqual(pulses, [[1, 2]]);
    board.advance(0.002);
    assert.deepEqual(
      [pulses, take(5)],
      [
        [
          [1, 2],
          [3, 4],
        ],
        [0, 2, 3, 4, 5],
      ],
    );
    assert.deepEqual(spi.getAutoStall(), { csToSclkTicks: 5, stallTicks: 1000, pow2BytesPerRead: 1 });
  });

  it("says what to call first", () => {
    const { spi } = auto();
    assert.throws(() => spi.initAuto(10), /call freeAuto first/);
    assert.throws(() => spi.startAutoRate(0.0015), /whole milliseconds/);
    spi.freeAuto();
    assert.throws(() => spi.forceAutoRead(), /call initAuto first/);
    spi.initAuto(10);
    assert.throws(() => spi.startAutoRate(0.01), /call setAutoTransmitData first/);
  });
});
