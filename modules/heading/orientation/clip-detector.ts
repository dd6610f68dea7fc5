import type { GyroSample } from "../../sensors/gyro-sample.js";
import { CLIPPING } from "../tuning.js";
import { largestOf, type Vector } from "../vector.js";

/** Notices a gyro at the end of a range that it has not been told, by the flat top of its fastest readings. */
export class ClipDetector {
  #record: number = CLIPPING.lowestRange;
  #last = 0;

  /** Returns about how many degrees of tilt this reading has missed. */
  lostTilt(sample: GyroSample, up: Vector, seconds: number): number {
    const rate = largestOf(sample);
    const isNearRecord = rate > (1 - CLIPPING.nearRecord) * this.#record;
    const isFlatTop = isNearRecord && Math.abs(rate - this.#last) < CLIPPING.flat * rate;
    this.#last = rate;
    this.#record = Math.max(this.#record, rate);
    if (!isFlatTop && sample.quality !== "clipped") return 0;
    const vertical = rate === Math.abs(sample.z) ? up.z : rate === Math.abs(sample.y) ? up.y : up.x;
    return CLIPPING.lostTilt * rate * seconds * Math.sqrt(Math.abs(1 - vertical ** 2));
  }
}
