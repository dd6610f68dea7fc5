import { checkChoice } from "../core/checks.js";
import type { Clock, Timer } from "../core/clock.js";
import { type GyroSample, STALL_SECONDS } from "../sensors/gyro-sample.js";

/** Samples a second: those of the platform's millisecond timer that are no slower than the tick. */
export const SAMPLE_RATES = Object.freeze([100, 125, 200, 250, 500, 1000] as const);
export type SampleRate = (typeof SAMPLE_RATES)[number];
/** The fastest that fits the CPU budget. Only vibration close to a multiple of it can look like a turn. */
const DEFAULT_SAMPLE_RATE = 500;
/** A sample this share of a period after the last adds little, and the ADXRS450 needs 0.1 ms between frames. */
const MIN_STEP_SHARE = 0.45;
/** Deg/s: far below one count, and far above the rounding in a mean. */
const ROUNDING = 1e-7;

export interface SamplingOptions {
  /** Samples a second; 500 unless given. */
  sampleRate?: SampleRate;
}

/** A single-axis gyro that gives its rate whenever it is asked. */
export interface RateGauge {
  /** Whether each answer is the rate at the time of the question before. */
  readonly answersLate: boolean;
  /** Counter-clockwise deg/s. `skipped` is a sound answer that holds something else. */
  measure(): number | "failed" | "skipped";
}

export function sampleRateOf(options: SamplingOptions): SampleRate {
  return checkChoice("sampleRate", options.sampleRate ?? DEFAULT_SAMPLE_RATE, SAMPLE_RATES);
}

/** Samples a gyro between ticks, and integrates by the trapezoid rule over the measured times. */
export class RateSampler {
  /** Readings that had failed, of those that the last `read` took. */
  failedReadings = 0;

  readonly #clock: Clock;
  readonly #gauge: RateGauge;
  readonly #minStep: number;
  /** When the gauge was last asked. Infinity while the sampling is paused. */
  #askedAt = Infinity;
  /** The last good reading, and when it was true. */
  #rate = 0;
  #rateAt = 0;
  /** Twice the degrees turned from `#reportedTo` to `#rateAt`. */
  #area = 0;
  #reportedTo = 0;
  #askedAtLastRead = 0;
  #stalled = false;
  #failures = 0;
  readonly #timer: Timer;

  constructor(clock: Clock, gauge: RateGauge, sampleRate: SampleRate) {
    this.#clock = clock;
    this.#gauge = gauge;
    this.#minStep = MIN_STEP_SHARE / sampleRate;
    // Made before the tick's timer, it keeps in step with that, and so the samples are evenly spaced.
    this.#timer = clock.repeat(this.#sample, 1000 / sampleRate);
  }

  /** Gives the mean rate since the last read, as a `GyroSource` does. The first read starts the sampling. */
  read(sample: GyroSample, seconds: number): boolean {
    // The rest of the tick holds the timer up, so a sample now makes that gap as short as it can be.
    this.#sample();
    if (this.#askedAt === Infinity) this.#start();
    else if (this.#askedAt === this.#askedAtLastRead) this.#followCaller(seconds);
    this.#askedAtLastRead = this.#askedAt;
    this.failedReadings = this.#failures;
    this.#failures = 0;

    const covered = this.#rateAt - this.#reportedTo;
    if (covered <= 0) return this.#readNothing(sample, seconds);
    const rate = this.#rate;
    const mean = this.#area / (2 * covered);
    // The mean of equal readings must repeat exactly, which is how a stuck chip shows.
    sample.z = mean > rate - ROUNDING && mean < rate + ROUNDING ? rate : mean;
    sample.latestZ = rate;
    sample.seconds = covered;
    sample.quality = this.#stalled ? "stalled" : "good";
    this.#reportedTo = this.#rateAt;
    this.#area = 0;
    this.#stalled = false;
    return true;
  }

  /** The gauge's readings will be `factor` times what they were. */
  rescale(factor: number): void {
    this.#area *= factor;
    this.#rate *= factor;
  }

  /** Leaves the gauge alone until the next read. */
  pause(): void {
    this.#askedAt = Infinity;
  }

  close(): void {
    this.#timer.cancel();
  }

  /** A field, so that the timer can call it directly. */
  readonly #sample = (): void => {
    const now = this.#clock.now();
    const askedAt = this.#askedAt;
    if (now - askedAt < this.#minStep) return;
    this.#askedAt = now;
    const gauge = this.#gauge;
    const rate = gauge.measure();
    if (typeof rate !== "number") {
      if (rate === "failed") this.#failures++;
      return;
    }
    const rateAt = gauge.answersLate ? askedAt : now;
    const span = rateAt - this.#rateAt;
    this.#area += (this.#rate + rate) * span;
    this.#rate = rate;
    this.#rateAt = rateAt;
    if (span > STALL_SECONDS) this.#stalled = true;
  };

  /** The first reading only gives the line its start. */
  #start(): void {
    this.#askedAt = -Infinity;
    this.#sample();
    this.#stalled = false;
    this.#skipTo(this.#askedAt);
  }

  #readNothing(sample: GyroSample, seconds: number): boolean {
    if (this.failedReadings === 0) {
      sample.seconds = 0;
      return true;
    }
    // The gyro bridges a failed read, so the next good reading must not cover its time again.
    this.#skipTo(Math.min(this.#reportedTo + seconds, this.#askedAt));
    return false;
  }

  #skipTo(time: number): void {
    this.#reportedTo = time;
    this.#rateAt = time;
    this.#area = 0;
  }

  /** A test may call `update(seconds)` without moving the clock. Then its word is taken for the time. */
  #followCaller(seconds: number): void {
    if (this.#clock.now() - this.#askedAt >= seconds / 2) return;
    this.#askedAt -= seconds;
    this.#rateAt -= seconds;
    this.#reportedTo -= seconds;
    this.#sample();
  }
}
