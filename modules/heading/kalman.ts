import type { Job } from "../core/job.js";
import { GYRO } from "./tuning.js";

const ROWS_IN_A_STEP = 3;

/** One entry of a row of F or of H. The entries that are not listed are 0. */
export interface Term {
  readonly state: number;
  readonly weight: number;
}

/** How one state has changed: δx[state] ← δx[state] + terms · δx + noise. */
export interface Prediction {
  readonly state: number;
  readonly terms: readonly Term[];
  /** Its variance. */
  readonly noise: number;
}

/** One measured number: z = H δx + noise. */
export interface Observation {
  /** H. */
  readonly terms: readonly Term[];
  /** z: what was measured, less what the estimates led us to expect. */
  readonly value: number;
  /** R. */
  readonly variance: number;
  /**
   * A surprising measurement is usually wrong, and gets less weight. One that cannot be wrong gets more, once it is
   * this many standard deviations off: the states have moved further than the filter supposed.
   */
  readonly insistsBeyond?: number;
  /** Takes out of the gain K whatever this measurement cannot be trusted with. */
  readonly restrict?: (gain: number[]) => void;
}

/** An error-state Kalman filter that predicts one state, or observes one number, at a time. See docs/filter.md. */
export class Kalman {
  /** δx: what must be added to each estimate to make it true. */
  readonly state: number[];
  /** P. */
  readonly covariance: number[][];

  constructor(size: number) {
    this.state = new Array<number>(size).fill(0);
    this.covariance = this.state.map(() => this.state.slice());
  }

  addVariance(state: number, variance: number): void {
    this.covariance[state][state] += variance;
  }

  /** Only for two different states. */
  addCovariance(one: number, other: number, amount: number): void {
    this.covariance[one][other] += amount;
    this.covariance[other][one] += amount;
  }

  /** Multiplies one state by a factor. With 0, the filter forgets all that it knew of that state. */
  scale(state: number, factor: number): void {
    const P = this.covariance;
    const row = P[state];
    for (let other = 0; other < P.length; other++) P[other][state] = row[other] *= factor;
    row[state] *= factor;
    this.state[state] *= factor;
  }

  *predict({ state, terms, noise }: Prediction): Job {
    const P = this.covariance;
    const cross = yield* this.#correlate(terms);
    const row = P[state];
    for (let other = 0; other < P.length; other++) P[other][state] = row[other] += cross[other];
    row[state] += cross[state] + combine(terms, cross) + noise;
    this.state[state] += combine(terms, this.state);
  }

  /** Weighs in a measurement, and returns what is left unexplained of it. */
  *observe({ terms, value, variance, insistsBeyond, restrict }: Observation): Job<number> {
    const cross = yield* this.#correlate(terms);
    const ofStates = combine(terms, cross);
    const innovation = value - combine(terms, this.state);
    const { total, divisor } = weigh(innovation, ofStates, variance, insistsBeyond);

    const gain = cross.map((covariance) => covariance / divisor);
    yield;
    restrict?.(gain);
    for (let index = 0; index < gain.length; index++) this.state[index] += gain[index] * innovation;
    yield* this.#narrow(gain, cross, total);
    return innovation * (1 - ofStates / divisor);
  }

  /** P Hᵀ: the covariance of each state with a combination of them. */
  *#correlate(terms: readonly Term[]): Job<number[]> {
    const cross = new Array<number>(this.state.length).fill(0);
    for (let index = 0; index < terms.length; index++) {
      if (index % ROWS_IN_A_STEP === 0) yield;
      const { state, weight } = terms[index];
      const row = this.covariance[state];
      for (let other = 0; other < cross.length; other++) cross[other] += weight * row[other];
    }
    yield;
    return cross;
  }

  /** Joseph's form, which holds for any gain, multiplied out: P ← P − K Cᵀ − C Kᵀ + K S Kᵀ, where C = P Hᵀ. */
  *#narrow(K: readonly number[], C: readonly number[], S: number): Job {
    const P = this.covariance;
    for (let i = 0; i < P.length; i++) {
      const row = P[i];
      const gain = K[i];
      const remainder = C[i] - gain * S;
      for (let j = 0; j <= i; j++) P[j][i] = row[j] -= gain * C[j] + remainder * K[j];
      if (i % ROWS_IN_A_STEP === 0) yield;
    }
  }
}

/** S, the innovation's variance, and what the gain is divided by. They are both H C + R, unless it is a surprise. */
function weigh(
  innovation: number,
  ofStates: number,
  noise: number,
  insistsBeyond: number | undefined,
): { total: number; divisor: number } {
  const expected = ofStates + noise;
  if (insistsBeyond === undefined) {
    // The measurement is to blame: it was noisier than it said.
    const total = Math.max(expected, (innovation / GYRO.surprise) ** 2);
    return { total, divisor: total };
  }
  // The states are to blame, so its own noise counts for less.
  const surprise = Math.max((innovation / insistsBeyond) ** 2 / expected, 1);
  return { total: expected, divisor: ofStates + noise / surprise };
}

function combine(terms: readonly Term[], values: readonly number[]): number {
  let sum = 0;
  for (let index = 0; index < terms.length; index++) sum += terms[index].weight * values[terms[index].state];
  return sum;
}
