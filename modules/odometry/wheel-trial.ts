import { LEVEL_FLOOR } from "../heading/orientation/mounting.js";
import { WHEEL_CHECK } from "../heading/tuning.js";
import { examine, type Finding, SOUND, type WheelState } from "./wheel-finding.js";
import { type Motion, travelOf, type WheelLayout } from "./wheel-layout.js";

/** A wheel that the others have less say in than this cannot be checked. */
const LEAST_REDUNDANCY = 0.05;

/** What the wheels and the gyro measured in the time that is checked. */
export interface Stretch {
  readonly travels: readonly number[];
  readonly seconds: number;
  /** The gyro's clockwise degrees, and the standard deviation of its bias. */
  readonly turn: number;
  readonly biasError: number;
}

/** What was known of the wheels before the stretch. */
export interface Background {
  readonly layout: WheelLayout;
  readonly states: readonly WheelState[];
  /** M/s when the wheels last agreed, and the metres that each encoder's flicker can explain. */
  readonly speeds: readonly number[];
  readonly flickers: readonly number[];
}

/** One account of a stretch: the motion that best explains its travels, and each wheel against that. */
export class WheelTrial {
  readonly stretch: Stretch;
  /** Wheels that skid roll through more of a turn than the robot makes: here, this many times as much. */
  readonly factor: number;

  readonly #background: Background;
  readonly #motion: Motion;

  constructor(background: Background, stretch: Stretch, leastFactor: number = WHEEL_CHECK.narrowestTrack) {
    const { layout } = background;
    const { travels, turn } = stretch;
    const sum = layout.sum(travels);
    this.stretch = stretch;
    this.factor = Math.min(Math.max(turn === 0 ? 1 : sum.turn / turn, leastFactor), WHEEL_CHECK.widestTrack);
    this.#background = background;
    this.#motion = layout.centre(sum.forward, sum.right, turn * this.factor, 1, LEVEL_FLOOR);
  }

  examine(index: number): Finding {
    const { layout, states, speeds, flickers } = this.#background;
    const { travels, turn, seconds, biasError } = this.stretch;
    const redundancy = redundancyOf(layout, index);
    if (redundancy < LEAST_REDUNDANCY) return SOUND;
    const turnError = WHEEL_CHECK.turnShare * Math.abs(turn) + WHEEL_CHECK.biasSigmas * biasError * seconds;
    return examine({
      travel: travels[index],
      expected: this.#expect(index, redundancy),
      expectedIfReversed: () => this.reversing(index).#expect(index, redundancy),
      redundancy,
      usual: speeds[index] * seconds,
      flicker: flickers[index],
      ofTurn: turnError * layout.reach,
      forward: layout.rollings[index].forward,
      inTurn: layout.rollings[index].turn * turn,
      before: states[index],
    });
  }

  /** The account in which this wheel counts backwards. */
  reversing(index: number): WheelTrial {
    return this.#with(index, -this.stretch.travels[index]);
  }

  /** The account in which this wheel rolled as the others say. */
  mending(index: number): WheelTrial {
    return this.#with(index, this.#expect(index, redundancyOf(this.#background.layout, index)));
  }

  #with(index: number, travel: number): WheelTrial {
    const travels = this.stretch.travels.map((own, each) => (each === index ? travel : own));
    return new WheelTrial(this.#background, { ...this.stretch, travels });
  }

  /** What the gyro and the other wheels say that it rolled. */
  #expect(index: number, redundancy: number): number {
    const travel = this.stretch.travels[index];
    return travel - (travel - travelOf(this.#background.layout.rollings[index], this.#motion)) / redundancy;
  }
}

/** A fit leans towards each wheel's own travel, and so hides all but this share of its error. */
function redundancyOf({ rollings, shares }: WheelLayout, index: number): number {
  return 1 - rollings[index].forward * shares[index].forward - rollings[index].right * shares[index].right;
}

export function canCheck(layout: WheelLayout, index: number): boolean {
  return redundancyOf(layout, index) >= LEAST_REDUNDANCY;
}
