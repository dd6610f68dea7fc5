/** A rate gyro with an analog output, as WPILib's Gyro class reads it. */
import { FULL_SCALE_VOLTS } from "../io/analog-channel.js";
import { ANALOG_KEYS, type AnalogWiring, type ChannelLease, leaseChannel } from "../io/analog-module.js";
import { checkNumber, checkOptions } from "../core/checks.js";
import { checkHost } from "../core/host.js";
import { GYRO_KEYS, type GyroOptions, maxBiasOf, TrackedGyro } from "../heading/tracked-gyro.js";
import { Estimator } from "../heading/estimator.js";
import type { GyroSample, GyroSource } from "../sensors/gyro-sample.js";
import { type RateGauge, RateSampler, sampleRateOf, type SamplingOptions } from "./rate-sampler.js";

export const DEFAULT_SENSITIVITY = 0.007;
export const SENSITIVITIES = Object.freeze([0.0001, 1] as const);
export const CENTERS = Object.freeze([0, FULL_SCALE_VOLTS] as const);
/** Where an analog gyro rests depends on its supply and its divider, so any level in the ADC's range will do. */
const MAX_BIAS = 500;
/** A pin that stays at a rail for longer than this has lost its gyro. */
const MAX_RAIL_SECONDS = 1;

export type AnalogGyroOptions = GyroOptions &
  SamplingOptions &
  AnalogWiring & {
    /** Volts at the pin for each deg/s clockwise. 0.007 unless given. */
    sensitivity?: number;
    /** Volts at rest, roughly; calibration finds it exactly. Half of the ADC's range unless given. */
    center?: number;
  };

class AnalogGyroSource implements GyroSource, RateGauge {
  readonly answersLate = false;
  sensitivity: number;
  readonly lease: ChannelLease;

  readonly #center: number;
  /** The last reading between the rails, and how many have been at a rail since. */
  #lastValue = 0;
  #railReadings: number;
  readonly #maxRailReadings: number;
  #clipped = false;
  readonly #sampler: RateSampler;

  constructor(options: AnalogGyroOptions) {
    this.sensitivity = checkNumber("sensitivity", options.sensitivity ?? DEFAULT_SENSITIVITY, SENSITIVITIES);
    this.#center = checkNumber("center", options.center ?? FULL_SCALE_VOLTS / 2, CENTERS);
    const sampleRate = sampleRateOf(options);
    this.#maxRailReadings = MAX_RAIL_SECONDS * sampleRate;
    // A pin that starts at a rail has never had a gyro.
    this.#railReadings = this.#maxRailReadings;
    this.lease = leaseChannel(options);
    this.#sampler = new RateSampler(options.host.clock, this, sampleRate);
  }

  read(sample: GyroSample, seconds: number): boolean {
    const ok = this.#sampler.read(sample, seconds);
    if (ok && this.#clipped) sample.quality = "clipped";
    this.#clipped = false;
    return ok;
  }

  measure(): number | "failed" {
    const { channel } = this.lease;
    const value = channel.read();
    if (value === undefined) return "failed";
    if (value > channel.floorValue && value < channel.maxValue) {
      this.#lastValue = value;
      this.#railReadings = 0;
    } else if (this.#isClipping(value)) this.#clipped = true;
    else return "failed";
    return (this.#center - (value / channel.maxValue) * FULL_SCALE_VOLTS) / this.sensitivity;
  }

  rescale(sensitivity: number): void {
    this.#sampler.rescale(this.sensitivity / sensitivity);
    this.sensitivity = sensitivity;
  }

  close(): void {
    this.#sampler.close();
    this.lease.release();
  }

  /** Takes a reading at a rail. A turn comes to the low rail by degrees, but a gyro that loses power drops to it. */
  #isClipping(value: number): boolean {
    const { floorValue, maxValue } = this.lease.channel;
    const halfWay = (floorValue + (this.#center / FULL_SCALE_VOLTS) * maxValue) / 2;
    if (value <= floorValue && this.#lastValue > halfWay) return false;
    if (this.#railReadings >= this.#maxRailReadings) return false;
    this.#railReadings++;
    return true;
  }
}

/** WPILib's analog Gyro. */
export class Gyro extends TrackedGyro {
  readonly #source: AnalogGyroSource;

  constructor(options: AnalogGyroOptions) {
    checkHost(checkOptions("Gyro", options, GYRO_KEYS, ANALOG_KEYS, ["sensitivity", "center", "sampleRate"]));
    const estimator = new Estimator(maxBiasOf(options, MAX_BIAS));
    const source = new AnalogGyroSource(options);
    super(options, `Gyro[${source.lease.channel.pin}]`, estimator, source);
    this.#source = source;
  }

  /** The calibration stays good: the bias is a voltage, and is converted with the new figure. */
  setSensitivity(voltsPerDegreePerSecond: number): void {
    checkNumber("voltsPerDegreePerSecond", voltsPerDegreePerSecond, SENSITIVITIES);
    const factor = this.#source.sensitivity / voltsPerDegreePerSecond;
    this.#source.rescale(voltsPerDegreePerSecond);
    this.readings.rescale(factor);
    this.onSet?.("calibration");
  }

  getSensitivity(): number {
    return this.#source.sensitivity;
  }

  /** The same as `close`. A shared channel stays open. */
  free(): void {
    this.close();
  }
}
