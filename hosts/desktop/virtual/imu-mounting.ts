import { checkNumber } from "../../../modules/core/checks.js";
import { Mounting, type MountingOptions } from "../../../modules/heading/orientation/mounting.js";
import { Vector } from "../../../modules/heading/vector.js";
import { RADIANS_PER_DEGREE } from "../../../modules/sensors/angles.js";

const ANGLES = Object.freeze([-180, 180] as const);

/** How an IMU is really mounted: along the robot's axes, and then tipped. */
export interface VirtualMounting extends Pick<MountingOptions, "up" | "forward"> {
  /** Degrees nose up, and then right side down: what the IMU reads on the flat until it is levelled. */
  pitch?: number;
  roll?: number;
}

/** Turns the robot's axes into those of its IMU. */
export class ImuMounting {
  readonly #axes: Mounting;
  readonly #sinPitch: number;
  readonly #cosPitch: number;
  readonly #sinRoll: number;
  readonly #cosRoll: number;

  constructor({ up, forward, pitch = 0, roll = 0 }: VirtualMounting) {
    this.#axes = new Mounting({ up, forward });
    this.#axes.resolve(new Vector(0, 0, 1));
    const pitchRadians = checkNumber("mounting.pitch", pitch, ANGLES) * RADIANS_PER_DEGREE;
    const rollRadians = checkNumber("mounting.roll", roll, ANGLES) * RADIANS_PER_DEGREE;
    this.#sinPitch = Math.sin(pitchRadians);
    this.#cosPitch = Math.cos(pitchRadians);
    this.#sinRoll = Math.sin(rollRadians);
    this.#cosRoll = Math.cos(rollRadians);
  }

  /** Sets `target` to the vector that has these parts along the robot's forward, left and up. */
  toChipAxes(target: { x: number; y: number; z: number }, ahead: number, aside: number, above: number): void {
    const pitchedAbove = above * this.#cosPitch - ahead * this.#sinPitch;
    const alongForward = ahead * this.#cosPitch + above * this.#sinPitch;
    const alongLeft = aside * this.#cosRoll + pitchedAbove * this.#sinRoll;
    const alongUp = pitchedAbove * this.#cosRoll - aside * this.#sinRoll;
    const { forward, left, up } = this.#axes;
    target.x = alongForward * forward.x + alongLeft * left.x + alongUp * up.x;
    target.y = alongForward * forward.y + alongLeft * left.y + alongUp * up.y;
    target.z = alongForward * forward.z + alongLeft * left.z + alongUp * up.z;
  }
}
