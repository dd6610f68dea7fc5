// npm run bench:cpu -- [PATTERN]. It fails if a budget is broken or a result is wrong. See docs/cost.md.
import "./math.js";
import { availableParallelism } from "node:os";
import { table } from "#dist/hosts/desktop/cli/terminal.js";
import { faultsOf, knownMissesOf } from "./budgets.js";
import { count, record } from "./measure.js";
import { FILTERS, measureOrientation } from "./orientation.js";
import { SCENARIOS } from "./scenarios.js";
import { buildEngine } from "./toolchain.js";

/** Degrees. A filter that ignored its input would be some 60° off. */
const MAX_TILT_ERROR = 5;

const pattern = new RegExp(process.argv[2] ?? "");
const whole = (number) => number?.toLocaleString("en-US") ?? "";
const faults = [];

/** Those that match, and those that they are compared with. */
function chooseScenarios() {
  const matching = SCENARIOS.filter(({ name }) => pattern.test(name));
  return SCENARIOS.filter((each) => matching.some((match) => match === each || match.than === each.name));
}

/** Records one scenario at a time, while the emulator replays those before it on the other cores. */
async function measureAll(scenarios) {
  const results = [];
  const running = new Set();
  for (const scenario of scenarios) {
    if (running.size >= availableParallelism()) await Promise.race(running);
    const recording = record(scenario);
    const result = recording
      .then((recorded) => count(scenario, recorded))
      .catch((error) => (faults.push(`${scenario.name}: ${error.message}`), []))
      .finally(() => running.delete(result));
    running.add(result);
    results.push(result);
    await Promise.allSettled([recording]);
  }
  return (await Promise.all(results)).flat();
}

function print(rows) {
  const headings = ["mean / 10 ms", "longest callback", "longest slice", "all slices", "I2C bytes", "stack"];
  const cells = rows.map((row) => [
    row.name,
    ...[row.mean, row.longest, row.longestSlice, row.work].map(whole),
    row.i2cBytes.toFixed(1),
    `${row.stackSlots} slots, ${row.stackBytes} B`,
  ]);
  console.log(table([["RV32 instructions", ...headings], ...cells]));
  for (const { name, collectionsPerSecond: rate, longestCollection } of rows)
    if (rate)
      console.log(`${name}: ${rate.toFixed(1)} collections a second, of ${whole(longestCollection)} at most`);
}

await buildEngine();
const rows = await measureAll(chooseScenarios());
faults.push(...rows.flatMap((row) => faultsOf(row, rows)));
print(rows);

if (pattern.test("orientation")) {
  const filters = [["one orientation update", "mean", "longest", "tilt error"]];
  for (const { filter, mean, longest, tiltError } of await Promise.all(FILTERS.map(measureOrientation))) {
    filters.push([filter, whole(mean), whole(longest), `${tiltError.toFixed(2)}°`]);
    if (!(tiltError < MAX_TILT_ERROR)) faults.push(`${filter} did not follow the IMU`);
  }
  console.log(table(filters));
} else if (rows.length === 0) faults.push(`nothing was measured for ${pattern}`);

for (const miss of rows.flatMap((row) => knownMissesOf(row, rows))) console.log(`Known miss: ${miss}`);
for (const fault of faults) console.error(`FAILED ${fault}`);
process.exitCode = faults.length > 0 ? 1 : 0;
