export const PIDSourceType = Object.freeze({ kDisplacement: "displacement", kRate: "rate" } as const);
export type PIDSourceType = (typeof PIDSourceType)[keyof typeof PIDSourceType];

/** A sensor that can be the input of a PID controller. */
export interface PIDSource {
  pidGet(): number;
  getPIDSourceType(): PIDSourceType;
  setPIDSourceType(type: PIDSourceType): void;
}
