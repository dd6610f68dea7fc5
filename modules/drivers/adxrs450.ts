/** The Analog Devices ADXRS450 and ADXRS453 on SPI. Facts are from WPILib 2023.4.3 and Linux's IIO driver. */
import { checkOptions } from "../core/checks.js";
import { type DeviceError, deviceError } from "../sensors/device-error.js";
import { checkHost } from "../core/host.js";
import { SPI_KEYS, SpiChip, type SpiPort, type SpiWiring } from "../io/spi-bus.js";
import { GYRO_KEYS, type GyroOptions, maxBiasOf, TrackedGyro } from "../heading/tracked-gyro.js";
import { Estimator } from "../heading/estimator.js";
import type { GyroSample, GyroSource } from "../sensors/gyro-sample.js";
import {
  celsius,
  COUNTS_PER_DEGREE_PER_SECOND,
  DATA_MASK,
  DATA_REQUEST,
  FAULT_BITS,
  hasOddParity,
  isSelfTestReply,
  PART_ID,
  readRequest,
  Register,
  registerValue,
  SELF_TEST_REQUEST,
  VALID_DATA,
} from "./adxrs450-frames.js";
import { type RateGauge, RateSampler, sampleRateOf, type SamplingOptions } from "./rate-sampler.js";
import { StartingChip, type StepOutcome } from "./starting-chip.js";

const SETTINGS = Object.freeze({ hz: 3_000_000, mode: 0, selectActiveHigh: false, polled: true });
/** Deg/s: over twice the data sheet's typical null of 3. */
const MAX_BIAS = 8;
/** The chip is specified to 300 deg/s, but reads on to the end of its 16 bits at 409.6. */
const CLIP_COUNTS = 409 * COUNTS_PER_DEGREE_PER_SECOND;
/** The temperature takes the place of one rate in so many. */
const FRAMES_PER_TEMPERATURE = 1000;
const TEMPERATURE_REQUEST = readRequest(Register.temperature);

/** Each start-up step is named for what it sends. It receives the answer to the step before. */
const Step = Object.freeze({
  selfTest: 0,
  firstData: 1,
  secondData: 2,
  partId: 3,
  faults: 4,
  serialHigh: 5,
  serialLow: 6,
  data: 7,
  count: 8,
});
const SELF_TEST_SECONDS = 0.05;

const NOT_FOUND = deviceError(
  "not-found",
  "ADXRS450 not found: nothing answers on SPI; check its wiring",
  true,
);
const WRONG_CHIP = deviceError(
  "wrong-chip",
  "the chip on SPI is not an ADXRS450: its part ID is not 0x52",
  true,
);
const SELF_TEST = deviceError("self-test", "the ADXRS450 failed its start-up self-test", true);
const BAD_FRAMES = deviceError(
  "bad-frames",
  "the ADXRS450's replies fail their parity or status checks",
  true,
);

/** Sampled between ticks, one frame at a time. Each reply answers the frame before. */
class Adxrs450Source extends StartingChip implements GyroSource, RateGauge {
  readonly answersLate = true;
  serialNumber: number | undefined;
  readonly chip: SpiChip;

  readonly #frame = new Uint8Array(4);
  readonly #view = new DataView(this.#frame.buffer);
  /** Frames until the temperature is requested, at 0; the reply to that comes at -1. */
  #countdown = 0;
  #clipped = false;
  #temperature = NaN;
  /** Why the last bad frame was bad. */
  #complaint = BAD_FRAMES;
  readonly #sampler: RateSampler;
  readonly #onBadFrames: (count: number) => void;
  #selfTestPassed = false;
  #serialHigh = 0;

  /** `onBadFrames` hears of those that a failed read does not stand for. */
  constructor(options: ADXRS450Options, onBadFrames: (count: number) => void) {
    super(Step.count);
    this.#onBadFrames = onBadFrames;
    const sampleRate = sampleRateOf(options);
    this.chip = new SpiChip(options.host, options, SETTINGS);
    this.#sampler = new RateSampler(options.host.clock, this, sampleRate);
  }

  read(sample: GyroSample, seconds: number): boolean {
    if (this.starting && !this.isReady(seconds)) return false;
    const sampler = this.#sampler;
    if (!sampler.read(sample, seconds)) {
      this.#onBadFrames(sampler.failedReadings - 1);
      this.fail(this.#complaint);
      return false;
    }
    if (sampler.failedReadings > 0) this.#onBadFrames(sampler.failedReadings);
    if (sample.seconds === 0) return true;
    if (this.#clipped) sample.quality = "clipped";
    sample.temperature = this.#temperature;
    this.#clipped = false;
    this.failures = 0;
    return true;
  }

  measure(): number | "failed" | "skipped" {
    const view = this.#view;
    const countdown = this.#countdown - 1;
    this.#countdown = countdown;
    view.setInt32(0, countdown === 0 ? TEMPERATURE_REQUEST : DATA_REQUEST);
    this.chip.transfer(this.#frame);
    const reply = view.getInt32(0);
    if ((reply & DATA_MASK) !== VALID_DATA || !hasOddParity(reply)) return this.#readOther(reply);
    const counts = (reply << 6) >> 16;
    if (counts > CLIP_COUNTS || counts < -CLIP_COUNTS) this.#clipped = true;
    // The chip counts clockwise.
    return counts / -COUNTS_PER_DEGREE_PER_SECOND;
  }

  override restart(error?: DeviceError): void {
    this.#sampler.pause();
    super.restart(error);
  }

  close(): void {
    this.#sampler.close();
    this.chip.close();
  }

  protected takeStep(step: number): StepOutcome {
    switch (step) {
      case Step.selfTest:
        this.#exchange(SELF_TEST_REQUEST);
        return SELF_TEST_SECONDS;
      case Step.firstData:
        this.#exchange(DATA_REQUEST);
        return SELF_TEST_SECONDS;
      case Step.secondData:
        this.#selfTestPassed = isSelfTestReply(this.#exchange(DATA_REQUEST));
        return 0;
      case Step.partId:
        if (!isSelfTestReply(this.#exchange(readRequest(Register.partId)))) this.#selfTestPassed = false;
        return 0;
      case Step.faults:
        return this.#checkPartId(this.#exchange(readRequest(Register.fault)));
      case Step.serialHigh: {
        const faults = registerValue(this.#exchange(readRequest(Register.serialHigh)));
        return this.#selfTestPassed && faults !== undefined && (faults & FAULT_BITS) === 0 ? 0 : SELF_TEST;
      }
      case Step.serialLow:
        this.#serialHigh = registerValue(this.#exchange(readRequest(Register.serialLow))) ?? NaN;
        return Number.isNaN(this.#serialHigh) ? BAD_FRAMES : 0;
      default:
        return this.#finishStart(registerValue(this.#exchange(DATA_REQUEST)));
    }
  }

  #finishStart(serialLow: number | undefined): StepOutcome {
    if (serialLow === undefined) return BAD_FRAMES;
    this.serialNumber = this.#serialHigh * 0x10000 + serialLow;
    this.#countdown = 2;
    return 0;
  }

  #readOther(reply: number): "failed" | "skipped" {
    const temperature = this.#countdown < 0 ? registerValue(reply) : undefined;
    if (this.#countdown < 0) this.#countdown = FRAMES_PER_TEMPERATURE;
    if (temperature === undefined) {
      this.#complaint = reply === 0 || reply === -1 ? NOT_FOUND : BAD_FRAMES;
      return "failed";
    }
    this.#temperature = celsius(temperature);
    return "skipped";
  }

  #checkPartId(reply: number): StepOutcome {
    if (reply === 0 || reply === -1) return NOT_FOUND;
    const id = registerValue(reply);
    if (id === undefined) return BAD_FRAMES;
    return id >> 8 === PART_ID ? 0 : WRONG_CHIP;
  }

  #exchange(command: number): number {
    this.#view.setInt32(0, command);
    this.chip.transfer(this.#frame);
    return this.#view.getInt32(0);
  }
}

export interface ADXRS450Options extends GyroOptions, SpiWiring, SamplingOptions {}

/** WPILib's ADXRS450_Gyro. Mount it flat, with the chip's top face up. */
export class ADXRS450 extends TrackedGyro {
  readonly #port: SpiPort;

  constructor(options: ADXRS450Options) {
    checkHost(checkOptions("ADXRS450", options, GYRO_KEYS, SPI_KEYS, ["sampleRate"]));
    const estimator = new Estimator(maxBiasOf(options, MAX_BIAS));
    const source = new Adxrs450Source(options, (count) => {
      this.faults.badFrames += count;
    });
    super(options, `ADXRS450[${source.chip.port}]`, estimator, source);
    this.#port = source.chip.port;
  }

  getPort(): SpiPort {
    return this.#port;
  }
}
