import { checkChoice, checkOptions } from "../../../modules/core/checks.js";
import type { ChipName } from "../../../modules/core/chip.js";
import type { Clock } from "../../../modules/core/clock.js";
import { Host } from "../../../modules/core/host.js";
import type { Sockets } from "../../../modules/core/radio.js";
import type { ThreeAxisAccelerometer } from "../../../modules/sensors/accelerometer.js";
import { ManualClock, type ManualClockOptions } from "./manual-clock.js";
import { MockFlash } from "./mock-flash.js";
import { i2cClass, type I2cModel } from "./mock-i2c.js";
import { analogClass, digitalClass, pulseCountClass, pwmClass } from "./mock-pins.js";
import { SerialLine, serialClass } from "./mock-serial.js";
import { spiClass, type SpiModel, SpiWires } from "./mock-spi.js";
import { MockWifi } from "./mock-wifi.js";
import { PinBank } from "./pin-bank.js";
import { promisesSettled } from "./promises.js";

export const BOARD_KEYS = Object.freeze([
  "startTicks",
  "resolution",
  "flash",
  "accelerometer",
  "clock",
  "log",
  "callbackTime",
  "sockets",
]);

export interface MockBoardOptions extends ManualClockOptions {
  /** Which ESP32 it is. Unless given, `esp32`, or the one that a Robot's config names. */
  chip?: ChipName;
  /** Bits in an analog reading: 12 unless given, or 13. */
  resolution?: number;
  /** Pass another board's flash to restart that board. */
  flash?: MockFlash;
  /** A built-in accelerometer. */
  accelerometer?: ThreeAxisAccelerometer;
  /** Takes the place of the manual clock, so that the board runs in real time. */
  clock?: Clock;
  /** Seconds for which each callback keeps the board busy, given its timer's period in ms (0 if it does not repeat). */
  callbackTime?: (periodMs: number) => number;
  /** @internal Real ones, in place of the mock's. */
  sockets?: Sockets;
  /** Takes the place of `messages`. */
  log?: (message: string) => void;
}

/** An ESP32's pins and buses, with its rules and its refusals. Real drivers run on `host`. */
export class MockBoard {
  /** `restart` replaces it. */
  host: Host;
  readonly flash: MockFlash;
  readonly serial = new SerialLine();
  readonly wifi = new MockWifi();
  /** What has been logged. */
  readonly messages: string[] = [];
  /** @internal Brings the world outside up to the board's time, before every timer. */
  onTime: ((seconds: number) => void) | undefined;

  readonly #options: MockBoardOptions;
  readonly #clock: Clock;
  readonly #manual: ManualClock | undefined;
  readonly #now: () => number;
  readonly #pins = new PinBank(() => this.host.chip);
  readonly #spi = new SpiWires();
  readonly #i2c = new Map<number, I2cModel>();
  readonly #models: (SpiModel | I2cModel)[] = [];
  #restarts = 0;

  constructor(options: MockBoardOptions = {}) {
    checkOptions("MockBoard", options, BOARD_KEYS, ["lateness", "chip"]);
    const manual = options.clock ? undefined : new ManualClock(options);
    const base = options.clock ?? (manual as ManualClock).clock;
    const start = base.now();
    this.#options = options;
    this.#clock = base;
    this.#manual = manual;
    this.#now = (): number => manual?.seconds ?? base.now() - start;
    this.flash = options.flash ?? new MockFlash();
    this.host = this.#boot(options.chip);
  }

  /** Since the board was made. */
  get seconds(): number {
    return this.#now();
  }

  /** Moves the clock on, and fires each timer at its own time. */
  advance(seconds: number): void {
    this.#byHand().advance(seconds);
    this.#catchUp();
  }

  /** As `advance`, but `async` robot code runs between the timers, as it does on a board. */
  async advanceAsync(seconds: number): Promise<void> {
    await promisesSettled();
    const timers = this.#byHand().steps(seconds);
    while (!timers.next().done) await promisesSettled();
    this.#catchUp();
  }

  /** Moves the clock on with no timer firing. At the next `advance`, repeating timers catch up in a burst. */
  stall(seconds: number): void {
    this.#byHand().stall(seconds);
    this.#catchUp();
  }

  /**
   * Restarts the processor, as the watchdog does: its timers end, its pins are free, and there is a new `host`. PWM and
   * other outputs go on as they were, until something opens their pins. For a power cut, make a board with this `flash`.
   */
  restart(): void {
    this.#restarts++;
    this.#pins.restart();
    this.serial.deliver = undefined;
    this.host = this.#boot(this.host.chip.name);
  }

  setVoltage(pin: number, volts: number): void {
    this.#pins.get(pin).volts = volts;
  }

  /** Makes an analog pin read whatever `reading` returns, in range or not. `undefined` goes back to its voltage. */
  setReading(pin: number, reading: (() => number | undefined) | undefined): void {
    this.#pins.get(pin).reading = reading;
  }

  setLevel(pin: number, level: 0 | 1): void {
    this.#pins.get(pin).setLevel(level);
  }

  /** `undefined` while nothing drives the pin. */
  getLevel(pin: number): number | undefined {
    return this.#pins.get(pin).level;
  }

  /** The share of the time that PWM holds a pin high, from 0 to 1. */
  getDuty(pin: number): number {
    return this.#pins.get(pin).duty;
  }

  /** Seconds for which PWM holds a pin high in each period. */
  getPulseWidth(pin: number): number {
    const { duty, hz } = this.#pins.get(pin);
    return hz === 0 ? 0 : duty / hz;
  }

  isPulledUp(pin: number): boolean {
    return this.#pins.get(pin).pulledUp;
  }

  /** Turns the encoder on a pin by some quadrature edges. Fractions add up. */
  addCounts(pinA: number, edges: number): void {
    this.#pins.get(pinA).edges += edges;
  }

  /** Makes the next read of an encoder give this count. */
  glitchCount(pinA: number, count: number): void {
    this.#pins.get(pinA).glitch = count;
  }

  isPinUsed(pin: number): boolean {
    return this.#pins.get(pin).used;
  }

  attachSpi<Model extends SpiModel>(
    select: number,
    model: Model,
    options: { activeHigh?: boolean } = {},
  ): Model {
    this.#spi.attach(this.#pins.get(select), options.activeHigh ? 1 : 0, model, this.#now);
    this.#models.push(model);
    return model;
  }

  attachI2c<Model extends I2cModel>(address: number, model: Model): Model {
    this.#i2c.set(address, model);
    this.#models.push(model);
    return model;
  }

  #boot(chip: ChipName | undefined): Host {
    const { callbackTime, resolution = 12, accelerometer } = this.#options;
    const base = this.#clock;
    const exact = this.#manual?.exact ?? base;
    const now = this.#now;
    const pins = this.#pins;
    const restarts = this.#restarts;
    const isThisBoot = (): boolean => restarts === this.#restarts;
    const stall = (seconds: number): void => this.#manual?.stall(seconds);
    const keepBusy = (periodMs: number): void => {
      if (callbackTime) stall(callbackTime(periodMs));
    };
    const inTime = (callback: () => void, periodMs: number) => (): void => {
      if (!isThisBoot()) return;
      this.onTime?.(now());
      callback();
      keepBusy(periodMs);
    };
    const clock: Clock = {
      now: () => base.now(),
      isRunning: () => base.isRunning?.() ?? false,
      repeat: (callback, ms) => base.repeat(inTime(callback, ms), ms),
      after: (callback, ms) => base.after(inTime(callback, 0), ms),
    };
    const ioClock: Pick<Clock, "now" | "after"> = {
      now: () => exact.now(),
      after: (callback, ms) => exact.after(() => isThisBoot() && callback(), ms),
    };
    const log = this.#options.log ?? ((message: string): void => void this.messages.push(message));
    const io = {
      Analog: analogClass(pins, checkChoice("resolution", resolution, [12, 13]), this.wifi),
      Digital: digitalClass(pins),
      I2C: i2cClass(pins, this.#i2c, now, stall),
      PulseCount: pulseCountClass(pins),
      PWM: pwmClass(pins, now, stall),
      Serial: serialClass(pins, this.serial, ioClock, () => keepBusy(0)),
      SPI: spiClass(pins, this.#spi, log),
    };
    const radio = { ...this.wifi.boot(ioClock, () => keepBusy(0)), ...this.#options.sockets };
    return new Host({ io, clock, chip, log, radio, storage: this.flash, accelerometer });
  }

  /** Brings the world and the chips' own clocks up to the board's time, before a test changes either. */
  #catchUp(): void {
    const seconds = this.#now();
    this.onTime?.(seconds);
    for (const model of this.#models) model.runTo?.(seconds);
  }

  #byHand(): ManualClock {
    if (!this.#manual) throw new Error("this board runs on a real clock");
    return this.#manual;
  }
}
