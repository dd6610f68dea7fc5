import assert from "node:assert/strict";
import { clockTime, read } from "../../../support/recordings.js";

const DPS = { unit: { gyro: "deg/s" } };
const RATES = [1.5, -2, 3.25, 4, 5.5, 6, 7, 8];
const PAIRS = RATES.map((rate, index) => [36_000 + index / 4, rate]);
const ARROW = (time) => `${time} -> `;

/** A header and the rows, with `between` as line 6 and on. */
function paste(between, { gap = ",", stamp = ARROW, header = ["gx", "gy", "gz"] } = {}) {
  const lines = RATES.flatMap((rate, index) => {
    const before = { 0: header.length > 0 ? [header.join(gap)] : [], 4: between }[index] ?? [];
    const start = stamp(clockTime("10:00:00", index / 4));
    return [...before, [0.1, 0.2, rate].join(gap)].map((line) => `${start}${line}\n`);
  });
  return lines.join("");
}

const CHATTER = [
  "FIFO overflow!",
  "Temperature is 24",
  "Battery low, 7.1",
  "[E][Wire.cpp:513] requestFrom(): i2cRead returned Error 263",
  "-----",
  "⸮\0⸮⸮",
];

describe("a serial monitor's paste", () => {
  for (const [name, gap] of Object.entries({ commas: ",", tabs: "\t", spaces: " " })) {
    it(`has its chatter and its repeated header skipped and counted, with ${name}`, async () => {
      const { pairs, notes } = await read(
        paste([...CHATTER, "", ["gx", "gy", "gz"].join(gap)], { gap }),
        DPS,
      );
      assert.deepEqual(pairs, PAIRS);
      assert.match(notes.at(-1), /skipped 7 lines with no readings; the first is line 6/);
    });

    it(`has a damaged row named, with ${name}`, async () => {
      for (const row of [
        "0.1,0.2,oops",
        "0.1,0.2",
        "0.1⸮⸮",
        "nan,nan,nan",
        "ovf,ovf,ovf",
        "x⸮,0.2,3x",
        "0.1,0.2,3,4",
      ])
        await assert.rejects(read(paste([row.replaceAll(",", gap)], { gap }), DPS), /line 6: /, row);
    });

    it(`may have another program's stamps, with ${name}`, async () => {
      for (const stamp of [(time) => `${time} > `, (time) => `[${time}] `])
        assert.deepEqual((await read(paste(["Ready"], { gap, stamp }), DPS)).pairs, PAIRS);
    });
  }

  it("counts the words of those stamps as columns, where spaces split the cells", async () => {
    const content = paste([], { gap: " ", stamp: (time) => `${time} > `, header: [] });
    assert.deepEqual((await read(content, { ...DPS, column: { gyro_z: "5" } })).pairs, PAIRS);
  });

  it("may begin before its header comes round", async () => {
    assert.deepEqual((await read(paste(["gx,gy,gz"], { header: [] }), DPS)).pairs, PAIRS);
  });

  it("may have messages between its header and its rows", async () => {
    const content = paste([]).replace("\n", "\nCalibrating\nDone\n");
    assert.deepEqual((await read(content, DPS)).pairs, PAIRS);
  });

  it("stops at a header that is not the first one's", async () => {
    await assert.rejects(read(paste(["gz,gy,gx"]), DPS), /line 6: this header is not the same as the first/);
    await assert.rejects(read("time,gz\ns,dps\n0,1\ntime,gz\ns,rad/s\n1,1\n"), /line 5: this header is not/);
  });

  it("is warned of if each sensor has a line of its own", async () => {
    const content = RATES.map((rate) => `accel 0 0 9.8\ngyro 0 0 ${rate}\n`).join("");
    const { warnings } = await read(content, { ...DPS, sampleRate: 4, column: { gyro_z: "4" } });
    assert.match(warnings.join(), /lines of "accel" and "gyro" take turns/);
  });

  it("names a labelled row that has lost a number, and leaves out one that is cut at the end", async () => {
    const rows = RATES.map((rate) => `gx:0 gy:0 gz:${rate}`);
    const readWith = (index, row) => read(rows.with(index, row).join("\n"), { ...DPS, sampleRate: 4 });
    await assert.rejects(readWith(2, "gx:0 gy:0 gz:oops"), /line 3: gz is "oops"/);
    await assert.rejects(readWith(2, "gx:0 gy:0"), /line 3: the row has 2 cells/);
    assert.match((await readWith(7, "gx:0 g")).warnings.join(), /line 8: the last row is cut short/);
  });

  it("keeps its stamps in step with its rows through a long file", async () => {
    const lines = Array.from(
      { length: 5000 },
      (_, index) => `${ARROW(clockTime("00:00:00", index / 4))}0,0,${index}\n`,
    );
    const { pairs } = await read(`gx,gy,gz\n${lines.join("")}`, DPS);
    assert.deepEqual(
      pairs,
      lines.map((_, index) => [index / 4, index]),
    );
  });
});
