import type { Clock } from "../core/clock.js";

/** A worn or shaken wiper lifts off its track for up to 20 ms. A new position must outlast that. */
const SETTLE_SECONDS = 0.025;
/** After this long with no reading, a new position may well be an old one. Eight dials are each read every 40 ms. */
const STALE_SECONDS = 0.1;

/** Decides when a dial that reads another position has really moved. It goes by time, however often it is asked. */
export class DialDebounce {
  /** Whether `stay` has anything to do. */
  wantsNews = true;

  #isWatched = false;
  readonly #clock: Clock;
  #readAt = -Infinity;
  /** When the readings left the position, and where they were last. `undefined` while they are at it. */
  #leftAt: number | undefined;
  #seen = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** The tick will read the dial, so no reading will be stale. */
  watch(): void {
    this.#isWatched = true;
  }

  /** Notes a reading at the dial's position. */
  stay(): void {
    this.#readAt = this.#isWatched ? Infinity : this.#clock.now();
    this.wantsNews = !this.#isWatched;
    this.#leftAt = undefined;
  }

  /** Notes a reading at another position, and says whether to believe it. */
  believes(position: number): boolean {
    const now = this.#clock.now();
    const isNews = this.#leftAt === undefined || position !== this.#seen;
    const isSetByTest = isNews && !this.#clock.isRunning?.();
    const isStale = now - this.#readAt > STALE_SECONDS;
    this.wantsNews = true;
    this.#readAt = now;
    this.#leftAt ??= now;
    this.#seen = position;
    return isSetByTest || isStale || now - this.#leftAt >= SETTLE_SECONDS;
  }

  /** The next reading is believed at once. */
  forget(): void {
    this.#readAt = -Infinity;
  }
}
