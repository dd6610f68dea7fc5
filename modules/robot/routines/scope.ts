import type { GuardedMotor, Motor } from "../../controls/motor.js";
import type { Motors } from "../driving/motors.js";
import type { Wait, Waiter } from "./wait.js";

/**
 * All that is cancelled together: a routine, and the routines, listeners and motors of its argument. The robot's own
 * scope has no parent, and is never cancelled.
 */
export class Scope implements Waiter {
  isCancelled = false;
  nextTick: Wait | undefined;
  /** Whether one of its waits has thrown the cancellation. */
  isUnwinding = false;
  /** Whether its routine has returned or thrown. */
  hasEnded = false;
  /** Whether its routine went on after it was cancelled. Its waits then never end. */
  isAbandoned = false;
  /** Called when nothing is left in the scope. */
  onEmpty: (() => void) | undefined;

  readonly #parent: Scope | undefined;
  /** What ends each thing in the scope. */
  #endings: readonly (() => void)[] = [];
  #leaveParent: (() => void) | undefined;
  #motors: Map<string, Motor> | undefined;

  constructor(parent?: Scope) {
    this.#parent = parent;
  }

  /** Calls `end` when the scope is cancelled. Returns a function that calls it sooner. Either way it is called once. */
  keep(end: () => void): () => void {
    if (!this.#parent) return end;
    const endOnce = (): void => {
      if (!this.#endings.includes(endOnce)) return;
      this.#remove(endOnce);
      end();
    };
    this.#endings = [...this.#endings, endOnce];
    // A parent knows only the scopes that have something in them, so that finished routines take no memory.
    this.#leaveParent ??= this.#parent.keep(() => this.#endings.length > 0 && this.cancel());
    if (this.isCancelled) endOnce();
    return endOnce;
  }

  cancel(): void {
    this.isCancelled = true;
    for (const end of this.#endings) end();
  }

  /** Whether the other is this scope, or was started from it. */
  contains(other: unknown): boolean {
    return other === this || (other instanceof Scope && this.contains(other.#parent));
  }

  getMotor(name: string, motors: Motors): Motor {
    return this.#motors?.get(name) ?? this.#addMotor(name, motors.get(name));
  }

  #addMotor(name: string, motor: GuardedMotor): Motor {
    const own = this.#parent ? new ScopedMotor(motor, this) : motor;
    this.#motors ??= new Map();
    this.#motors.set(name, own);
    return own;
  }

  #remove(ending: () => void): void {
    this.#endings = this.#endings.filter((other) => other !== ending);
    if (this.#endings.length > 0) return;
    this.#leaveParent?.();
    this.#leaveParent = undefined;
    this.onEmpty?.();
  }
}

/** A motor as a routine sees it. Once the routine is cancelled, it can only stop the motor. */
class ScopedMotor implements Motor {
  readonly #motor: GuardedMotor;
  readonly #scope: Scope;

  constructor(motor: GuardedMotor, scope: Scope) {
    this.#motor = motor;
    this.#scope = scope;
  }

  set(power: number): void {
    if (!this.#scope.isCancelled || power === 0) this.#motor.set(power, this.#scope);
  }

  get(): number {
    return this.#motor.get();
  }

  stop(): void {
    this.#motor.stop();
  }
}
