import { SPIKES } from "./tuning.js";
import { type Axes, Vector } from "./vector.js";

const MEMORY = SPIKES.memory;
const STEPS_SQUARED = SPIKES.steps ** 2;
const SMALLEST_SQUARED = SPIKES.smallest ** 2;

/**
 * Undoes a lone reading that is far from the two on either side. Only the next reading tells a spike from the start
 * of a turn, and the heading cannot wait. So every reading counts at once, and the next one takes a spike back.
 */
export class SpikeFilter {
  /** (Deg/s)²: the square of the step from one reading to the next. Its recent mean, and its sum since `takeSteps`. */
  #roughness = 0;
  #steps = 0;
  readonly #last = new Vector();
  #readings = 0;
  /** The degrees that a far reading has added, until the next shows what it was. */
  #suspect: Vector | undefined;

  /** Returns the rates to use for this reading. */
  filter(reading: Axes, seconds: number): Axes {
    const { x, y, z } = reading;
    const last = this.#last;
    const suspect = this.#suspect;
    const readings = this.#readings;
    const step = (x - last.x) ** 2 + (y - last.y) ** 2 + (z - last.z) ** 2;
    const isFar = step > STEPS_SQUARED * this.#roughness + SMALLEST_SQUARED;
    if (isFar && !suspect && seconds < SPIKES.longest && readings > SPIKES.steps) {
      this.#suspect = last.plus(reading, -1).times(-seconds);
      return reading;
    }
    if (readings > 0) {
      this.#roughness += (step - this.#roughness) / readings;
      this.#steps += step;
    }
    if (readings < MEMORY) this.#readings++;
    last.x = x;
    last.y = y;
    last.z = z;
    if (!suspect) return reading;
    this.#suspect = undefined;
    return isFar || seconds === 0 ? reading : last.plus(suspect, -1 / seconds);
  }

  takeSteps(): number {
    const steps = this.#steps;
    this.#steps = 0;
    return steps;
  }

  restart(): void {
    this.#readings = this.#roughness = this.#steps = 0;
    this.#suspect = undefined;
  }
}
