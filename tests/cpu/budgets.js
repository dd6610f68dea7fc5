// What the firmware may cost, in instructions: the mean for each 10 ms, and the longest callback. See docs/cost.md.
export const ANY_GYRO = { mean: 250_000, longest: 550_000 };
export const STEERING = { mean: 280_000, longest: 550_000 };
export const COMMAND = { longest: 650_000 };
export const REFUSAL = { longest: 2_000_000 };
/** The watchdog's second, at the slow end of the estimate for a C3. */
export const START = { longest: 31_000_000 };

/** These hold the mean to `more` than that of the row named `than`. */
export const streaming = (than) => ({ than, more: 100_000, longest: 650_000 });
export const withCamera = (than) => ({ than, more: 40_000, longest: 550_000 });
export const oneWait = (than) => ({ than, more: 15_500, longest: 550_000 });
/** Every byte of a full line is checked, so that a `disable` among them is found. */
export const withNoise = (than) => ({ than, more: 130_000, longest: 650_000 });

/** For a link that is busy with more than a stream. */
export const BUSY = { mean: ANY_GYRO.mean + 100_000, longest: 650_000 };

/** For a row that misses its budget, as docs/cost.md says. Each run reports that, and fails beyond these ceilings. */
export const missing = (budget, ceilings) => ({ ...budget, ceilings });

const MAX_I2C_BYTES = 70;
/** The SDK's smallest stack, and two thirds of an ESP32's 10 kB, which leaves the rest for its drivers. */
const MAX_STACK = { slots: 384, bytes: 6800 };

/** What a row has that it may not. */
export function faultsOf(row, rows) {
  return excessesOf(row, rows, { ...row.budget, ...row.budget.ceilings });
}

export function knownMissesOf(row, rows) {
  return row.budget.ceilings ? excessesOf(row, rows, row.budget) : [];
}

function excessesOf(row, rows, budget) {
  const { name, mean, longest, i2cBytes, stackSlots, stackBytes } = row;
  const base = rows.find((other) => other.name === budget.than);
  if (budget.than && !base) return [`${name}: ${budget.than} was not measured`];
  const limits = [
    ["instructions for each 10 ms", mean, budget.mean],
    [`instructions more than ${budget.than}`, mean - base?.mean, budget.more],
    ["instructions in one callback", longest, budget.longest],
    ["I2C bytes for each 10 ms", i2cBytes, MAX_I2C_BYTES],
    ["slots of stack", stackSlots, MAX_STACK.slots],
    ["bytes of native stack", stackBytes, MAX_STACK.bytes],
  ];
  const faults = limits
    .filter(([, value, limit]) => value > limit)
    .map(([what, value, limit]) => `${name}: ${value} ${what}, over ${limit}`);
  return row.collectionsPerSecond === 0 ? [...faults, `${name}: no collection was counted`] : faults;
}
