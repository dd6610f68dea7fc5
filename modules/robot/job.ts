/**
 * Work that is too long for one callback. It yields between slices, so that the tick can run in between. Each level
 * of `yield*` takes about 700 bytes of a board's 10 kB stack, so keep jobs shallow. `npm run bench:cpu` measures both.
 */
export type Job<Result = void> = Generator<void, Result, void>;

/** Runs a job to its end at once. */
export function finish<Result>(job: Job<Result>): Result {
  for (;;) {
    const slice = job.next();
    if (slice.done) return slice.value;
  }
}
