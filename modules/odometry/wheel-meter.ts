import { WHEELS } from "../heading/tuning.js";
import { Speedometer } from "./speedometer.js";
import { metresPerCountOf, type WheelGeometry } from "./wheel-geometry.js";

const COUNTER_RANGE = 2 ** 32;

/** How far and how fast one wheel has rolled. It follows the encoder through glitches and through its 32-bit wrap. */
export class WheelMeter {
  /** The last reading, and the last one that was believed. */
  reading: number;
  count: number;
  /** Metres: in the last `read`, and in all. */
  travel = 0;
  distance = 0;
  /** Negative for a reversed wheel. */
  metresPerCount: number;
  readonly speedometer = new Speedometer();
  geometry: Required<WheelGeometry>;
  glitches = 0;

  readonly #counter: { read(): number };

  constructor(counter: { read(): number }, geometry: Required<WheelGeometry>) {
    this.#counter = counter;
    this.geometry = geometry;
    this.metresPerCount = metresPerCountOf(geometry);
    this.count = this.reading = counter.read() || 0;
  }

  /** M/s. */
  get speed(): number {
    return this.speedometer.speed * this.metresPerCount + 0;
  }

  /** Reads the encoder, and returns the metres since the last time. They cannot be more than `limit`. */
  read(seconds: number, limit: number): number {
    const reading = this.#counter.read();
    const counts = reading - this.count;
    const travel = counts * this.metresPerCount;
    if (!(travel <= limit && travel >= -limit)) return (this.travel = this.#question(reading, limit));
    this.count = this.reading = reading;
    this.distance += travel;
    this.speedometer.update(counts, seconds);
    return (this.travel = travel);
  }

  reshape(geometry: Required<WheelGeometry>): void {
    this.geometry = geometry;
    this.metresPerCount = metresPerCountOf(geometry);
  }

  /** Goes on from this reading, at this speed. */
  resume(count: number, speed: number): void {
    this.count = this.reading = count;
    this.speedometer.restart(speed / this.metresPerCount);
  }

  /** A jump is believed if it is the counter's wrap, or if the reading after it goes on from there. The speed stays. */
  #question(reading: number, limit: number): number {
    const jump = reading - this.count;
    const unwrapped = (jump - COUNTER_RANGE * Math.round(jump / COUNTER_RANGE)) * this.metresPerCount;
    const sinceLast = (reading - this.reading) * this.metresPerCount;
    this.reading = reading;
    if (!(Math.abs(unwrapped) <= limit || Math.abs(sinceLast) <= limit)) {
      this.glitches++;
      this.speedometer.restart(this.speedometer.speed);
      return 0;
    }
    const travel = Math.abs(unwrapped) <= Math.max(limit, WHEELS.lateTravel) ? unwrapped : sinceLast;
    this.count = reading;
    this.distance += travel;
    return travel;
  }
}
