import type { Registers } from "../io/registers.js";
import { type DeviceError, deviceError } from "../sensors/device-error.js";
import type { GyroSample, GyroSource } from "../sensors/gyro-sample.js";
import type { FifoFamily, Setting } from "./fifo-chip.js";
import { BURST_FRAMES, FifoReader, type Ranges } from "./fifo-reader.js";
import { SampleClock } from "./sample-clock.js";
import { StartingChip, type StepOutcome } from "./starting-chip.js";

const Step = Object.freeze({ identify: 0, reset: 1, wake: 2, setUp: 3, check: 4, flush: 5, count: 6 });
/** Frames that a tick takes beyond its own, so that no tick is long: a stall of 0.1 s drains in five. */
const BACKLOG_FRAMES = 10;
/** What changes slowly is read in turns, no two in one tick, to spare the CPU. */
const READS_PER_ACCELERATION = 2;
const READS_PER_CHECK = 4;
const READS_PER_TEMPERATURE = 20;

export interface FifoSettings extends Ranges {
  readonly chipId: number | undefined;
  /** What the chip needs for the bus that it is on. */
  readonly busSettings: readonly Setting[];
  /** The error for a chip that does not answer. */
  readonly notFound: DeviceError;
}

/**
 * Reads a six-axis chip through its FIFO: each read gives the mean of the samples since the last.
 *
 * After a brown-out a chip may go on answering, at another range. But its FIFO stops, which the next read notices. Two
 * settings are also read back every 40 ms, and before a jump in the rate is believed.
 */
export class FifoSource extends StartingChip implements GyroSource {
  /** These chips have no serial number, but the ID tells one model from another. */
  serialNumber: number | undefined;

  #reader: FifoReader;
  #clock: SampleClock;
  #lastSeconds = 0;
  #reads = 0;
  readonly #registers: Registers;
  readonly #family: FifoFamily;
  readonly #settings: FifoSettings;
  readonly #notSet: DeviceError;
  readonly #id = new Uint8Array(1);
  #wrongChip: DeviceError | undefined;

  constructor(registers: Registers, family: FifoFamily, settings: FifoSettings) {
    super(Step.count);
    this.#registers = registers;
    this.#family = family;
    this.#settings = settings;
    this.#reader = new FifoReader(registers, family.chips[0], settings);
    this.#clock = new SampleClock(family.chips[0].fifo.rate);
    const message = `the ${family.partName} does not keep its settings; check its wiring and its power`;
    this.#notSet = deviceError("not-configured", message, true);
  }

  read(sample: GyroSample, seconds: number): boolean {
    if (this.starting && !this.isReady(seconds)) return false;
    const reader = this.#reader;
    const clock = this.#clock;
    const waiting = reader.countFrames();
    if (waiting === undefined) return this.#recover(Step.flush, this.#settings.notFound);
    if (waiting === 0) return this.#readNothing(sample, seconds);
    if (waiting > BURST_FRAMES || clock.inDoubt) return this.#catchUp(sample, waiting, seconds);

    const reads = this.#reads++;
    const lostSettings = reads % READS_PER_CHECK === 1 && !reader.keepsSettings();
    if (lostSettings || !reader.fillRates(sample, waiting)) return this.#recover(Step.flush, this.#notSet);
    sample.seconds = clock.take(waiting, waiting, seconds);
    if (reads % READS_PER_ACCELERATION === 0) reader.fillAcceleration(sample);
    else if (reads % READS_PER_TEMPERATURE === 3) reader.fillTemperature(sample);
    this.#lastSeconds = seconds;
    this.failures = 0;
    return true;
  }

  close(): void {
    this.#registers.close();
  }

  protected takeStep(step: number): StepOutcome {
    if (step === Step.identify) return this.#identify();
    const reader = this.#reader;
    const { chip } = reader;
    const { notFound, busSettings } = this.#settings;
    if (step === Step.reset) return reader.write(chip.reset) ? chip.resetSeconds : notFound;
    if (step === Step.wake) return reader.write(chip.wake) ? 0 : notFound;
    if (step === Step.setUp) return reader.write(busSettings) && reader.write(chip.settings) ? 0 : notFound;
    const kept = reader.keepsSettings();
    if (!kept) return kept === undefined ? notFound : this.#notSet;
    if (step === Step.check) return chip.startUpSeconds;
    return this.#flush() ? 0 : notFound;
  }

  /** A chip that was running needs no reset: it repeats the step that it did not answer, or gets its settings again. */
  protected override onStepFailed(step: number, error: DeviceError): void {
    if (this.offline) return this.restart(error);
    this.repeatFrom(error === this.#notSet ? Step.wake : step);
    this.fail(error);
  }

  /** A read that finds a backlog, or a gap. */
  #catchUp(sample: GyroSample, waiting: number, seconds: number): boolean {
    const reader = this.#reader;
    const clock = this.#clock;
    const hasGap = waiting > reader.safeFrames || clock.isOutOfStep(waiting, seconds);
    const frames = Math.min(waiting, this.#mostFrames(seconds));
    const filled = reader.keepsSettings() && (hasGap ? this.#guessGap(sample) : this.#drain(sample, frames));
    if (!filled) return this.#recover(Step.flush, this.#notSet);
    sample.seconds = hasGap ? clock.takeAll(seconds) : clock.take(frames, waiting, seconds);
    reader.fillAcceleration(sample);
    reader.fillTemperature(sample);
    this.#lastSeconds = seconds;
    this.failures = 0;
    return true;
  }

  /** The mean of some frames, in as many bursts as they need. */
  #drain(sample: GyroSample, frames: number): boolean {
    let x = 0;
    let y = 0;
    let z = 0;
    let clipped = false;
    for (let left = frames; left > 0; left -= BURST_FRAMES) {
      const count = Math.min(left, BURST_FRAMES);
      if (!this.#reader.fillRates(sample, count)) return false;
      x += sample.x * count;
      y += sample.y * count;
      z += sample.z * count;
      clipped ||= sample.quality === "clipped";
    }
    sample.x = x / frames;
    sample.y = y / frames;
    sample.z = z / frames;
    if (clipped) sample.quality = "clipped";
    return true;
  }

  /** One long step is a stall. Two in a row are a caller that updates seldom, and must not fall behind. */
  #mostFrames(seconds: number): number {
    return BACKLOG_FRAMES + Math.ceil(Math.min(seconds, this.#lastSeconds) / this.#clock.period);
  }

  /** An overflow may have broken the framing, so all is dropped. A straight line to the newest rate stands in. */
  #guessGap(sample: GyroSample): boolean {
    const { x, y, latestZ } = sample;
    if (!this.#flush() || !this.#reader.fillNewestRates(sample)) return false;
    sample.x = (x + sample.x) / 2;
    sample.y = (y + sample.y) / 2;
    sample.z = (latestZ + sample.z) / 2;
    sample.quality = "stalled";
    return true;
  }

  /** Every chip comes out of a reset with its FIFO off, so one that stays empty has lost its settings. */
  #readNothing(sample: GyroSample, seconds: number): boolean {
    const hasStopped = this.#clock.isOutOfStep(0, seconds) || !this.#reader.keepsSettings();
    if (hasStopped) return this.#recover(Step.wake, this.#notSet);
    this.#clock.wait(seconds);
    sample.seconds = 0;
    return true;
  }

  /** The read has failed, so its frames must go. A first try at once makes a glitch cost this tick alone. */
  #recover(step: number, error: DeviceError): false {
    this.repeatFrom(step);
    this.fail(error);
    this.isReady(0);
    return false;
  }

  /** The ICM-42688-P's first count after a reset reads 0, so one is read and dropped. */
  #flush(): boolean {
    return this.#reader.write(this.#reader.chip.fifo.flush) && this.#reader.countFrames() !== undefined;
  }

  #identify(): StepOutcome {
    const { chips, idRegister, mainBank } = this.#family;
    const id = this.#registers.read(idRegister, this.#id) ? this.#id[0] : 0x00;
    const chip =
      chips.find(({ ids }) => ids.includes(id)) ?? (id === this.#settings.chipId ? chips[0] : undefined);
    if (!chip) {
      // A set-up that was cut short may have left another bank selected.
      if (mainBank) this.#reader.write([mainBank]);
      return id === 0x00 || id === 0xff ? this.#settings.notFound : this.#refuse(id);
    }
    if (chip !== this.#reader.chip) this.#reader = new FifoReader(this.#registers, chip, this.#settings);
    this.#clock = new SampleClock(chip.fifo.rate);
    this.serialNumber = id;
    return 0;
  }

  #refuse(id: number): DeviceError {
    this.#wrongChip ??= deviceError(
      "wrong-chip",
      `the IMU answers with ID 0x${id.toString(16)}; to drive it as an ${this.#family.partName}, set chipId to ${id}`,
      true,
    );
    return this.#wrongChip;
  }
}
