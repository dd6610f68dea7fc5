/** `still` is a positive claim. Wheels that have never moved may not be plugged in, and say `unknown`. */
export type WheelMotion = "moving" | "still" | "unknown";

/** What the wheels did in some time: all that the heading is told of them. */
export interface WheelEvidence {
  readonly motion: WheelMotion;
  /** Whether they could stand in for the gyro. If not, the turns are 0. */
  readonly measuresTurn: boolean;
  /** Clockwise degrees. */
  readonly turn: number;
  /** The false turn that the distance would give if the wheels differed in size by 100%. */
  readonly turnPerMismatch: number;
}

/** The start of a sum of evidence. */
export function noWheels(): { -readonly [Key in keyof WheelEvidence]: WheelEvidence[Key] } {
  return { motion: "unknown", measuresTurn: false, turn: 0, turnPerMismatch: 0 };
}
