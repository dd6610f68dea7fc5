import { FIXES } from "../heading/tuning.js";
import { RivalPose } from "./rival-pose.js";
import type { Sighting } from "./sighting.js";

/** The true pose, its mirror image, and one more for whatever else comes. */
const MOST_RIVALS = 3;
const SAME_INSTANT = FIXES.timingError;
/** Votes that win, allowing for rounding, and the doubt at which the pose is in dispute. */
const WIN = 0.999;
const DISPUTE = 0.5;

/**
 * Decides whether wild fixes are wrong, or the pose is. Each votes for a rival pose that it agrees with, and each
 * fix that fits the pose votes against the rivals. An instant has one vote, however often it is passed in.
 */
export class Election {
  #rivals: RivalPose[] = [];
  /** The newest instant, and the last two gaps between instants. */
  #newest = -Infinity;
  #gap = 0;
  #gapBefore = 0;
  #supportedAt = -Infinity;
  #challengedAt = -Infinity;
  /** From 0 to 1: it rises with wild fixes, whether or not they agree, and falls with those that fit. */
  #doubt = 0;

  isDisputed(time: number): boolean {
    return this.#doubt >= DISPUTE && time - this.#challengedAt < FIXES.disputeLasts;
  }

  /** A fix fits the pose. */
  support({ instant, offsets }: Sighting): void {
    if (instant <= this.#supportedAt + SAME_INSTANT) return;
    this.#supportedAt = instant;
    this.#noteInstant(instant);
    if (this.#doubt === 0 && this.#rivals.length === 0) return;
    const vote = this.#vote();
    this.#doubt = Math.max(this.#doubt - (vote * FIXES.disputedShare) / (1 - FIXES.disputedShare), 0);
    for (const rival of this.#rivals) if (!Number.isNaN(offsets[rival.part])) rival.votes -= vote;
    this.#rivals = this.#rivals.filter(({ votes }) => votes > 0);
  }

  /** A fix is wild in this part. Returns the rival that has won, if one has. */
  challenge(sighting: Sighting, part: number, isConfirmed: boolean): RivalPose | undefined {
    const { instant } = sighting;
    const rival = this.#rivals.find((each) => each.agreesWith(sighting));
    if (rival && instant <= rival.instant + SAME_INSTANT) return undefined;
    this.#noteInstant(instant);
    const vote = isConfirmed ? this.#vote() : 1 / (FIXES.rivalFrames + 1);
    this.#challengedAt = Math.max(this.#challengedAt, instant);
    this.#doubt = Math.min(this.#doubt + vote, 1);
    if (!rival) return void this.#nominate(new RivalPose(sighting, part, vote));

    rival.add(sighting, vote);
    if (rival.votes < WIN) return undefined;
    const isClear = this.#rivals.every(
      (other) => other === rival || other.votes * FIXES.majority < rival.votes,
    );
    this.#rivals = [];
    if (!isClear) return undefined;
    this.#doubt = 0;
    return rival;
  }

  /** One part of the pose has been set, which settles any dispute about it. */
  dismiss(part: number): void {
    this.#rivals = this.#rivals.filter((rival) => !rival.speaksOf(part));
    if (this.#rivals.length === 0) this.#doubt = 0;
  }

  #nominate(rival: RivalPose): void {
    const strongest = this.#rivals.sort((one, other) => other.votes - one.votes).slice(0, MOST_RIVALS - 1);
    this.#rivals = [rival, ...strongest];
  }

  #noteInstant(instant: number): void {
    const gap = instant - this.#newest;
    if (gap <= SAME_INSTANT) return;
    this.#gapBefore = this.#gap;
    this.#gap = gap;
    this.#newest = instant;
  }

  /** So much that `rivalSeconds` of frames, and `rivalFrames` more, add up to a win. */
  #vote(): number {
    const period = (this.#gap + this.#gapBefore) / 2;
    return 1 / (FIXES.rivalFrames + Math.max(FIXES.rivalSeconds / period, 1));
  }
}
