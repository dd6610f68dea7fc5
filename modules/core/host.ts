import type { ThreeAxisAccelerometer } from "../sensors/accelerometer.js";
import { refuse } from "./checks.js";
import { type Chip, type ChipName, chipNamed } from "./chip.js";
import type { Clock } from "./clock.js";
import type { DeviceError } from "../sensors/device-error.js";
import type { IOClasses, KeyValueStore } from "./ecma419.js";
import type { Radio } from "./radio.js";

export interface HostOptions {
  io: IOClasses;
  clock: Clock;
  /** Which ESP32's pin rules hold. Unless given, `esp32`, or the one that a Robot's config names. */
  chip?: ChipName;
  /** Where calibration is saved. */
  storage?: KeyValueStore;
  /** The board's own accelerometer, if it has one. */
  accelerometer?: ThreeAxisAccelerometer;
  /** Only a config with `wifi` needs it. */
  radio?: Radio;
  log?: (message: string) => void;
}

/** One board, real or mock: everything that portable code may touch. */
export class Host {
  readonly io: IOClasses;
  readonly clock: Clock;
  readonly storage: KeyValueStore | undefined;
  readonly radio: Radio | undefined;
  readonly log: (message: string) => void;
  /** @internal The board's own sensor, or else the first IMU that was opened. */
  accelerometer: ThreeAxisAccelerometer | undefined;
  /** @internal The device that failed last. */
  lastFailed: { getError(): DeviceError | undefined } | undefined;

  readonly #shared = new Map<string, unknown>();
  #chip: Chip | undefined;

  constructor(options: HostOptions) {
    this.io = options.io;
    this.clock = options.clock;
    this.#chip = options.chip === undefined ? undefined : chipNamed(options.chip);
    this.storage = options.storage;
    this.radio = options.radio;
    this.accelerometer = options.accelerometer;
    this.log = options.log ?? ((): void => undefined);
  }

  /** The pin table and the bus defaults of the board's ESP32. */
  get chip(): Chip {
    return this.#chip ?? chipNamed();
  }

  /** Settles which ESP32 this is. A host that already knows its chip refuses any other. */
  useChip(name: ChipName): void {
    this.#chip ??= chipNamed(name);
    if (name !== this.#chip.name) refuse("chip", `"${this.#chip.name}", which is what this board has`, name);
  }

  /** The error of whichever device on this host failed last, until that error clears. */
  getGlobalError(): DeviceError | undefined {
    return this.lastFailed?.getError();
  }

  setGlobalError(error: DeviceError | undefined): void {
    this.lastFailed = { getError: () => error };
  }

  /** @internal What exists once a board lives here, because a preloaded module can hold no state. */
  shared<T>(key: string, create: () => T): T {
    if (!this.#shared.has(key)) this.#shared.set(key, create());
    return this.#shared.get(key) as T;
  }
}

export function checkHost(options: { host: Host }): Host {
  const host: unknown = (options as { host?: unknown } | undefined)?.host;
  return host instanceof Host ? host : refuse("host", "a Host, such as a MockBoard's", host);
}
