import type { Certainty } from "../heading/heading-feed.js";
import { FIXES } from "../heading/tuning.js";
import { HALF_RADIAN, RADIANS_PER_DEGREE, shortestTurn } from "../sensors/angles.js";
import { Election } from "./election.js";
import type { Measurement } from "./measurement.js";
import { type ErrorEllipse, HEADING, PARTS, X, Y } from "./pose-covariance.js";
import { type Correction, PoseFilter } from "./pose-filter.js";
import { HISTORY_SECONDS, PoseHistory } from "./pose-history.js";
import type { Sighting } from "./sighting.js";
import type { Motion } from "./wheel-layout.js";

const TIMING_SQUARED = FIXES.timingError ** 2;
/** Radians². Below this, two terms give sin(a) / a to one part in 10¹⁰. */
const SLIGHT_ARC = 1e-4;
/** Keeps a fix that claims to be exact from dividing by 0. */
const LEAST_NOISE = 1e-12;
/** Degrees. A smaller change of the heading makes no difference to a second's path. */
const SLIGHT_TURN = 1;

/** What a fix has made of the heading: degrees to add, the share of its old error that is left, and its variance. */
export interface HeadingFix {
  readonly degrees: number;
  readonly kept: number;
  readonly variance: number;
}

export interface Verdict {
  readonly believed: boolean;
  readonly heading?: HeadingFix;
}

const BELIEVED: Verdict = Object.freeze({ believed: true });
const REJECTED: Verdict = Object.freeze({ believed: false });

/** What a recording keeps of the pose's errors. */
export interface PoseErrors {
  readonly covariance?: readonly (readonly number[])[];
  readonly unfixed?: readonly number[];
  readonly confirmed?: readonly boolean[];
}

/** The position: where odometry has taken it, how wrong that may be, and what fixes do to it. */
export class PoseEstimator {
  x = 0;
  y = 0;

  readonly #filter = new PoseFilter();
  #history = new PoseHistory();
  #election = new Election();
  /** The history's time at which each part was last set, and any part. */
  readonly #setAt = PARTS.map(() => -Infinity);
  #lastSetAt = -Infinity;
  /** Where the history was when the covariance was last brought up to date. */
  #predictedX = 0;
  #predictedY = 0;

  /** Whether the fixes keep disagreeing with the pose. */
  get isDisputed(): boolean {
    return this.#election.isDisputed(this.#history.time);
  }

  getEllipse(): ErrorEllipse {
    return this.#filter.covariance.getEllipse();
  }

  /** Moves along an arc that ends facing `angle`. */
  move({ forward, right, turn }: Motion, angle: number, seconds: number): void {
    if (forward === 0 && right === 0) return this.#history.add(0, 0, turn, seconds);
    // An arc's chord points along the heading at its middle, and is shorter than the arc by this factor.
    const half = turn * HALF_RADIAN;
    const chord = half * half < SLIGHT_ARC ? 1 - (half * half) / 6 : Math.sin(half) / half;
    const middle = angle * RADIANS_PER_DEGREE - half;
    const sin = chord * Math.sin(middle);
    const cos = chord * Math.cos(middle);
    const x = forward * sin + right * cos;
    const y = forward * cos - right * sin;
    this.x += x;
    this.y += y;
    this.#history.add(x, y, turn, seconds);
  }

  /** The gyro has corrected the heading by these degrees, so the position has the error that goes with them. */
  bend(degrees: number): void {
    const { covariance } = this.#filter;
    this.x += covariance.perDegree(X) * degrees;
    this.y += covariance.perDegree(Y) * degrees;
  }

  /** Brings the covariance up to date. */
  predict(heading: Certainty): void {
    this.#filter.followHeading(heading);
    this.#predictTravel();
  }

  /** The robot may have moved by this variance, in any direction, unknown to the wheels. */
  blur(variance: number): void {
    this.#filter.covariance.addToPosition(variance, 0, variance);
  }

  /** `part` is X or Y. */
  setPosition(part: number, metres: number): void {
    this.#predictTravel();
    if (part === X) this.x = metres;
    else this.y = metres;
    this.#filter.set(part);
    this.#election.dismiss(part);
    this.#setAt[part] = this.#lastSetAt = this.#history.time;
  }

  /** A camera may work a position out from the robot's heading, so setting that outdates every part of a fix. */
  noteSetHeading(): void {
    this.#filter.set(HEADING);
    this.#election = new Election();
    this.#lastSetAt = this.#history.time;
    this.#setAt.fill(this.#lastSetAt);
  }

  /** Weighs in a fix, given the robot's present angle. */
  weigh(fix: Measurement, angle: number, certainty: Certainty): Verdict {
    const filter = this.#filter;
    const sighting = this.#compare(fix, angle + certainty.pending);
    if (!sighting) return REJECTED;
    // The filter may still hold some of the heading's variance that has since unwound.
    const unwound = filter.covariance.raise(HEADING, certainty.variance) - certainty.variance;

    const wild = filter.wildParts(sighting);
    if (wild) return this.#challenge(sighting, wild, unwound);
    this.#election.support(sighting);
    const correction = filter.weigh(sighting);
    return correction ? this.#apply(correction, unwound) : BELIEVED;
  }

  save(): Required<PoseErrors> {
    this.#predictTravel();
    const { covariance, unfixed, streams } = this.#filter;
    return {
      covariance: covariance.save(),
      unfixed: [...unfixed],
      confirmed: streams.map((each) => each.isConfirmed),
    };
  }

  /** Goes on from a checkpoint, as if the robot had stood there. */
  resume(x: number, y: number, variances: readonly number[], errors: PoseErrors): void {
    const { covariance, unfixed, streams } = this.#filter;
    this.x = x;
    this.y = y;
    covariance.load(errors.covariance ?? []);
    for (const part of PARTS) covariance.raise(part, variances[part]);
    unfixed.splice(0, unfixed.length, ...(errors.unfixed ?? [0, 0]));
    streams.forEach((stream, part) => stream.restart(errors.confirmed?.[part] ?? false));
    this.#history = new PoseHistory();
    this.#election = new Election();
    this.#lastSetAt = -Infinity;
    this.#setAt.fill(-Infinity);
    this.#predictedX = this.#predictedY = 0;
  }

  #predictTravel(): void {
    const { x, y } = this.#history;
    if (x !== this.#predictedX || y !== this.#predictedY)
      this.#filter.predict(x - this.#predictedX, y - this.#predictedY);
    this.#predictedX = x;
    this.#predictedY = y;
  }

  /** Leaves out the parts that have been set since the fix was true. Returns nothing if none is left. */
  #compare(fix: Measurement, angle: number): Sighting | undefined {
    const { x = NaN, y = NaN, heading = NaN, age, positionSd = 0, headingSd = 0 } = fix;
    if (age > HISTORY_SECONDS) return undefined;
    const history = this.#history;
    const instant = history.time - age;
    const since = history.since(age);
    const offsets = [x + since.x - this.x, y + since.y - this.y, shortestTurn(angle - since.turn, heading)];
    if (instant < this.#lastSetAt && !this.#dropOutdated(offsets, instant)) return undefined;

    const ofPosition = positionSd ** 2 + TIMING_SQUARED * history.speedSquared + LEAST_NOISE;
    const ofHeading = headingSd ** 2 + TIMING_SQUARED * history.rateSquared + LEAST_NOISE;
    const noises = [ofPosition, ofPosition, ofHeading];
    return { instant, x: history.x - since.x, y: history.y - since.y, offsets, noises };
  }

  /** Returns whether any part is left. */
  #dropOutdated(offsets: number[], instant: number): boolean {
    for (const part of PARTS) if (instant < this.#setAt[part]) offsets[part] = NaN;
    return !offsets.every(Number.isNaN);
  }

  #challenge(sighting: Sighting, wild: readonly number[], unwound: number): Verdict {
    const filter = this.#filter;
    const sigmas = (part: number): number => sighting.offsets[part] ** 2 / sighting.noises[part];
    const wildest = wild.reduce((one, other) => (sigmas(other) > sigmas(one) ? other : one));
    const isConfirmed = wild.some((part) => filter.streams[part].isConfirmed);
    const winner = this.#election.challenge(sighting, wildest, isConfirmed);
    return winner ? this.#apply(filter.overrule(winner.seenFrom(this.#history)), unwound) : REJECTED;
  }

  #apply({ changes, kept }: Correction, unwound: number): Verdict {
    const degrees = changes[HEADING];
    const variance = this.#filter.covariance.varianceOf(HEADING) - unwound * kept;
    this.x += changes[X];
    this.y += changes[Y];
    if (Math.abs(degrees) > SLIGHT_TURN) this.#history.rotate(degrees);
    return { believed: true, heading: { degrees, kept, variance } };
  }
}
