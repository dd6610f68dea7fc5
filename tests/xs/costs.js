// What the tick costs on XS. The benchmark prints these figures, and the checks hold them to their budgets.
import { withAnalogGyro, withImu } from "../support/configs.js";
import { defaultConfig } from "../support/files.js";

const METERED = 6000;
const ORIENTATION_STEADY = 1000;
export const STEADY = 10_000;

export const TICKS = {
  default: [defaultConfig()],
  "analog gyro": [withAnalogGyro(defaultConfig())],
  "six-axis": [withImu(defaultConfig())],
  "default, streaming state": [defaultConfig(), "state"],
  "default, streaming raw": [defaultConfig(), "raw"],
  "six-axis, streaming state": [withImu(defaultConfig()), "state"],
  "six-axis, streaming raw": [withImu(defaultConfig()), "raw"],
};

/** Operations over the first minute from power-up, and slots over the steady ticks after it. */
export async function tickCost(engine, config, stream) {
  await engine.call("prepareTick", config, METERED + STEADY, stream);
  const operations = await engine.call("meter", METERED);
  return { ...operations, slots: await engine.slotsFor(STEADY), outcome: await engine.call("outcome") };
}

export async function orientationCost(engine, filter) {
  await engine.call("prepareOrientation", filter, METERED + ORIENTATION_STEADY);
  const operations = await engine.call("meter", METERED);
  return { ...operations, slots: await engine.slotsFor(ORIENTATION_STEADY) };
}
