import { checkFunction, checkNumber } from "../../core/checks.js";
import type { TickListener } from "../tick.js";
import type { Scope } from "./scope.js";
import { TimedWait, Wait } from "./wait.js";

export const DURATIONS = Object.freeze([0, Infinity] as const);

/** What `async` robot code is waiting for. A wait ends in a tick, and the routine goes on as soon as that tick returns. */
export class Waits {
  /** Replaced, never changed in place: a wait that a condition adds belongs to the next tick. */
  #waits: readonly Wait[] = [];
  #listen: ((listener: TickListener) => void) | undefined;

  /** `listen` is called at the first wait, so that a robot with no routines pays nothing for them in its tick. */
  constructor(listen: (listener: TickListener) => void) {
    this.#listen = listen;
  }

  nextTick(scope: Scope): Promise<void> {
    const wait = (scope.nextTick ??= new Wait(scope));
    if (!wait.isListed) this.#list(wait);
    return (wait.promise ??= new Promise(wait.executor)) as Promise<void>;
  }

  sleep(scope: Scope, seconds: number): Promise<void> {
    try {
      return this.#begin(new TimedWait(scope, checkNumber("seconds", seconds, DURATIONS))) as Promise<void>;
    } catch (error) {
      return Promise.reject(error);
    }
  }

  until(scope: Scope, condition: () => boolean, timeout = Infinity): Promise<boolean> {
    checkFunction("condition", condition);
    checkNumber("timeout", timeout, DURATIONS);
    return this.#begin(new TimedWait(scope, timeout, condition)) as Promise<boolean>;
  }

  isWaiting(scope: Scope): boolean {
    return this.#waits.some((wait) => wait.promise && scope.contains(wait.waiter));
  }

  /**
   * Ends the waits of a cancelled scope. Those that it begins later end in the next tick: if they ended at once, a
   * routine that catches its cancellation in a loop would never let the tick run again.
   */
  interrupt(scope: Scope): void {
    for (const wait of this.#waits) {
      if (!scope.contains(wait.waiter)) continue;
      // A routine that has returned has left its parent, but a helper that it did not await may still be waiting.
      wait.waiter.cancel();
      wait.cancel();
    }
  }

  #begin(wait: Wait): Promise<unknown> {
    this.#list(wait);
    return (wait.promise = new Promise(wait.executor));
  }

  #list(wait: Wait): void {
    this.#listen?.(this.#update);
    this.#listen = undefined;
    this.#waits = this.#waits.concat(wait);
    wait.isListed = true;
  }

  /** A wait stays listed for one tick after it has ended, in case it begins again. */
  readonly #update = (seconds: number): void => {
    const waits = this.#waits;
    for (let index = 0; index < waits.length; index++) {
      const wait = waits[index];
      if (!wait.promise) this.#unlist(wait);
      else if (wait.waiter.isCancelled) wait.cancel();
      else wait.update(seconds);
    }
  };

  #unlist(wait: Wait): void {
    this.#waits = this.#waits.filter((other) => other !== wait);
    wait.isListed = false;
  }
}
