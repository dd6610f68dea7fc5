import { messageOf } from "../../core/checks.js";
import type { Timer } from "../../core/clock.js";
import type { Host } from "../../core/host.js";
import type { Triple } from "../../heading/vector.js";
import type { DialConfig, RobotConfig, WheelConfig } from "../config/config-types.js";
import type { TunableRecord, Tunables } from "../driving/tunables.js";
import { gyroName } from "./gyro-name.js";
import { finish, type Job } from "../../core/job.js";
import { RecordStore } from "./record-store.js";
import {
  changeSettings,
  type DialSettings,
  readSettings,
  wheelSettings,
  type WheelSettings,
} from "../settings.js";
import type { Tick } from "../tick.js";

const FORMAT_VERSION = 1;
const SERIAL_NUMBER_POLL_MS = 50;

/** Each part names the sensor it was measured on. */
interface Part<Values> {
  readonly sensor: string;
  readonly values: Values;
}

interface StoredGyro extends Part<{ fullTurnCcw: number; fullTurnCw: number }> {
  readonly serialNumber?: number;
  readonly bias?: Triple;
  readonly level?: Part<Triple>;
}

interface Stored {
  readonly gyro?: StoredGyro;
  readonly wheels?: readonly Part<WheelSettings>[];
  readonly dials?: readonly Part<DialSettings>[];
  /** A list, because XS would keep each name for ever if it were a key. */
  readonly tunables?: readonly TunableRecord[];
}

// A sensor's name includes the config's own figures for it, so that editing those wins over what was stored.
// These strings are part of the stored format.

function wheelName(wheel: WheelConfig): string {
  const { pinA, pinB, countsPerTurn, gearing, direction, diameter, offset, reversed } = wheel;
  return [pinA, pinB, countsPerTurn, gearing, direction, diameter, offset, reversed].join(" ");
}

/** A config with another `up` means that the chip has been moved, and needs levelling again. */
function mountingName(gyro: RobotConfig["gyro"]): string {
  return ("up" in gyro ? gyro.up : undefined) ?? "-";
}

function dialName(dial: DialConfig): string {
  return [dial.pin, dial.base, dial.range].join(" ");
}

/** The robot's settings, bias and tunables in flash, which is written only by `save` and `forget`. */
export class StoredCalibration {
  /** Whether any stored value is in use. */
  inUse = false;
  /** What was stored but is not in use, and why. */
  warnings: string[] = [];

  readonly #host: Host;
  readonly #config: RobotConfig;
  readonly #tick: Tick;
  readonly #tunables: Tunables;
  readonly #store: RecordStore | undefined;
  #watch: Timer | undefined;

  /** No timer runs while the flash is busy, which can be most of a second. `beforeWrite` is the last chance to act. */
  constructor(host: Host, config: RobotConfig, tick: Tick, tunables: Tunables, beforeWrite: () => void) {
    this.#host = host;
    this.#config = config;
    this.#tick = tick;
    this.#tunables = tunables;
    this.#store = host.storage && new RecordStore(host.storage, beforeWrite);
  }

  load(): void {
    if (!this.#store) return;
    const { record, damaged } = this.#store.read();
    if (damaged)
      this.#warn(`a stored calibration is damaged; using ${record ? "the other copy" : "the config"}`);
    if (!record) return;
    if (record.version !== FORMAT_VERSION) {
      return this.#warn(
        `the stored calibration has format ${record.version}, which needs newer firmware; using the config`,
      );
    }
    try {
      this.#apply(record.parse() as Stored);
    } catch (error) {
      finish(this.#useConfig());
      this.#warn(`the stored calibration is not usable (${messageOf(error)}); using the config`);
    }
  }

  *save(): Job {
    const { gyro } = this.#tick;
    const config = this.#config;
    const settings = readSettings(this.#tick);
    const storedGyro = {
      sensor: gyroName(config.gyro),
      values: { fullTurnCcw: settings.fullTurnCcw, fullTurnCw: settings.fullTurnCw },
      serialNumber: gyro.readings.source.serialNumber,
      bias: gyro.isCalibrating() ? undefined : gyro.getBias(),
      level: settings.level && { sensor: mountingName(config.gyro), values: settings.level },
    };
    const wheels = settings.wheels.map((values, index) => ({
      sensor: wheelName(config.wheels[index]),
      values,
    }));
    const dials = settings.dials.map((values, index) => ({ sensor: dialName(config.dials[index]), values }));
    yield* this.#write({ gyro: storedGyro, wheels, dials, tunables: this.#tunables.toStore() });
    this.#dropOldRecord();
    this.inUse = true;
  }

  *forget(): Job {
    yield* this.#write({});
    this.#dropOldRecord();
    yield* this.#useConfig();
  }

  close(): void {
    this.#watch?.cancel();
    this.#watch = undefined;
  }

  #apply(stored: Stored): void {
    const config = this.#config;
    this.#tunables.restore(stored.tunables ?? []);
    if (!stored.gyro) return;
    const gyro = this.#find("the gyro", gyroName(config.gyro), [stored.gyro]);
    const wheels = config.wheels.map((wheel, index) =>
      this.#find(`wheels[${index}]`, wheelName(wheel), stored.wheels),
    );
    const dials = config.dials.map((dial, index) =>
      this.#find(`dials[${index}]`, dialName(dial), stored.dials),
    );
    const level =
      gyro &&
      stored.gyro.level &&
      this.#find("the gyro's level", mountingName(config.gyro), [stored.gyro.level]);
    const change = {
      ...gyro,
      level,
      wheels: wheels.map((values) => values ?? {}),
      dials: dials.map((values) => values ?? {}),
    };
    finish(changeSettings(this.#tick, change));
    this.inUse = [gyro, ...wheels, ...dials].some((values) => values !== undefined);
    if (gyro && stored.gyro.bias) this.#tick.gyro.setBias(stored.gyro.bias);
    if (gyro && stored.gyro.serialNumber !== undefined) this.#expectChip(stored.gyro.serialNumber);
  }

  #find<Values>(label: string, sensor: string, parts: readonly Part<Values>[] = []): Values | undefined {
    const part = parts.find((candidate) => candidate.sensor === sensor);
    if (!part)
      this.#warn(
        `the stored calibration is for another sensor or config than ${label}; using the config for it`,
      );
    return part?.values;
  }

  /** A chip gives its serial number only once it has started, which is after the stored values are needed. */
  #expectChip(serialNumber: number): void {
    const { gyro } = this.#tick;
    const { fullTurnCcw, fullTurnCw } = this.#config.gyro;
    this.#watch = this.#host.clock.repeat(() => {
      if (gyro.readings.source.serialNumber === undefined) return;
      this.close();
      if (gyro.readings.source.serialNumber === serialNumber) return;
      finish(changeSettings(this.#tick, { fullTurnCcw, fullTurnCw, level: null }));
      gyro.setBias([0, 0, 0]);
      gyro.calibrate();
      this.#warn("the stored calibration is for another gyro chip; using the config for it");
    }, SERIAL_NUMBER_POLL_MS);
  }

  #useConfig(): Job {
    const { gyro, wheels, dials } = this.#config;
    this.inUse = false;
    this.#tunables.restore([]);
    return changeSettings(this.#tick, {
      fullTurnCcw: gyro.fullTurnCcw,
      fullTurnCw: gyro.fullTurnCw,
      level: null,
      wheels: wheels.map(wheelSettings),
      dials: dials.map(({ base, range }) => ({ base, range })),
    });
  }

  #write(stored: Stored): Job {
    if (!this.#store) throw new Error("this host has no storage for calibration");
    return this.#store.write(FORMAT_VERSION, stored);
  }

  /** What was found at the start no longer matters. */
  #dropOldRecord(): void {
    this.close();
    this.warnings = [];
  }

  #warn(message: string): void {
    this.warnings.push(message);
    this.#host.log(message);
  }
}
