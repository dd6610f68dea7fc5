import { BIASES, SCALES, State, termsOf, vectorOf } from "../states.js";
import { TILT } from "../tuning.js";
import type { Vector } from "../vector.js";

const GUARDED = Object.freeze([State.yaw, State.slope, ...SCALES]);

/**
 * Gravity says nothing of turns about itself. On a robot that stays upright, what it seemed to say of the heading,
 * the vertical bias or the scale would really be the pull of a curve, or the accelerometer's offset. So it is
 * believed on those only as far as the IMU tumbles, as in Schmidt's filter.
 */
export class UprightGuard {
  #usualUp: Vector | undefined;

  /** Call once a window. Returns the function that restricts a gain. */
  follow(up: Vector): (gain: number[]) => void {
    const usualUp = (this.#usualUp ??= up.times(1));
    usualUp.approach(up, TILT.uprightMemory);
    // 1 while up stays where it is, and near 0 while the IMU tumbles.
    const uprightness = 1 / (1 + ((1 - usualUp.length()) / TILT.tumbling) ** 2);
    const vertical = usualUp.direction();

    return (gain) => {
      const withheld = uprightness * vectorOf(BIASES, gain).dot(vertical);
      for (const { state, weight } of termsOf(BIASES, vertical)) gain[state] -= withheld * weight;
      for (const state of GUARDED) gain[state] *= 1 - uprightness;
    };
  }
}
