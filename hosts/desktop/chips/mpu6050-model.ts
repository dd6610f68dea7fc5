import type { I2cModel } from "../mock/mock-i2c.js";
import { toCounts } from "./counts.js";

const GYRO_CONFIG = 0x1b;
const ACCEL_CONFIG = 0x1c;
const DATA = 0x3b;
const POWER = 0x6b;
const WHO_AM_I = 0x75;
const SLEEP = 0x40;
const RESET_SECONDS = 0.098;
const COUNTS_PER_DEGREE = Object.freeze([131, 65.5, 32.8, 16.4]);

/** The registers of an MPU-6050 or, with another `chipId`, an MPU-6500. It wakes up asleep, as the chip does. */
export class MPU6050Model implements I2cModel {
  /** Deg/s and g, in the chip's right-handed axes. */
  readonly gyro = { x: 0, y: 0, z: 0 };
  readonly accel = { x: 0, y: 0, z: 1 };
  temperature = 25;
  chipId = 0x68;
  connected = true;
  /** Reads of the data registers so far. */
  dataReads = 0;

  readonly #registers = new Uint8Array(128);
  readonly #view = new DataView(this.#registers.buffer);
  #busyUntil = 0;

  constructor() {
    this.powerCycle();
  }

  /** Forgets every setting, as after a brown-out. */
  powerCycle(): void {
    this.#registers.fill(0);
    this.#registers[POWER] = SLEEP;
  }

  readRegisters(first: number, into: Uint8Array): void {
    this.#registers[WHO_AM_I] = this.chipId;
    if (first >= DATA && first < DATA + 14) this.#measure();
    for (let index = 0; index < into.length; index++) into[index] = this.#registers[first + index];
  }

  writeRegister(register: number, value: number, seconds: number): void {
    if (seconds < this.#busyUntil) return;
    this.#registers[register] = value;
    if (register !== POWER || !(value & 0x80)) return;
    this.powerCycle();
    this.#busyUntil = seconds + RESET_SECONDS;
  }

  #measure(): void {
    this.dataReads++;
    if (this.#registers[POWER] & SLEEP) return;
    const perG = 16384 >> ((this.#registers[ACCEL_CONFIG] >> 3) & 3);
    const perDegree = COUNTS_PER_DEGREE[(this.#registers[GYRO_CONFIG] >> 3) & 3];
    const { gyro, accel, temperature } = this;
    this.#put(0, accel.x * perG);
    this.#put(1, accel.y * perG);
    this.#put(2, accel.z * perG);
    if (this.chipId === 0x98) this.#put(3, (temperature - 25) * 326.8);
    else this.#put(3, this.chipId >> 4 === 7 ? (temperature - 21) * 333.87 : (temperature - 36.53) * 340);
    this.#put(4, gyro.x * perDegree);
    this.#put(5, gyro.y * perDegree);
    this.#put(6, gyro.z * perDegree);
  }

  #put(word: number, counts: number): void {
    this.#view.setInt16(DATA + 2 * word, toCounts(counts, 16));
  }
}
