import { FIXES } from "../heading/tuning.js";
import { shortestTurn } from "../sensors/angles.js";
import { HEADING, PARTS, X, Y } from "./pose-covariance.js";
import { turned } from "./pose.js";
import { blameOf, type Sighting } from "./sighting.js";

/** Another pose that the robot may have: the mean of some wild fixes that agree with each other. */
export class RivalPose {
  /** It wins with 1. */
  votes: number;
  /** The part in which it first differed from the pose. */
  readonly part: number;

  /** The mean, as of its latest fix. */
  #mean: Sighting;
  #fixes = 1;

  constructor(first: Sighting, part: number, vote: number) {
    this.#mean = first;
    this.part = part;
    this.votes = vote;
  }

  get instant(): number {
    return this.#mean.instant;
  }

  speaksOf(part: number): boolean {
    return !Number.isNaN(this.#mean.offsets[part]);
  }

  /** Its mean, once the robot has moved to here in its history. If its heading differs, so does its path. */
  seenFrom(here: { readonly x: number; readonly y: number }): Sighting {
    const { instant, x, y, offsets, noises } = this.#mean;
    const turn = offsets[HEADING] * blameOf(offsets[HEADING], noises[HEADING]) || 0;
    const path = turned(here.x - x, here.y - y, turn);
    const moved = [offsets[X] + path.x - (here.x - x), offsets[Y] + path.y - (here.y - y), offsets[HEADING]];
    return { instant, x: here.x, y: here.y, offsets: moved, noises };
  }

  agreesWith(sighting: Sighting): boolean {
    if (Number.isNaN(sighting.offsets[this.part])) return false;
    const { offsets, noises } = this.seenFrom(sighting);
    const metres = Math.min(
      FIXES.apartShare * Math.hypot(offsets[X] || 0, offsets[Y] || 0),
      FIXES.apartMetres,
    );
    const degrees = Math.min(FIXES.apartShare * Math.abs(offsets[HEADING]), FIXES.apartDegrees);
    return PARTS.every((part) => {
      const apart = part === HEADING ? degrees : metres;
      const tolerance = FIXES.wild ** 2 * (noises[part] + sighting.noises[part]) + apart ** 2;
      return !(gap(part, offsets, sighting.offsets) ** 2 > tolerance);
    });
  }

  add(sighting: Sighting, vote: number): void {
    const { offsets } = this.seenFrom(sighting);
    const share = Math.max(1 / ++this.#fixes, FIXES.offsetMemory);
    const approach = (offset: number, part: number): number =>
      Number.isNaN(offsets[part]) ? offset : offsets[part] + gap(part, offsets, sighting.offsets) * share;
    this.#mean = { ...sighting, offsets: sighting.offsets.map(approach) };
    this.votes += vote;
  }
}

function gap(part: number, from: readonly number[], to: readonly number[]): number {
  return part === HEADING ? shortestTurn(from[part], to[part]) : to[part] - from[part];
}
