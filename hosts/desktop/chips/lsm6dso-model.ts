/** Facts are from ST's lsm6dso_reg.h, lsm6dso_reg.c and lsm6dso32_reg.h, and Linux's st_lsm6dsx driver. */
import { toCounts } from "./counts.js";
import { ImuModel } from "./imu-model.js";

const FUNC_CFG_ACCESS = 0x01;
const PIN_CTRL = 0x02;
const FIFO_CTRL1 = 0x07;
const FIFO_CTRL2 = 0x08;
const FIFO_CTRL3 = 0x09;
const FIFO_CTRL4 = 0x0a;
const WHO_AM_I = 0x0f;
const CTRL1_XL = 0x10;
const CTRL2_G = 0x11;
const CTRL3_C = 0x12;
const CTRL8_XL = 0x17;
const CTRL9_XL = 0x18;
const CTRL10_C = 0x19;
const STATUS_REG = 0x1e;
const OUT_TEMP = 0x20;
const OUT_G = 0x22;
const OUT_A = 0x28;
const FIFO_STATUS1 = 0x3a;
const FIFO_STATUS2 = 0x3b;
const TIMESTAMP = 0x40;
const INTERNAL_FREQ_FINE = 0x63;
const FIFO_DATA_OUT_TAG = 0x78;
const FIFO_DATA_OUT_LAST = 0x7e;

const Control3 = Object.freeze({ boot: 0x80, increment: 0x04, reset: 0x01 });
const Ready = Object.freeze({ accel: 0x01, gyro: 0x02, temperature: 0x04 });
const FifoFlag = Object.freeze({ watermark: 0x80, overrun: 0x40, full: 0x20, overrunLatched: 0x08 });
const FifoMode = Object.freeze({ bypass: 0, stopWhenFull: 1 });
const Tag = Object.freeze({ gyro: 1, accel: 2, temperature: 3, timestamp: 4 });
const ACCEL_LPF2_ON = 0x02;
const TIMESTAMP_ON = 0x20;

const WORD_BYTES = 7;
const FIFO_WORDS = 512;
const GYRO_START_SECONDS = 0.07;
/** By the three bits of FS_G, whose lowest means 125 deg/s. */
const DEGREES_PER_COUNT = Object.freeze([
  0.00875, 0.004375, 0.0175, 0.004375, 0.035, 0.004375, 0.07, 0.004375,
]);
/** FS_XL counts 2, 16, 4 and 8 g. */
const G_PER_COUNT = Object.freeze([0.000061, 0.000488, 0.000122, 0.000244]);
/** The LSM6DSO32's counts 4, 32, 8 and 16 g. */
const DSO32_G_PER_COUNT = Object.freeze([0.000122, 0.000976, 0.000244, 0.000488]);
const ACCEL_LPF2_DIVIDERS = Object.freeze([4, 10, 20, 45, 100, 200, 400, 800]);
const TEMPERATURE_BATCH_RATES = Object.freeze([0, 1.6, 12.5, 52]);
const TIMESTAMP_DECIMATIONS = Object.freeze([Infinity, 1, 8, 32]);

/** Code 10 is 6667 Hz, and each code below it halves that. */
function rateOf(code: number): number {
  return code >= 1 && code <= 10 ? 20_000 / 3 / (1 << (10 - code)) : 0;
}

/** An LSM6DSO or LSM6DSOX. It leaves out FIFO compression and triggers, the gyro's optional filters, and the embedded functions. */
export class LSM6DSOModel extends ImuModel {
  readonly maxHz = 10_000_000;
  chipId = 0x6c;
  /** Makes it an LSM6DSO32, which has the same ID. */
  isDso32 = false;

  protected override littleEndian = true;
  /** The three counts above this mark an invalid sample. */
  protected override readonly highestCount = 0x7ffc;

  #gyroReadyAt = 0;
  /** Counts the beats at which something was batched. Each tag carries its last two bits. */
  #slot = 0;

  constructor() {
    super();
    this.powerCycle();
  }

  /** Both sensors come out of reset powered down. */
  protected reset(): void {
    this.registers[PIN_CTRL] = 0x3f;
    this.registers[CTRL3_C] = Control3.increment;
    this.registers[CTRL9_XL] = 0xe0;
  }

  protected sample(): void {
    const { registers } = this;
    const gyroRate = rateOf(registers[CTRL2_G] >> 4);
    const accelRate = rateOf(registers[CTRL1_XL] >> 4);
    if (this.isDue(gyroRate)) {
      const perDegree = 1 / DEGREES_PER_COUNT[(registers[CTRL2_G] >> 1) & 7];
      this.putAxes(OUT_G, this.gyroFilter, this.now < this.#gyroReadyAt ? 0 : perDegree);
      registers[STATUS_REG] |= Ready.gyro;
    }
    if (this.isDue(accelRate)) {
      const gPerCount = this.isDso32 ? DSO32_G_PER_COUNT : G_PER_COUNT;
      this.putAxes(OUT_A, this.accelFilter, 1 / gPerCount[(registers[CTRL1_XL] >> 2) & 3]);
      registers[STATUS_REG] |= Ready.accel;
    }
    this.view.setInt16(OUT_TEMP, toCounts((this.temperature - 25) * 256, 16), true);
    registers[STATUS_REG] |= Ready.temperature;
    if (registers[CTRL10_C] & TIMESTAMP_ON) {
      const steps = 40_000 / Math.max(gyroRate, accelRate);
      this.view.setUint32(TIMESTAMP, this.view.getUint32(TIMESTAMP, true) + Math.round(steps), true);
    }
    if ((registers[FIFO_CTRL4] & 7) !== FifoMode.bypass) this.#batch(gyroRate, accelRate);
  }

  protected read(register: number): number {
    const { registers } = this;
    if (register === WHO_AM_I) return this.chipId;
    if (register === INTERNAL_FREQ_FINE) return toCounts(this.clockError / 0.0015, 8) & 0xff;
    if (register === FIFO_STATUS1) return this.#words() & 0xff;
    if (register === FIFO_STATUS2) return this.#fifoFlags() | (this.#words() >> 8);
    if (register === FIFO_DATA_OUT_TAG) this.#nextWord();
    if (register === OUT_TEMP + 1) registers[STATUS_REG] &= ~Ready.temperature;
    if (register === OUT_G + 1) registers[STATUS_REG] &= ~Ready.gyro;
    if (register === OUT_A + 1) registers[STATUS_REG] &= ~Ready.accel;
    return registers[register];
  }

  protected write(register: number, value: number): void {
    const { registers } = this;
    const otherPage = registers[FUNC_CFG_ACCESS] & 0xc0 && register !== FUNC_CFG_ACCESS;
    if (otherPage) return;
    if (register === CTRL3_C && value & Control3.reset) return this.powerCycle();
    if (register === TIMESTAMP + 2 && value === 0xaa) return this.view.setUint32(TIMESTAMP, 0);
    if (registers[CTRL2_G] >> 4 === 0) this.#gyroReadyAt = this.now + GYRO_START_SECONDS;
    registers[register] = register === CTRL3_C ? value & ~Control3.boot : value;
    if ((registers[FIFO_CTRL4] & 7) === FifoMode.bypass) {
      this.fifo.clear();
      registers[FIFO_STATUS2] = 0;
    }
    this.#applySettings();
  }

  /** A burst goes round and round the seven registers of the FIFO's output. */
  protected after(register: number): number {
    if (!(this.registers[CTRL3_C] & Control3.increment)) return register;
    return register === FIFO_DATA_OUT_LAST ? FIFO_DATA_OUT_TAG : (register + 1) & 0x7f;
  }

  #applySettings(): void {
    const { registers } = this;
    const gyroRate = rateOf(registers[CTRL2_G] >> 4);
    const accelRate = rateOf(registers[CTRL1_XL] >> 4);
    const divider = registers[CTRL1_XL] & ACCEL_LPF2_ON ? ACCEL_LPF2_DIVIDERS[registers[CTRL8_XL] >> 5] : 2;
    // The gyro's fixed filter passes about a third of its output rate.
    this.gyroFilter.setBandwidth(gyroRate / 3);
    this.accelFilter.setBandwidth(accelRate / divider);
    this.setSampleRate(Math.max(gyroRate, accelRate));
  }

  #batch(gyroRate: number, accelRate: number): void {
    const { registers } = this;
    const gyroDue = this.isDue(Math.min(gyroRate, rateOf(registers[FIFO_CTRL3] >> 4)));
    const accelDue = this.isDue(Math.min(accelRate, rateOf(registers[FIFO_CTRL3] & 15)));
    if (gyroDue || accelDue) {
      this.#slot++;
      const decimation = TIMESTAMP_DECIMATIONS[registers[FIFO_CTRL4] >> 6];
      const timed = registers[CTRL10_C] & TIMESTAMP_ON && this.#slot % decimation === 0;
      if (timed) this.#store(Tag.timestamp, TIMESTAMP, 4);
    }
    if (gyroDue) this.#store(Tag.gyro, OUT_G, 6);
    if (accelDue) this.#store(Tag.accel, OUT_A, 6);
    const temperatureRate = TEMPERATURE_BATCH_RATES[(registers[FIFO_CTRL4] >> 4) & 3];
    if (this.isDue(temperatureRate)) this.#store(Tag.temperature, OUT_TEMP, 2);
  }

  #store(tag: number, first: number, count: number): void {
    const { fifo, registers } = this;
    if (this.#words() === FIFO_WORDS) {
      registers[FIFO_STATUS2] = FifoFlag.overrun | FifoFlag.overrunLatched;
      if ((registers[FIFO_CTRL4] & 7) === FifoMode.stopWhenFull) return;
      fifo.drop(WORD_BYTES);
    }
    const tagged = (tag << 3) | ((this.#slot & 3) << 1);
    // Bit 0 makes the byte's parity even. Bit n of the constant is the parity of n.
    fifo.push(tagged | ((0x6996 >> ((tagged ^ (tagged >> 4)) & 15)) & 1));
    fifo.pushFrom(registers, first, count);
    for (let index = 1 + count; index < WORD_BYTES; index++) fifo.push(0);
  }

  #nextWord(): void {
    this.registers[FIFO_STATUS2] &= ~FifoFlag.overrun;
    for (let index = 0; index < WORD_BYTES; index++) {
      this.registers[FIFO_DATA_OUT_TAG + index] = this.fifo.take() ?? 0;
    }
  }

  #words(): number {
    return this.fifo.length / WORD_BYTES;
  }

  #fifoFlags(): number {
    const watermark = this.registers[FIFO_CTRL1] | ((this.registers[FIFO_CTRL2] & 1) << 8);
    const atWatermark = watermark > 0 && this.#words() >= watermark ? FifoFlag.watermark : 0;
    const full = this.#words() >= FIFO_WORDS - 1 ? FifoFlag.full : 0;
    return this.takeFlags(FIFO_STATUS2, FifoFlag.overrunLatched) | atWatermark | full;
  }
}
