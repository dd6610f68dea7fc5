import { checkOptions, refuse } from "../core/checks.js";
import type { PulseCountIO } from "../core/ecma419.js";
import type { Host } from "../core/host.js";
import { openPulseCount } from "../io/pulse-count.js";
import { checkWheelGeometry, GEOMETRY_KEYS, type WheelGeometry } from "./wheel-geometry.js";
import { WheelMeter } from "./wheel-meter.js";

export type WheelCounter = { counter: { read(): number } } | { host: Host; pinA: number; pinB: number };
export type TrackingWheelOptions = WheelGeometry & WheelCounter;

/** An encoder on a wheel that rolls on the floor. A Positioner reads it at each update. */
export class TrackingWheel {
  /** @internal */
  readonly meter: WheelMeter;

  readonly #io: PulseCountIO | undefined;

  constructor(options: TrackingWheelOptions) {
    checkOptions("TrackingWheel", options, GEOMETRY_KEYS, ["host", "pinA", "pinB", "counter"]);
    const geometry = checkWheelGeometry(options);
    const counter = "counter" in options ? options.counter : (this.#io = openPulseCount(options));
    if (typeof counter?.read !== "function") refuse("counter", "an object with read()", counter);
    this.meter = new WheelMeter(counter, geometry);
  }

  /** Readings that were ignored because no wheel could have moved so far. */
  get glitches(): number {
    return this.meter.glitches;
  }

  set glitches(count: number) {
    this.meter.glitches = count;
  }

  /** Metres that it has rolled since it was made. Rolling backwards counts down. */
  getDistance(): number {
    return this.meter.distance;
  }

  /** M/s, positive the way that it faces. */
  getSpeed(): number {
    return this.meter.speed;
  }

  getGeometry(): Required<WheelGeometry> {
    return { ...this.meter.geometry };
  }

  close(): void {
    this.#io?.close();
  }
}
