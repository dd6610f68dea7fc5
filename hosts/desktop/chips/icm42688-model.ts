/** Facts are from Linux's inv_icm42600 driver and PX4's icm42688p driver. */
import { toCounts } from "./counts.js";
import { ImuModel } from "./imu-model.js";

const DEVICE_CONFIG = 0x11;
const FIFO_CONFIG = 0x16;
const TEMP_DATA = 0x1d;
const ACCEL_DATA = 0x1f;
const GYRO_DATA = 0x25;
const INT_STATUS = 0x2d;
const FIFO_COUNT = 0x2e;
const FIFO_DATA = 0x30;
const SIGNAL_PATH_RESET = 0x4b;
const INTF_CONFIG0 = 0x4c;
const INTF_CONFIG1 = 0x4d;
const PWR_MGMT0 = 0x4e;
const GYRO_CONFIG0 = 0x4f;
const ACCEL_CONFIG0 = 0x50;
const GYRO_ACCEL_CONFIG0 = 0x52;
const FIFO_CONFIG1 = 0x5f;
const WHO_AM_I = 0x75;
const REG_BANK_SEL = 0x76;
/** In bank 1. */
const INTF_CONFIG4 = 0x7a;
const INTF_CONFIG6 = 0x7c;

const Status = Object.freeze({ resetDone: 0x10, dataReady: 0x08, fifoFull: 0x02 });
const Format = Object.freeze({ countInRecords: 0x40, countBigEndian: 0x20, dataBigEndian: 0x10 });
const Batch = Object.freeze({ gyro: 0x02, accel: 0x01 });
const Header = Object.freeze({ empty: 0xff, accel: 0x40, gyro: 0x20, timestamp: 0x08 });
const FifoMode = Object.freeze({ bypass: 0, stream: 1 });
const SOFT_RESET = 0x01;
const FIFO_FLUSH = 0x02;
const NO_SAMPLE = -32768;

const FIFO_BYTES = 2048;
const RESET_SECONDS = 0.000999;
const GYRO_START_SECONDS = 0.03;
const ACCEL_START_SECONDS = 0.01;
const RATES = Object.freeze([
  0, 32000, 16000, 8000, 4000, 2000, 1000, 200, 100, 50, 25, 12.5, 6.25, 3.125, 1.5625, 500,
]);
/** For filter settings 1 to 7: what divides the output rate, or 400 Hz if that is more. */
const FILTER_DIVIDERS = Object.freeze([4, 5, 8, 10, 16, 20, 40]);

function bandwidthOf(setting: number, rate: number): number {
  return setting >= 1 && setting <= 7 ? Math.max(400, rate) / FILTER_DIVIDERS[setting - 1] : rate / 2;
}

/**
 * An ICM-42688-P. It leaves out 20-bit packets, the watermark, the gyro's inner range switch and all
 * of the other banks but two bus settings. Its FIFO can always be read in parts.
 */
export class ICM42688Model extends ImuModel {
  readonly maxHz = 24_000_000;
  chipId = 0x47;

  protected override readonly lowestCount = -32766;

  readonly #bank1 = new Map<number, number>();
  #gyroReadyAt = 0;
  #accelReadyAt = 0;
  #countedSinceReset = false;
  /** The chip's own microseconds. */
  #timestamp = 0;

  constructor() {
    super();
    this.powerCycle();
  }

  /** The write that turns on the spike filter can lose it. Here it always does. */
  losesAcknowledge(register: number): boolean {
    return this.registers[REG_BANK_SEL] === 1 && register === INTF_CONFIG6;
  }

  /** Both sensors come out of reset off, set for 1000 Hz, 2000 deg/s and 16 g. */
  protected reset(): void {
    const { registers } = this;
    for (let word = 0; word < 7; word++) this.view.setInt16(TEMP_DATA + 2 * word, NO_SAMPLE);
    registers[INT_STATUS] = Status.resetDone;
    registers[INTF_CONFIG0] = Format.countBigEndian | Format.dataBigEndian;
    registers[INTF_CONFIG1] = 0x91;
    registers[GYRO_CONFIG0] = 0x06;
    registers[ACCEL_CONFIG0] = 0x06;
    registers[GYRO_ACCEL_CONFIG0] = 0x11;
    // The worst case: every bit that Linux clears for I2C is set. Bit 1 of the first is four-wire SPI.
    this.#bank1.set(INTF_CONFIG4, 0x42).set(INTF_CONFIG6, 0x1f);
    this.littleEndian = false;
    this.#countedSinceReset = false;
  }

  protected sample(): void {
    const { registers } = this;
    const gyroDue = this.isDue(this.#gyroRate());
    const accelDue = this.isDue(this.#accelRate());
    if (gyroDue && this.now >= this.#gyroReadyAt) {
      this.putAxes(GYRO_DATA, this.gyroFilter, 16.384 * (1 << (registers[GYRO_CONFIG0] >> 5)));
    }
    if (accelDue && this.now >= this.#accelReadyAt) {
      this.putAxes(ACCEL_DATA, this.accelFilter, 2048 << (registers[ACCEL_CONFIG0] >> 5));
    }
    this.view.setInt16(TEMP_DATA, toCounts((this.temperature - 25) * 132.48, 16), this.littleEndian);
    registers[INT_STATUS] |= Status.dataReady;
    this.#timestamp += 1e6 / Math.max(this.#gyroRate(), this.#accelRate());
    if (registers[FIFO_CONFIG] >> 6 !== FifoMode.bypass) this.#batch(gyroDue, accelDue);
  }

  protected read(register: number): number {
    const bank = register === REG_BANK_SEL ? 0 : this.registers[REG_BANK_SEL];
    if (bank !== 0) return bank === 1 ? (this.#bank1.get(register) ?? 0) : 0;
    if (register === WHO_AM_I) return this.chipId;
    if (register === INT_STATUS) return this.takeFlags(INT_STATUS);
    if (register === FIFO_DATA) return this.fifo.take() ?? Header.empty;
    if (register === FIFO_COUNT) this.#latchCount();
    return this.registers[register];
  }

  protected write(register: number, value: number): void {
    const { registers } = this;
    const bank = register === REG_BANK_SEL ? 0 : registers[REG_BANK_SEL];
    if (bank === 1 && this.#bank1.has(register)) this.#bank1.set(register, value);
    if (bank !== 0) return;
    if (register === DEVICE_CONFIG && value & SOFT_RESET) {
      this.powerCycle();
      this.busyUntil = this.now + RESET_SECONDS;
      return;
    }
    if (register === SIGNAL_PATH_RESET) {
      if (value & FIFO_FLUSH) this.fifo.clear();
      return;
    }
    if (this.#gyroRate() === 0) this.#gyroReadyAt = this.now + GYRO_START_SECONDS;
    if (this.#accelRate() === 0) this.#accelReadyAt = this.now + ACCEL_START_SECONDS;
    registers[register] = value;
    this.littleEndian = !(registers[INTF_CONFIG0] & Format.dataBigEndian);
    if (registers[FIFO_CONFIG] >> 6 === FifoMode.bypass) this.fifo.clear();
    this.gyroFilter.setBandwidth(bandwidthOf(registers[GYRO_ACCEL_CONFIG0] & 15, this.#gyroRate()));
    this.accelFilter.setBandwidth(bandwidthOf(registers[GYRO_ACCEL_CONFIG0] >> 4, this.#accelRate()));
    this.setSampleRate(Math.max(this.#gyroRate(), this.#accelRate()));
  }

  protected after(register: number): number {
    return register === FIFO_DATA ? register : (register + 1) & 0x7f;
  }

  /** The gyro measures in mode 3 alone, and the accelerometer in modes 2 and 3. */
  #gyroRate(): number {
    return ((this.registers[PWR_MGMT0] >> 2) & 3) === 3 ? RATES[this.registers[GYRO_CONFIG0] & 15] : 0;
  }

  #accelRate(): number {
    return (this.registers[PWR_MGMT0] & 3) >= 2 ? RATES[this.registers[ACCEL_CONFIG0] & 15] : 0;
  }

  #packetBytes(): number {
    return (this.registers[FIFO_CONFIG1] & 3) === (Batch.gyro | Batch.accel) ? 16 : 8;
  }

  /** The first count after a reset reads 0, whatever the FIFO holds. */
  #latchCount(): void {
    const format = this.registers[INTF_CONFIG0];
    const unit = format & Format.countInRecords ? this.#packetBytes() : 1;
    const count = this.#countedSinceReset ? Math.floor(this.fifo.length / unit) : 0;
    this.#countedSinceReset = true;
    this.view.setUint16(FIFO_COUNT, count, !(format & Format.countBigEndian));
  }

  /** A packet is a header, the chosen sensors, a coarse temperature and, with both sensors, a time. */
  #batch(gyroDue: boolean, accelDue: boolean): void {
    const { fifo, registers } = this;
    const hasGyro = (registers[FIFO_CONFIG1] & Batch.gyro) !== 0;
    const hasAccel = (registers[FIFO_CONFIG1] & Batch.accel) !== 0;
    if (!(hasGyro && gyroDue) && !(hasAccel && accelDue)) return;
    if (fifo.length + this.#packetBytes() > FIFO_BYTES) {
      registers[INT_STATUS] |= Status.fifoFull;
      if (registers[FIFO_CONFIG] >> 6 !== FifoMode.stream) return;
      fifo.drop(this.#packetBytes());
    }
    const hasBoth = hasGyro && hasAccel;
    if (hasBoth) fifo.push(Header.accel | Header.gyro | Header.timestamp);
    else fifo.push(hasGyro ? Header.gyro : Header.accel);
    if (hasAccel) this.#storeAxes(ACCEL_DATA, accelDue);
    if (hasGyro) this.#storeAxes(GYRO_DATA, gyroDue);
    fifo.push(toCounts((this.temperature - 25) * 2.07, 8));
    if (hasBoth) this.#storeWord(this.#timestamp);
  }

  #storeAxes(first: number, fresh: boolean): void {
    if (fresh) return this.fifo.pushFrom(this.registers, first, 6);
    for (let axis = 0; axis < 3; axis++) this.#storeWord(NO_SAMPLE);
  }

  #storeWord(word: number): void {
    this.fifo.push(this.littleEndian ? word : word >> 8);
    this.fifo.push(this.littleEndian ? word >> 8 : word);
  }
}
