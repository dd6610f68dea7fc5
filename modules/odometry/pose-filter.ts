import type { Certainty } from "../heading/heading-feed.js";
import { FIXES, WHEELS } from "../heading/tuning.js";
import { FixStream } from "./fix-stream.js";
import { HEADING, PARTS, PoseCovariance, X, Y } from "./pose-covariance.js";
import { blameOf, type Sighting } from "./sighting.js";

const WILD_SQUARED = FIXES.wild ** 2;

/** What a fix has done. */
export interface Correction {
  /** Of x, y and the heading. */
  readonly changes: number[];
  /** The share of the heading's old error that is left. */
  kept: number;
}

/** A Kalman filter over x, y and the heading: how their errors grow, and what a fix does to them. */
export class PoseFilter {
  readonly covariance = new PoseCovariance();
  readonly streams = PARTS.map(() => new FixStream());
  /** The metres along x and y that an error in the wheels' size has stretched, since each was last known. */
  readonly unfixed = [0, 0];

  /** The robot has driven by these metres. */
  predict(x: number, y: number): void {
    const { covariance, unfixed } = this;
    const before = unfixed[X] ** 2 + unfixed[Y] ** 2;
    const alongX = (unfixed[X] += x);
    const alongY = (unfixed[Y] += y);
    const ofSize = WHEELS.sizeError ** 2 * Math.max(1 - before / (alongX ** 2 + alongY ** 2) || 0, 0);
    const slip = WHEELS.slip ** 2 * Math.hypot(x, y);
    covariance.drive(x, y);
    covariance.addToPosition(
      ofSize * alongX ** 2 + slip,
      ofSize * alongX * alongY,
      ofSize * alongY ** 2 + slip,
    );
  }

  /** The heading's error is the gyro's. It also shrinks as the robot turns back, but only a rest shows what it was. */
  followHeading({ variance, resting }: Certainty): void {
    this.covariance.raise(HEADING, variance);
    if (resting) this.covariance.narrowHeading(variance);
  }

  /** The parts in which a fix is too far off to be weighed, if there are any. */
  wildParts({ offsets, noises }: Sighting): number[] | undefined {
    const { rows } = this.covariance;
    let wild: number[] | undefined;
    for (let part = X; part <= HEADING; part++)
      if (offsets[part] ** 2 > WILD_SQUARED * (rows[part][part] + noises[part])) (wild ??= []).push(part);
    return wild;
  }

  /** Weighs in a fix that fits. Returns nothing if it said nothing new. */
  weigh({ instant, offsets, noises }: Sighting): Correction | undefined {
    const { covariance, streams } = this;
    let correction: Correction | undefined;
    for (let part = X; part <= HEADING; part++) {
      const noise = noises[part];
      const stream = streams[part];
      if (instant < stream.dueAt && noise > stream.sharperBelow) continue;
      const news = stream.newsIn(instant, noise);
      if (news === 0 || Number.isNaN(offsets[part])) continue;
      covariance.raise(part, stream.add(instant, offsets[part], noise));
      // However many fixes there are, the error that they share remains.
      const floor = Math.min(covariance.varianceOf(part), FIXES.sharedError ** 2 * noise);
      this.#observe(part, offsets[part], noise / news, (correction ??= { changes: [0, 0, 0], kept: 1 }));
      covariance.raise(part, floor);
    }
    return correction;
  }

  /** The pose has been outvoted, so it was as far off as this. */
  overrule({ instant, offsets, noises }: Sighting): Correction {
    const correction = { changes: [0, 0, 0], kept: 1 };
    const parts = PARTS.filter((part) => !Number.isNaN(offsets[part]));
    for (const part of parts) {
      const blamed = blameOf(offsets[part], noises[part]) * offsets[part] ** 2;
      this.covariance.raise(part, this.covariance.varianceOf(part) + blamed);
      this.streams[part].restart(true);
      this.streams[part].add(instant, 0, noises[part]);
    }
    for (const part of parts) this.#observe(part, offsets[part], noises[part], correction);
    return correction;
  }

  /** One part has been set exactly. */
  set(part: number): void {
    this.covariance.forget(part);
    this.streams[part].restart(true);
    if (part !== HEADING) this.unfixed[part] = 0;
  }

  #observe(part: number, offset: number, variance: number, correction: Correction): void {
    const { covariance } = this;
    const { changes } = correction;
    const ofHeading = covariance.varianceOf(HEADING);
    const innovation = offset - changes[part];
    const gain = covariance.observe(part, variance);
    for (let index = X; index <= HEADING; index++) changes[index] += gain[index] * innovation;
    if (ofHeading > 0) correction.kept *= Math.max(covariance.varianceOf(HEADING) / ofHeading, 0);
    if (part !== HEADING) this.unfixed[part] *= 1 - gain[part];
  }
}
