import type { GyroSample } from "../sensors/gyro-sample.js";
import { BiasTracker, BLOCK_SECONDS } from "./bias-tracker.js";
import type { Estimator } from "./estimator.js";

/** The heading from a single-axis gyro. */
export class YawEstimator implements Estimator {
  readonly tracker: BiasTracker;

  constructor(maxBias: number) {
    this.tracker = new BiasTracker(maxBias);
  }

  update(sample: GyroSample, seconds: number): number {
    const tracker = this.tracker;
    const hold = tracker.hold;
    const block = tracker.block;
    const reading = sample.z;
    const rate = tracker.bias.z - reading;
    if (hold.holding && Math.abs(rate) > tracker.startleRate) tracker.interrupt();
    const turn = hold.holding || hold.owed ? hold.pass(rate * seconds, seconds) : rate * seconds;

    block.sum.z += reading;
    block.squares += reading * reading;
    block.count++;
    if ((block.seconds += seconds) >= BLOCK_SECONDS) tracker.closeBlock(sample.temperature);
    return turn;
  }

  rateOf(sample: GyroSample): number {
    return this.tracker.bias.z - sample.latestZ;
  }

  lose(seconds: number): void {
    this.tracker.skip(seconds);
  }
}
