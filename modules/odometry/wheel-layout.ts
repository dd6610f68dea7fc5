import type { FloorShares } from "../heading/orientation/mounting.js";
import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE } from "../sensors/angles.js";
import type { WheelGeometry } from "./wheel-geometry.js";

/** Wheels within about 2° of each other count as parallel, and say nothing of motion across them. */
const MIN_DETERMINANT = 1e-3;
/** Metres². A pair closer than 14 mm cannot tell a turn from a count of noise. */
const MIN_LEVER_SQUARED = 1e-4;

/** Metres in the robot's own axes, and clockwise degrees. */
export interface Motion {
  readonly forward: number;
  readonly right: number;
  readonly turn: number;
}

/** What one wheel rolls for each metre, and each degree, of the robot's motion. */
export function rollingOf({ direction, offset }: Required<WheelGeometry>): Motion {
  const angle = direction * RADIANS_PER_DEGREE;
  return { forward: Math.cos(angle), right: Math.sin(angle), turn: -offset * RADIANS_PER_DEGREE };
}

/** What a wheel rolls in a motion, given `rollingOf` it. */
export function travelOf(rolling: Motion, motion: Motion): number {
  return rolling.forward * motion.forward + rolling.right * motion.right + rolling.turn * motion.turn;
}

export const NO_MOTION: Motion = Object.freeze({ forward: 0, right: 0, turn: 0 });

/**
 * Works the robot's motion out from its wheels' travels, by least squares. The gyro supplies the turn, which leaves
 * a linear fit of the travel. What that fit cannot explain is what the wheels know of the turn.
 */
export class WheelLayout {
  readonly rollings: readonly Motion[];
  /** Metres by which a degree of turn sets the outermost wheels apart. */
  readonly reach: number;
  /** Each wheel's share in the motion, for each metre that it rolls. */
  readonly shares: readonly Motion[];
  /** The travel that the shares give, falsely, for each degree of turn, because the wheels are off centre. */
  readonly forwardPerDegree: number;
  readonly rightPerDegree: number;
  /** The false degrees that a metre forward would give, if the wheels differed in size by 100%. */
  readonly turnPerMismatch: number;
  /** Wheels that set each other apart in a turn skid. One that only measures sideways travel does not. */
  readonly skidsSideways: boolean;
  readonly measuresTravel: boolean;
  readonly measuresTurn: boolean;

  /** Takes `rollingOf` each wheel, or `NO_MOTION` for one that is left out. */
  constructor(wheels: readonly Motion[]) {
    const sum = (term: (wheel: Motion, index: number) => number): number =>
      wheels.reduce((total, wheel, index) => total + term(wheel, index), 0);
    const ff = sum(({ forward }) => forward * forward);
    const fr = sum(({ forward, right }) => forward * right);
    const rr = sum(({ right }) => right * right);
    const determinant = ff * rr - fr * fr;
    const shares = wheels.map(({ forward, right }) =>
      determinant < MIN_DETERMINANT
        ? { forward: forward / (ff + rr || 1), right: right / (ff + rr || 1) }
        : {
            forward: (rr * forward - fr * right) / determinant,
            right: (ff * right - fr * forward) / determinant,
          },
    );
    const forward = sum(({ turn }, index) => turn * shares[index].forward);
    const right = sum(({ turn }, index) => turn * shares[index].right);

    const levers = wheels.map((wheel) => travelOf(wheel, { forward: -forward, right: -right, turn: 1 }));
    const squares = sum((_, index) => levers[index] ** 2);
    const perDegree = wheels.map(({ turn }) => turn);
    this.rollings = wheels;
    this.reach = Math.max(0, ...perDegree) - Math.min(0, ...perDegree);
    this.measuresTravel = ff + rr > 0;
    this.measuresTurn = squares * DEGREES_PER_RADIAN ** 2 > MIN_LEVER_SQUARED;
    this.shares = shares.map((share, index) => ({
      forward: share.forward,
      right: share.right,
      turn: this.measuresTurn ? levers[index] / squares : 0,
    }));
    const isSideways = (wheel: Motion, index: number): boolean =>
      (wheel.right * levers[index]) ** 2 > squares / 100;
    this.skidsSideways = this.measuresTurn && wheels.some(isSideways);
    this.forwardPerDegree = forward;
    this.rightPerDegree = right;
    this.turnPerMismatch = sum((wheel, index) => Math.abs(wheel.forward * this.shares[index].turn)) / 2;
  }

  /** The shares' sum: the motion by the wheels alone, before `centre`. */
  sum(travels: readonly number[]): Motion {
    let forward = 0;
    let right = 0;
    let turn = 0;
    for (let index = 0; index < travels.length; index++) {
      const travel = travels[index];
      const share = this.shares[index];
      forward += travel * share.forward;
      right += travel * share.right;
      turn += travel * share.turn;
    }
    return { forward, right, turn };
  }

  /** The motion of the robot's centre across the floor, given that sum and the true turn. */
  centre(forward: number, right: number, turn: number, trackFactor: number, floor: FloorShares): Motion {
    const rolled = turn * trackFactor;
    return {
      forward: (forward - rolled * this.forwardPerDegree) * floor.forward,
      right: (right - (this.skidsSideways ? rolled : turn) * this.rightPerDegree) * floor.right,
      turn,
    };
  }
}
