/**
 * Work that is too long for one callback. It yields between its steps, and its owner resumes it. Each level of
 * `yield*` takes about 700 bytes of a board's 10 kB stack, so keep jobs shallow.
 */
export type Job<Result = void> = Generator<void, Result, void>;

/** Runs a job to its end at once. */
export function finish<Result>(job: Job<Result>): Result {
  for (;;) {
    const step = job.next();
    if (step.done) return step.value;
  }
}

/** Takes one step of a job, if there is one. Returns the job while it has more to do. */
export function resume(job: Job | undefined): Job | undefined {
  return job?.next().done ? undefined : job;
}
