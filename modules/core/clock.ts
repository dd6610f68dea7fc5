/** The period of the tick, and of every sensor that updates itself. */
export const TICK_MS = 10;
export const TICK_SECONDS = TICK_MS / 1000;

/** Calls that come closer together than this are a timer catching up after a stall. */
const MIN_STEP_SECONDS = 0.001;

export interface Timer {
  cancel(): void;
}

export interface Clock {
  /** Seconds since an arbitrary start. It never wraps or runs backwards. */
  now(): number;
  repeat(callback: () => void, periodMs: number): Timer;
  after(callback: () => void, delayMs: number): Timer;
  /** False while time waits for a test to move it on. A clock without this is taken to be waiting. */
  isRunning?(): boolean;
}

/** The shape of Moddable's `time` module. */
export interface TimeSource {
  readonly ticks: number;
  readonly microseconds?: number;
}

/** The shape of Moddable's `timer` module. */
export interface TimerSource<Handle> {
  set(callback: () => void, delayMs: number): Handle;
  repeat(callback: () => void, periodMs: number): Handle;
  clear(handle: Handle): void;
}

/** A clock from Moddable's `Time` and `Timer`: microseconds where the platform has them. */
export function createClock<Handle>(time: TimeSource, timers: TimerSource<Handle>): Clock {
  const cancellable = (handle: Handle): Timer => ({ cancel: () => timers.clear(handle) });
  return {
    now: time.microseconds === undefined ? unwrapTicks(time) : () => (time.microseconds as number) / 1e6,
    repeat: (callback, periodMs) => cancellable(timers.repeat(callback, periodMs)),
    after: (callback, delayMs) => cancellable(timers.set(callback, delayMs)),
    isRunning: () => true,
  };
}

/** `ticks` is a signed 32-bit count of milliseconds, so only its differences mean anything. */
function unwrapTicks(time: TimeSource): () => number {
  let last = time.ticks;
  let total = 0;
  return () => {
    const ticks = time.ticks;
    total += (ticks - last) | 0;
    last = ticks;
    return total / 1000;
  };
}

/** Calls `update` every 10 ms with the measured seconds since its last call. */
export function everyTick(clock: Clock, target: { update(seconds: number): void }): Timer {
  let last = clock.now();
  return clock.repeat(() => {
    const seconds = clock.now() - last;
    if (seconds < MIN_STEP_SECONDS) return;
    last += seconds;
    target.update(seconds);
  }, TICK_MS);
}

/** A period as whole milliseconds, which is all that the platform's timer can hold. */
export function timerPeriod(name: string, seconds: number): number {
  const exact = seconds * 1000;
  const whole = Math.round(exact);
  if (whole >= 1 && whole < 2 ** 31 && Math.abs(exact - whole) <= 1e-6 * whole) return whole;
  throw new RangeError(
    `${name} must give a period of whole milliseconds, 1 ms (1000 a second) at the shortest; got ${exact} ms`,
  );
}
