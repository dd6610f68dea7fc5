/** Ticks come a little early or late, so a wait ends in the tick that is nearest to its time. */
const HALF_A_TICK = 0.005;

/** What a cancelled routine's waits throw, so that its `finally` blocks run. */
export class Cancelled extends Error {
  constructor() {
    super("the routine was cancelled");
  }
}

/** A rejected promise that nothing awaits would restart the board. */
export function mayGoUnawaited(promise: Promise<unknown>): void {
  promise.catch(() => undefined);
}

/** What a wait knows of the routine that waits. */
export interface Waiter {
  readonly isCancelled: boolean;
  readonly isAbandoned: boolean;
  isUnwinding: boolean;
  cancel(): void;
}

/** Waits for the next tick. A routine that steers does so in every tick, so one Wait can begin again and again. */
export class Wait {
  /** While it is waiting. */
  promise: Promise<unknown> | undefined;
  /** Whether the tick is updating it. */
  isListed = false;
  readonly waiter: Waiter;

  protected resolve!: (met?: boolean) => void;
  protected reject!: (error: unknown) => void;
  readonly executor = (resolve: (met?: boolean) => void, reject: (error: unknown) => void): void => {
    this.resolve = resolve;
    this.reject = reject;
  };

  constructor(waiter: Waiter) {
    this.waiter = waiter;
  }

  update(seconds: number): void;
  update(): void {
    this.promise = undefined;
    this.resolve();
  }

  cancel(): void {
    const { promise } = this;
    this.promise = undefined;
    if (!promise || this.waiter.isAbandoned) return;
    this.waiter.isUnwinding = true;
    mayGoUnawaited(promise);
    this.reject(new Cancelled());
  }
}

/** Waits for some seconds, or until a condition holds. */
export class TimedWait extends Wait {
  readonly #condition: (() => boolean) | undefined;
  #secondsLeft: number;

  constructor(waiter: Waiter, seconds: number, condition?: () => boolean) {
    super(waiter);
    this.#secondsLeft = seconds;
    this.#condition = condition;
  }

  override update(seconds: number): void {
    const condition = this.#condition;
    this.#secondsLeft -= seconds;
    try {
      const met = condition && Boolean(condition());
      if (!met && this.#secondsLeft >= HALF_A_TICK) return;
      this.resolve(met);
    } catch (error) {
      this.reject(error);
    }
    this.promise = undefined;
  }
}
