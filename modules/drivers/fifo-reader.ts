import { Vector } from "../heading/vector.js";
import type { Registers } from "../io/registers.js";
import type { GyroSample } from "../sensors/gyro-sample.js";
import { ACCEL_RANGES, type FifoChip, GYRO_RANGES, type Setting } from "./fifo-chip.js";
import { TwinCheck } from "./twin-check.js";

/** Frames in one transfer: at most 1.5 ms of an I2C bus. */
export const BURST_FRAMES = 8;
/** About 6 ms, for the time from reading the count to reading the data. */
const SPARE_FRAMES = 3;
/** Deg/s from one tick to the next. A jump like this may be a change of range, or a reset in mid-read. */
const SUSPECT_JUMP = 20;
const AXES_BYTES = 6;
/** The chip's filter rounds off a clipped peak, so the last 1% of the range counts as clipped. */
const CLIP_SHARE = 0.99;

export interface Ranges {
  readonly gyroRange: (typeof GYRO_RANGES)[number];
  readonly accelRange: (typeof ACCEL_RANGES)[number];
}

/** One chip's registers and FIFO, in deg/s, g and °C. Whatever fails on the bus returns false. */
export class FifoReader {
  readonly chip: FifoChip;
  /** With more frames than this waiting, the FIFO has overflowed, or could before they are read. */
  readonly safeFrames: number;

  readonly #registers: Registers;
  readonly #view: DataView;
  readonly #fifo: FifoChip["fifo"];
  readonly #littleEndian: boolean;
  /** A transfer is as long as the array that it is given, so one buffer has many views. Frames follow the axes. */
  readonly #word: Uint8Array;
  readonly #axes: Uint8Array;
  readonly #bursts: Uint8Array[] = [];
  readonly #degreesPerCount: number;
  #gPerCount: number;
  /** Until the chip is known from its twin. */
  #twinCheck: TwinCheck | undefined;
  readonly #clipSquared: number;
  readonly #checkValue: number;
  readonly #gyroRange: number;
  readonly #accelRange: number;

  constructor(registers: Registers, chip: FifoChip, { gyroRange, accelRange }: Ranges) {
    this.chip = chip;
    this.#registers = registers;
    this.#fifo = chip.fifo;
    this.#littleEndian = chip.littleEndian;
    const { frameBytes, capacity, countsPerFrame } = chip.fifo;
    this.safeFrames = Math.floor(capacity / countsPerFrame) - SPARE_FRAMES;
    const buffer = new ArrayBuffer(AXES_BYTES + BURST_FRAMES * frameBytes);
    this.#view = new DataView(buffer);
    this.#word = new Uint8Array(buffer, 0, 2);
    this.#axes = new Uint8Array(buffer, 0, AXES_BYTES);
    for (let frames = 1; frames <= BURST_FRAMES; frames++) {
      this.#bursts.push(new Uint8Array(buffer, AXES_BYTES, frames * frameBytes));
    }
    this.#gyroRange = GYRO_RANGES.indexOf(gyroRange);
    this.#accelRange = ACCEL_RANGES.indexOf(accelRange);
    this.#degreesPerCount = chip.degreesPerCount[this.#gyroRange];
    this.#gPerCount = chip.gPerCount[this.#accelRange];
    if (chip.twinAccelFactor) this.#twinCheck = new TwinCheck(chip.twinAccelFactor);
    this.#clipSquared = Math.round(((CLIP_SHARE * gyroRange) / this.#degreesPerCount) ** 2);
    this.#checkValue = (this.#settingAt(chip.checkRegister) << 8) | this.#settingAt(chip.checkRegister + 1);
  }

  write(settings: readonly Setting[]): boolean {
    return settings.every((setting) => this.#writeSetting(setting));
  }

  /** `undefined` if the chip does not answer. */
  keepsSettings(): boolean | undefined {
    if (!this.#registers.read(this.chip.checkRegister, this.#word)) return undefined;
    return this.#view.getUint16(0) === this.#checkValue;
  }

  /** The whole frames that are waiting, or `undefined` if the chip does not answer. */
  countFrames(): number | undefined {
    const fifo = this.#fifo;
    if (!this.#registers.read(fifo.countRegister, this.#word)) return undefined;
    return ((this.#view.getUint16(0, this.#littleEndian) & fifo.countMask) / fifo.countsPerFrame) | 0;
  }

  /** Takes up to `BURST_FRAMES` out of the FIFO, and gives their mean. It also fails if they are not to be trusted. */
  fillRates(sample: GyroSample, frames: number): boolean {
    const fifo = this.#fifo;
    const frameBytes = fifo.frameBytes;
    const burst = this.#bursts[frames - 1];
    if (!this.#registers.read(fifo.dataRegister, burst)) return false;
    // The last header is enough: a burst that lost its framing, or ran past the data, does not end on one.
    if (fifo.headerMask && (burst[(frames - 1) * frameBytes] & fifo.headerMask) !== fifo.header) return false;
    return this.#average(sample, frames, AXES_BYTES + fifo.gyroOffset, frameBytes);
  }

  /** Gives the newest sample, and leaves the FIFO alone. */
  fillNewestRates(sample: GyroSample): boolean {
    if (!this.#registers.read(this.chip.gyroRegister, this.#axes)) return false;
    return this.#average(sample, 1, 0, AXES_BYTES);
  }

  /** If there is no reading, the last one stands. */
  fillAcceleration(sample: GyroSample): void {
    const { accelRegister, littleEndian, noSample } = this.chip;
    if (!this.#registers.read(accelRegister, this.#axes)) return;
    const view = this.#view;
    const scale = this.#gPerCount;
    const x = view.getInt16(0, littleEndian);
    if (x === noSample) return;
    sample.accelX = x * scale;
    sample.accelY = view.getInt16(2, littleEndian) * scale;
    sample.accelZ = view.getInt16(4, littleEndian) * scale;
    const factor = this.#twinCheck?.add(sample);
    if (!factor) return;
    this.#gPerCount *= factor;
    this.#twinCheck = undefined;
  }

  fillTemperature(sample: GyroSample): void {
    const { thermometer, littleEndian, noSample } = this.chip;
    if (!this.#registers.read(thermometer.register, this.#word)) return;
    const counts = this.#view.getInt16(0, littleEndian);
    if (counts !== noSample)
      sample.temperature = counts / thermometer.countsPerCelsius + thermometer.celsiusAtZero;
  }

  #average(sample: GyroSample, frames: number, start: number, stride: number): boolean {
    const littleEndian = this.#littleEndian;
    const view = this.#view;
    const end = start + frames * stride;
    let high = 0;
    let low = 0;
    let sumZ = 0;
    for (let at = start; at < end; at += stride) {
      // Two axes in one call, which costs less. The byte order decides which half is x.
      const pair = view.getInt32(at, littleEndian);
      high += pair >> 16;
      low += (pair << 16) >> 16;
      sumZ += view.getInt16(at + 4, littleEndian);
    }
    const sumX = littleEndian ? low : high;
    const sumY = littleEndian ? high : low;
    // A frame at the end of the range would show in the sums, so they are nearly always enough to look at.
    if (sumX * sumX + sumY * sumY + sumZ * sumZ > this.#clipSquared / 4)
      return this.#sift(sample, start, end, stride);
    sample.quality = "good";
    return this.#setRates(sample, sumX / frames, sumY / frames, sumZ / frames);
  }

  /** The same, frame by frame: one may be clipped, or hold no sample. */
  #sift(sample: GyroSample, start: number, end: number, stride: number): boolean {
    const littleEndian = this.#littleEndian;
    const view = this.#view;
    const sum = new Vector();
    let samples = 0;
    let largest = 0;
    for (let at = start; at < end; at += stride) {
      const x = view.getInt16(at, littleEndian);
      const y = view.getInt16(at + 2, littleEndian);
      const z = view.getInt16(at + 4, littleEndian);
      if (z === this.chip.noSample && x === z && y === z) continue;
      samples++;
      largest = Math.max(largest, x * x, y * y, z * z);
      sum.set(sum.x + x, sum.y + y, sum.z + z);
    }
    if (samples === 0) return false;
    sample.quality = largest > this.#clipSquared ? "clipped" : "good";
    return this.#setRates(sample, sum.x / samples, sum.y / samples, sum.z / samples);
  }

  /** Takes mean counts. Dividing first keeps the mean of equal counts exact, which is how a stuck chip shows. */
  #setRates(sample: GyroSample, x: number, y: number, z: number): boolean {
    const scale = this.#degreesPerCount;
    const rate = z * scale;
    const jump = rate - sample.latestZ;
    if (jump * jump > SUSPECT_JUMP * SUSPECT_JUMP && !this.keepsSettings()) return false;
    sample.x = x * scale;
    sample.y = y * scale;
    sample.z = sample.latestZ = rate;
    return true;
  }

  #writeSetting(setting: Setting): boolean {
    const { register, mask, mayFail = false } = setting;
    let value = this.#valueOf(setting);
    if (mask !== undefined) {
      const old = new Uint8Array(1);
      if (!this.#registers.read(register, old)) return false;
      value |= old[0] & ~mask;
    }
    return this.#registers.write(register, value) || mayFail;
  }

  #settingAt(register: number): number {
    return this.#valueOf(this.chip.settings.find((setting) => setting.register === register) as Setting);
  }

  #valueOf(setting: Setting): number {
    if ("byGyroRange" in setting) return setting.byGyroRange[this.#gyroRange];
    return "byAccelRange" in setting ? setting.byAccelRange[this.#accelRange] : setting.value;
  }
}
