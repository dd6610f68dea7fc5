import { checkNumber, checkOptions } from "../../core/checks.js";
import type { Clock, Timer } from "../../core/clock.js";
import type { Enabling } from "../driving/enabling.js";
import type { Motors } from "../driving/motors.js";
import { Scope } from "./scope.js";
import { Cancelled, mayGoUnawaited } from "./wait.js";
import { DURATIONS, type Waits } from "./waits.js";

/** How long a cancelled routine has to end: ten ticks, for as many `finally` blocks that wait. */
const GRACE_MS = 100;
/** The platform's timers count in 32 bits. */
const LONGEST_TIMER_MS = 0x7fffffff;

export type ScopedRoutine = (scope: Scope) => Promise<unknown>;

export interface RunOptions {
  /** Seconds after which the routine is cancelled. */
  readonly timeout?: number;
}

/** Resolves when the routine has ended. */
export interface Running extends Promise<void> {
  /** Ends the routine at its next wait, with all that it started, and stops the motors that they set last. */
  cancel(): void;
}

export interface RoutineParts {
  readonly clock: Clock;
  readonly waits: Waits;
  readonly enabling: Enabling;
  readonly motors: Motors;
  readonly log: (text: string) => void;
  /** Is given the error that ends a routine. */
  readonly fail: (error: unknown) => void;
}

/** Starts and cancels `async` robot code. */
export class Routines {
  readonly #parts: RoutineParts;

  constructor(parts: RoutineParts) {
    this.#parts = parts;
  }

  run(parent: Scope, routine: ScopedRoutine, options: RunOptions): Running {
    const { timeout = Infinity } = checkOptions("run", options, ["timeout"]);
    const timeoutMs = Math.round(1000 * checkNumber("timeout", timeout, DURATIONS));
    const scope = new Scope(parent);
    const cancel = (): void => this.#cancel(scope);
    if (parent.isCancelled) return Object.assign(this.#parts.waits.sleep(parent, 0), { cancel });
    if (timeoutMs <= LONGEST_TIMER_MS) this.#limit(scope, timeoutMs, cancel);

    const ended: Promise<void> = this.#start(scope, routine).then(() => {
      if (!parent.isCancelled || parent.hasEnded) return undefined;
      mayGoUnawaited(ended);
      return this.#holdBack(parent);
    });
    return Object.assign(ended, { cancel });
  }

  whileEnabled(parent: Scope, routine: ScopedRoutine): () => void {
    const { enabling } = this.#parts;
    let current: Scope | undefined;
    let ended = Promise.resolve();
    const follow = (isEnabled: boolean): void => {
      if (current) this.#cancel(current);
      const scope = isEnabled ? new Scope(parent) : undefined;
      current = scope;
      // The run before finishes its `finally` blocks first.
      if (scope) ended = ended.then(() => this.#start(scope, routine));
    };
    const stopFollowing = enabling.onChange(follow);
    follow(enabling.isEnabled);
    return parent.keep(() => {
      stopFollowing();
      follow(false);
    });
  }

  /** The limit also holds for whatever the routine leaves running. */
  #limit(scope: Scope, timeoutMs: number, cancel: () => void): void {
    const lift = this.#after(timeoutMs, cancel);
    scope.onEmpty = (): void => {
      if (scope.isCancelled || !this.#parts.waits.isWaiting(scope)) lift();
    };
  }

  /**
   * To await a routine is to wait, so a parent that was cancelled meanwhile must not go on to its next step. If another
   * wait has thrown already, the parent has until the next tick to end, and the promise then resolves for anyone else.
   */
  #holdBack(parent: Scope): Promise<void> {
    if (!parent.isUnwinding) throw new Cancelled();
    return this.#parts.waits.sleep(parent, 0).catch((cancelled: unknown) => {
      if (!parent.hasEnded) throw cancelled;
    });
  }

  /** Resolves when the routine has ended, or has been given up. */
  #start(scope: Scope, routine: ScopedRoutine): Promise<void> {
    if (scope.isCancelled) return Promise.resolve();
    return new Promise((resolve) => {
      let stopWatching: (() => void) | undefined;
      const leave = scope.keep(() => {
        if (scope.isCancelled) stopWatching = this.#after(GRACE_MS, () => resolve(this.#abandon(scope)));
      });
      void this.#guard(scope, routine).then(() => {
        leave();
        stopWatching?.();
        resolve();
      });
    });
  }

  async #guard(scope: Scope, routine: ScopedRoutine): Promise<void> {
    try {
      await routine(scope);
    } catch (error) {
      if (!(error instanceof Cancelled)) this.#parts.fail(error);
      this.#cancel(scope);
    }
    scope.hasEnded = true;
  }

  #cancel(scope: Scope): void {
    for (const motor of this.#parts.motors.all) if (scope.contains(motor.driver)) motor.stop();
    scope.cancel();
    this.#parts.waits.interrupt(scope);
  }

  #abandon(scope: Scope): void {
    scope.isAbandoned = true;
    this.#parts.log(
      "a cancelled routine has not ended: it must wait on its own argument, and not catch the cancellation",
    );
  }

  /** Returns a function that cancels the call, and that is safe to use afterwards too. */
  #after(delayMs: number, callback: () => void): () => void {
    let timer: Timer | undefined = this.#parts.clock.after(() => {
      timer = undefined;
      callback();
    }, delayMs);
    return () => {
      timer?.cancel();
      timer = undefined;
    };
  }
}
