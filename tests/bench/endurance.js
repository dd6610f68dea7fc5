import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { Random } from "#dist/hosts/desktop/virtual/random.js";
import { RECKON } from "../support/cli.js";
import { withImu } from "../support/configs.js";
import { defaultConfig, scratch } from "../support/files.js";
import { soak } from "../support/scenarios.js";

const REPORT_MEMORY =
  "data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))";

export function longSoak(show) {
  const rows = Object.entries({ ADXRS450: defaultConfig(), "MPU-6050": withImu(defaultConfig()) }).map(
    ([chip, config]) => {
      const heap = [];
      const { faults, notFinite, largestStep } = soak(config, 24 * 3600, 1, () => {
        globalThis.gc();
        heap.push(process.memoryUsage().heapUsed);
      });
      const growth = `${((heap.at(-1) - heap[1]) / 1024).toFixed(0)} kB`;
      return [
        chip,
        faults.disconnects + faults.stuck,
        faults.exceptions,
        notFinite,
        `${largestStep.toFixed(2)}°`,
        growth,
      ];
    },
  );
  show("24 simulated hours of random faults", [
    ["gyro", "outages", "exceptions", "NaN", "largest step", "heap, hour 2 to 24"],
    ...rows,
  ]);
}

function writeHours(hours) {
  const path = scratch(
    `${hours}-hours.csv`,
    "time_s,gyro_x_dps,gyro_y_dps,gyro_z_dps,accel_x_g,accel_y_g,accel_z_g\n",
  );
  const random = new Random(1);
  const noisy = (value, noise) => (value + noise * random.normal()).toFixed(4);
  for (let minute = 0; minute < 60 * hours; minute++) {
    const lines = Array.from({ length: 6000 }, (_, tick) => {
      const rates = [0, 0, tick < 1000 ? 0 : 90 * Math.sin(tick / 200)].map((rate) => noisy(rate, 0.1));
      return `${(60 * minute + tick / 100).toFixed(2)},${rates},${[0, 0, 1].map((g) => noisy(g, 0.004))}\n`;
    });
    appendFileSync(path, lines.join(""));
  }
  return path;
}

export async function longReplays(show) {
  const rows = [];
  for (const hours of [1, 10]) {
    const path = writeHours(hours);
    const start = performance.now();
    const child = spawn(process.execPath, ["--import", REPORT_MEMORY, RECKON, "replay", path]);
    child.stdout.resume();
    const [messages, [code]] = await Promise.all([text(child.stderr), once(child, "close")]);
    if (code !== 0) throw new Error(messages);
    rows.push([
      hours,
      `${((performance.now() - start) / 1000).toFixed(1)} s`,
      `${(/peak (\d+)/.exec(messages)[1] / 1024).toFixed(0)} MB`,
    ]);
  }
  show("Replaying a six-axis recording at 100 Hz", [["hours", "time", "peak memory"], ...rows]);
}
