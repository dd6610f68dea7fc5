import type { Device } from "../core/device.js";
import { deviceError } from "../sensors/device-error.js";
import { GyroSample, type GyroSource } from "../sensors/gyro-sample.js";
import type { Estimator } from "./estimator.js";
import { StuckDetector, type Verdict } from "./stuck-detector.js";
import { GAPS } from "./tuning.js";
import type { Axes } from "./vector.js";

const IN_STEP_SQUARED = GAPS.inStep ** 2;
const NO_READINGS = deviceError("no-readings", "the gyro has stopped giving readings", true);
const STUCK = deviceError("stuck", "the gyro keeps giving the same reading", true);

/** How the last turn was known. `guessed` bridges a gap or a suspect reading; `lost` adds no turn at all. */
export type GyroState = "measured" | "guessed" | "stalled" | "clipped" | "lost";

export interface GyroFaults {
  /** Readings that failed or did not pass their checks. */
  badFrames: number;
  /** Times that the chip stopped answering for longer than can be bridged. */
  disconnects: number;
  stuck: number;
  /** Times that the chip reached the end of its range. */
  saturations: number;
  /** Stretches whose turn had to be guessed, because the tick stalled or a FIFO overflowed. */
  gaps: number;
}

/** Takes each reading from a gyro's source, and hands it to the estimator. It bridges short gaps, and keeps bad readings out. */
export class ReadingFilter {
  state: GyroState = "lost";
  /** Whether the readings are behind the tick, as while a FIFO's backlog is drained. */
  late = false;
  /** Whether the last read failed. */
  missed = true;
  /** The latest good reading. */
  readonly sample = new GyroSample();
  readonly source: GyroSource;
  readonly stuck = new StuckDetector();
  readonly faults: GyroFaults = { badFrames: 0, disconnects: 0, stuck: 0, saturations: 0, gaps: 0 };

  readonly #estimator: Estimator;
  readonly #device: Device;
  /** Seconds in the gap under way, and the rates before it. */
  #gap = 0;
  #beforeGap: Axes | undefined;
  /** Seconds by which the readings are behind the tick. */
  #lag = 0;
  #hasRead = false;

  /** Errors are set on `device`. */
  constructor(source: GyroSource, estimator: Estimator, device: Device) {
    this.source = source;
    this.#estimator = estimator;
    this.#device = device;
  }

  /** Takes one reading, `seconds` after the last, and gives the estimator what can be believed of it. */
  read(seconds: number): void {
    const { sample } = this;
    const estimator = this.#estimator;
    sample.seconds = seconds;
    if (!this.source.read(sample, seconds)) return this.#miss(seconds);
    this.missed = false;
    const covered = sample.seconds;
    const shortfall = seconds - covered;
    if (this.late || shortfall * shortfall > IN_STEP_SQUARED) this.#followLag(shortfall);
    if (covered === 0 && seconds > 0) return;

    const verdict = this.stuck.judge(sample, estimator);
    const isOrdinary = verdict === "live" && sample.quality === "good" && this.state === "measured";
    if (isOrdinary) estimator.update(sample, covered);
    else this.#examine(verdict);
  }

  /** The source's readings will be `factor` times what they were. */
  rescale(factor: number): void {
    this.sample.z *= factor;
    this.sample.latestZ *= factor;
    this.#estimator.rescale(factor);
  }

  close(): void {
    this.state = "lost";
    this.source.close?.();
  }

  #followLag(shortfall: number): void {
    this.#lag = Math.max(this.#lag * (1 - GAPS.lagFade) + shortfall, 0);
    this.late = this.#lag > 2 * GAPS.inStep || Math.abs(shortfall) > GAPS.inStep;
  }

  #miss(seconds: number): void {
    const { source, sample } = this;
    this.missed = true;
    this.#gap += seconds;
    if (!source.offline) this.faults.badFrames++;
    if (this.state !== "lost" && this.#gap <= GAPS.longestBridge) {
      this.state = "guessed";
      this.#beforeGap ??= { x: sample.x, y: sample.y, z: sample.z };
      return this.#estimator.update(sample, seconds);
    }
    if (this.state !== "lost") this.faults.disconnects++;
    if (source.error) this.#device.setError(source.error);
    else if (!source.offline && !this.#device.statusIsFatal()) this.#device.setError(NO_READINGS);
    this.#lose(seconds);
  }

  /** Everything about a reading that is out of the ordinary. */
  #examine(verdict: Verdict): void {
    const { sample, faults } = this;
    const { seconds } = sample;
    this.#hasRead = true;
    if (verdict === "stuck" || verdict === "restart") return this.#stick(verdict === "restart", seconds);

    const quality = verdict === "clipped" ? verdict : sample.quality;
    if (this.state === "lost") {
      this.#device.clearError();
      // A mean that takes in the last reading before the outage would be wrong.
      sample.z = sample.latestZ;
    }
    if (quality === "clipped" && this.state !== "clipped") faults.saturations++;
    if (quality === "stalled" && this.state !== "stalled") faults.gaps++;
    if (quality === "stalled" && seconds > GAPS.longestBridge) this.#estimator.lose(seconds);
    if (quality !== "good") this.state = quality;
    else this.state = verdict === "suspect" ? "guessed" : "measured";

    if (this.#beforeGap && seconds > 0) this.#closeGap(this.#beforeGap);
    else this.#estimator.update(sample, seconds);
    this.#endGap();
  }

  /** The gap was filled with the rate before it. This adds what a straight line to the rate after it would. */
  #closeGap(before: Axes): void {
    const { sample } = this;
    const estimator = this.#estimator;
    const weight = this.#gap / (2 * sample.seconds);
    const bridge = Object.assign(new GyroSample(), sample);
    bridge.x += (sample.x - before.x) * weight;
    bridge.y += (sample.y - before.y) * weight;
    bridge.latestZ = bridge.z += (sample.z - before.z) * weight;
    estimator.catchUp(bridge, (estimator.rateOf(bridge) - estimator.rateOf(sample)) * sample.seconds);
  }

  #stick(restart: boolean, seconds: number): void {
    if (this.state !== "lost") this.faults.stuck++;
    if (restart) this.source.restart?.();
    this.#device.setError(STUCK);
    this.#lose(seconds);
  }

  #lose(seconds: number): void {
    this.state = "lost";
    this.late = false;
    // Until its first reading, a chip is merely starting.
    if (this.#hasRead) this.#estimator.lose(Math.max(seconds, this.#gap));
    this.#endGap();
  }

  #endGap(): void {
    this.#gap = 0;
    this.#beforeGap = undefined;
  }
}
