import assert from "node:assert/strict";
import { near } from "../../../support/assert.js";
import { clockTime, csvOf, read } from "../../../support/recordings.js";

const timesOf = async (cells, options, heading = "when") => {
  const table = [[heading, "gyro_z_dps"], ...cells.map((cell) => [cell, 1])];
  const { rows, warnings } = await read(csvOf(table, ";"), options);
  return { times: rows.map((row) => row.time), warnings };
};
const MARCH_1 = Date.UTC(2026, 2, 1) / 1000;

/** The first time in seconds, and two cells that are 0.5 s apart. */
const FORMS = {
  "a time of day": [50_399.75, "13:59:59.75", "14:00:00.25"],
  "one that passes midnight": [86_399.75, "23:59:59.750", "0:00:00.250"],
  "a decimal comma": [0.5, "00:00:00,5", "00:00:01"],
  "milliseconds after a colon": [3723.05, "01:02:03:050", "01:02:03:550"],
  "a 12-hour clock at noon": [43_199.5, "11:59:59.5 AM", "12:00:00 PM"],
  "a 12-hour clock at midnight": [86_399.5, "11:59:59.5 pm", "12:00:00 am"],
  "an ISO date-time": [MARCH_1 - 0.25, "2026-02-28T23:59:59.750000Z", "2026-03-01T00:00:00.250000Z"],
  "one with a space and no zone": [MARCH_1 + 60, "2026-03-01 00:01:00", "2026/3/1 0:1:0.5"],
  "a change of zone": [MARCH_1 + 3599.5, "2026-03-01T01:59:59.5+01:00", "2026-02-28 21:30:00 -0330"],
};

describe("a time of day", () => {
  for (const [name, [first, ...cells]] of Object.entries(FORMS)) {
    it(`may be ${name}`, async () => {
      assert.deepEqual(await timesOf(cells), { times: [first, first + 0.5], warnings: [] });
    });
  }

  it("is used alone, with a warning, after a date that does not begin with its year", async () => {
    for (const date of ["01/02/2026", "1.2.26", "1 Feb 2026", "February 1, 2026"]) {
      const { times, warnings } = await timesOf([`${date} 23:59:59.5`, `${date} 00:00:00`], {}, "time");
      assert.deepEqual(times, [86_399.5, 86_400]);
      assert.match(warnings.join(), /only the time of day is used/);
    }
  });

  it("needs no unit, and takes none", async () => {
    const { times } = await timesOf(["00:00:01", "00:00:02"], {
      column: { time: "1" },
      unit: { time: "ms" },
    });
    assert.deepEqual(times, [1, 2]);
  });

  it("gives way to a column that is named as the time", async () => {
    const { pairs } = await read("clock,time_ms,gyro_z_dps\n12:00:00,500,1\n");
    assert.deepEqual(pairs, [[0.5, 1]]);
  });

  it("is not chosen from two", async () => {
    await assert.rejects(
      read("rtc,gps,gyro_z_dps\n12:00:00,12:00:01,1\n"),
      /"rtc" and "gps" .* could each be time/,
    );
  });

  it("is refused by its line when it is damaged, or goes back but not past midnight", async () => {
    const withThird = (cell) => timesOf(["13:00:00", "13:00:01", cell, "13:00:03"]);
    await assert.rejects(withThird("13:00:61"), /line 4: when is "13:00:61", which is not a time/);
    await assert.rejects(withThird("46802"), /line 4: when is "46802"/);
    await assert.rejects(withThird("2026-02-30 13:00:02"), /line 4: when is/);
    await assert.rejects(withThird("00:00:00"), /line 4: time runs backwards/);
  });

  it("is spread over the rows that share it, even in a first and a last second that are not whole", async () => {
    const cells = Array.from({ length: 135 }, (_, index) =>
      clockTime("10:00:00", 0.6 + index / 50).slice(0, 8),
    );
    const { times, warnings } = await timesOf(cells);
    assert.deepEqual([times.length, warnings], [135, []]);
    times.slice(1).forEach((time, index) => near(time - times[index], 0.02, 1e-6));
  });

  it("keeps every row of a clock that stands still, with a warning, up to a limit", async () => {
    const { times, warnings } = await timesOf(Array(5).fill("10:00:00"));
    assert.deepEqual(times, Array(5).fill(36_000));
    assert.match(warnings.join(), /several rows have the same time/);
    await assert.rejects(timesOf(Array(10_001).fill("10:00:00")), /line 10002: the time has stood still/);
  });
});
