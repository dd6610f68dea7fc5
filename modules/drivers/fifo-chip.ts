/**
 * All that the shared FIFO driver needs to know about one six-axis chip. To add a chip:
 *
 * 1. Write its model first, in hosts/desktop/chips/, as a subclass of `ImuModel`. Take its facts from the data sheet or
 *    the maker's driver, never from your own table. Add it to `IMU_MODELS` in hosts/desktop/virtual/gyro-chip.ts.
 * 2. Copy lsm6dso.ts, and fill in the table. Put the gyro alone in the FIFO, at 400 to 500 Hz: that fits in a tick's
 *    70 bytes of I2C.
 * 3. Add it to imu-types.ts. Export the class from modules/index.ts, and the model from hosts/desktop/testing.ts.
 * 4. Add it to `CHIPS` in tests/modules/drivers/fifo-imu.test.js and to `IMUS` in tests/support/sampling.js, which
 *    gives it every test that the others have.
 *
 * A chip that needs more than register writes to start, such as the BMI270 with its firmware, needs `SensorImu`.
 */

export const GYRO_RANGES = Object.freeze([250, 500, 1000, 2000] as const);
export const ACCEL_RANGES = Object.freeze([2, 4, 8, 16] as const);

/** One value for each of the four gyro ranges, or the four accelerometer ranges, from the narrowest. */
export type ByRange = readonly [number, number, number, number];

/** A byte to write to a register. */
export type Setting = {
  readonly register: number;
  /** If given, only these bits change. */
  readonly mask?: number;
  /** The write may go unacknowledged, though the chip takes it. */
  readonly mayFail?: boolean;
} & ({ readonly value: number } | { readonly byGyroRange: ByRange } | { readonly byAccelRange: ByRange });

export interface FifoChip {
  /** What the family's ID register may read on this chip. */
  readonly ids: readonly number[];
  readonly littleEndian: boolean;
  readonly degreesPerCount: ByRange;
  readonly gPerCount: ByRange;
  /** If another chip has the same ID: how many times as wide its accelerometer's ranges are. */
  readonly twinAccelFactor?: number;
  /** A count that stands for no sample, if the chip has one. */
  readonly noSample?: number;
  /** Where the newest x, y and z are. */
  readonly gyroRegister: number;
  readonly accelRegister: number;
  readonly thermometer: {
    readonly register: number;
    readonly countsPerCelsius: number;
    readonly celsiusAtZero: number;
  };

  readonly reset: readonly Setting[];
  readonly resetSeconds: number;
  /** Written a tick before the settings, for a chip that must be awake to take them. */
  readonly wake: readonly Setting[];
  /** Written in order. */
  readonly settings: readonly Setting[];
  /**
   * This register and the next are read back, to notice a brown-out. Both must be among the settings.
   * One should hold the gyro's range, and one must differ from its reset value in every range.
   */
  readonly checkRegister: number;
  /** From the settings to the first sound sample. */
  readonly startUpSeconds: number;

  /** The FIFO holds the gyro alone, so that a fast rate fits on an I2C bus. */
  readonly fifo: {
    /** Nominal frames a second. The true rate is measured. */
    readonly rate: number;
    /** Empties the FIFO and leaves it running. */
    readonly flush: readonly Setting[];
    /** Two bytes, which after the mask count `countsPerFrame` for each frame. */
    readonly countRegister: number;
    readonly countMask: number;
    readonly countsPerFrame: number;
    /** In the same counts. */
    readonly capacity: number;
    readonly dataRegister: number;
    readonly frameBytes: number;
    /** Where x, y and z begin in a frame. */
    readonly gyroOffset: number;
    /** What the masked first byte of each frame must be. A mask of 0 is for frames with no header. */
    readonly headerMask: number;
    readonly header: number;
  };
}

/** Chips that one class drives, and that are told apart by their IDs. */
export interface FifoFamily {
  /** The class's name, and the maker's name for messages. */
  readonly className: string;
  readonly partName: string;
  /** The usual I2C address, and the one that the address pin's other level gives. */
  readonly addresses: readonly [usual: number, other: number];
  /** Left out for I2C alone. Its settings come first, and stop the chip taking others' traffic for I2C. */
  readonly spi?: { readonly hz: number; readonly mode: number; readonly settings: readonly Setting[] };
  /** What the chip needs first on I2C. */
  readonly i2cSettings?: readonly Setting[];
  readonly idRegister: number;
  /** For a chip with banks of registers: selects the one that has the ID. */
  readonly mainBank?: Setting;
  /** Deg/s: the largest steady reading on an axis that can be bias. */
  readonly maxBias: number;
  /** The first also drives a chip that the `chipId` option lets in. */
  readonly chips: readonly FifoChip[];
}
