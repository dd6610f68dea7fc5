import { withImu } from "../support/configs.js";
import { defaultConfig } from "../support/files.js";
import { lostSamplesError, roughTimingError, warmingRun } from "../support/scenarios.js";

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

export function simulated(show) {
  const worst = (run) => `${Math.max(...SEEDS.map((seed) => Math.abs(run(seed)))).toFixed(2)}°`;
  const stalls = Object.entries({ ADXRS450: defaultConfig(), "MPU-6050": withImu(defaultConfig()) }).flatMap(
    ([chip, config]) =>
      [0.15, 0.3].map((longest) => [
        `60 s with a stall of up to ${longest} s each second, ${chip}`,
        worst((seed) => roughTimingError(seed, config, longest)),
      ]),
  );
  show("Simulated heading errors, the worst of ten seeds", [
    ["case", "error"],
    ["bias warms by 0.6 deg/s over 10 min, at the end", worst((seed) => warmingRun(seed).error)],
    ["the same, at its worst moment", worst((seed) => warmingRun(seed).worst)],
    ["five samples lost at 80 deg/s", worst(lostSamplesError)],
    ...stalls,
  ]);
}
