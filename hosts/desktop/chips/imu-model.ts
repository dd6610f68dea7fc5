import type { I2cModel } from "../mock/mock-i2c.js";
import type { SpiModel } from "../mock/mock-spi.js";
import { ByteFifo } from "./byte-fifo.js";
import { AxesLowPass } from "./low-pass.js";

const SPI_READ = 0x80;

/**
 * What the models of six-axis chips share: a sample clock, low-pass filters, a FIFO, and registers on I2C or SPI.
 * They share no code with the drivers, so that each checks the other.
 */
export abstract class ImuModel implements I2cModel, SpiModel {
  /** Deg/s and g, in the chip's right-handed axes. Each holds until it is changed. */
  readonly gyro = { x: 0, y: 0, z: 0 };
  readonly accel = { x: 0, y: 0, z: 1 };
  temperature = 25;
  connected = true;
  /** On I2C, it holds the data line low. */
  holdsBus = false;
  /** The share by which the sample clock runs fast: -0.03 is 3% slow. */
  clockError = 0;

  protected readonly registers = new Uint8Array(128);
  protected readonly view = new DataView(this.registers.buffer);
  protected readonly fifo = new ByteFifo();
  protected readonly gyroFilter = new AxesLowPass();
  protected readonly accelFilter = new AxesLowPass();
  protected littleEndian = false;
  protected readonly lowestCount: number = -32768;
  protected readonly highestCount: number = 32767;
  /** The board's time. */
  protected now = 0;
  /** Writes are ignored until then, as they are while a reset is under way. */
  protected busyUntil = 0;

  /** Nominal samples a second; 0 while the chip sleeps. */
  #sampleRate = 0;
  #nextSampleAt = 0;
  #samples = 0;
  #spiCommand: number | undefined;
  #spiAddress = 0;

  /** Forgets every setting and empties the FIFO, as after a brown-out. */
  powerCycle(): void {
    this.registers.fill(0);
    this.fifo.clear();
    this.#sampleRate = 0;
    this.reset();
  }

  runTo(seconds: number): void {
    if (!(seconds > this.now)) return;
    while (this.#sampleRate > 0 && this.#nextSampleAt <= seconds) {
      this.#filterTo(this.#nextSampleAt);
      this.#samples++;
      this.sample();
      this.#nextSampleAt += this.#period();
    }
    this.#filterTo(seconds);
  }

  readRegisters(first: number, into: Uint8Array, seconds = this.now): void {
    this.runTo(seconds);
    let register = first;
    for (let index = 0; index < into.length; index++) {
      into[index] = this.read(register);
      register = this.after(register);
    }
  }

  writeRegister(register: number, value: number, seconds = this.now): void {
    this.runTo(seconds);
    if (this.now >= this.busyUntil) this.write(register, value);
  }

  select(seconds: number): void {
    this.runTo(seconds);
    this.#spiCommand = undefined;
  }

  exchange(byte: number): number {
    if (!this.connected) return 0;
    if (this.#spiCommand === undefined) {
      this.#spiCommand = byte;
      this.#spiAddress = byte & ~SPI_READ;
      return 0;
    }
    const register = this.#spiAddress;
    this.#spiAddress = this.after(register);
    if (this.#spiCommand & SPI_READ) return this.read(register);
    this.writeRegister(register, byte);
    return 0;
  }

  /** Puts in the registers that are not 0 after a reset. */
  protected abstract reset(): void;
  /** Does what the chip does at one beat of its sample clock. */
  protected abstract sample(): void;
  protected abstract read(register: number): number;
  protected abstract write(register: number, value: number): void;
  /** The register that a burst goes on to. */
  protected abstract after(register: number): number;

  protected setSampleRate(hertz: number): void {
    if (hertz === this.#sampleRate) return;
    this.#sampleRate = hertz;
    this.#nextSampleAt = this.now + this.#period();
  }

  /** Whether something that happens this many times a second, by the chip's clock, happens at this sample. */
  protected isDue(hertz: number): boolean {
    const share = hertz / this.#sampleRate;
    return Math.floor(this.#samples * share) !== Math.floor((this.#samples - 1) * share);
  }

  /** Reads a register whose flags, or those in `mask`, clear when they are read. */
  protected takeFlags(register: number, mask = 0xff): number {
    const flags = this.registers[register];
    this.registers[register] = flags & ~mask;
    return flags;
  }

  /** Fills three data registers from a filter, with `scale` counts for each unit. */
  protected putAxes(first: number, filter: AxesLowPass, scale: number): void {
    for (let axis = 0; axis < 3; axis++) {
      const counts = Math.round(filter.axes[axis].output * scale);
      const clipped = Math.min(Math.max(counts, this.lowestCount), this.highestCount);
      this.view.setInt16(first + 2 * axis, clipped, this.littleEndian);
    }
  }

  #period(): number {
    return 1 / (this.#sampleRate * (1 + this.clockError));
  }

  #filterTo(seconds: number): void {
    this.gyroFilter.step(this.gyro, seconds - this.now);
    this.accelFilter.step(this.accel, seconds - this.now);
    this.now = seconds;
  }
}
