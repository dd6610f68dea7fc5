/** What a recording keeps of a gyro, in terms that outlive any one filter. Keys may be added, and never changed. */
import { DEGREES_PER_RADIAN } from "../sensors/angles.js";
import type { Axis } from "./orientation/mounting.js";
import type { OrientationState } from "./orientation/orientation.js";
import type { TrackedGyro } from "./tracked-gyro.js";
import { REST } from "./tuning.js";
import { type Triple, Vector } from "./vector.js";

/** Seconds of rest behind a state that does not say. */
const LONG_REST = 60;

export interface BiasState {
  readonly bias: Triple;
  /** Deg/s for each °C. */
  readonly slope: Triple;
  /** Of the bias about the vertical, of that with the slope, and of the slope. */
  readonly covariance: Triple;
  /** What stands behind the bias: nothing, a stored value, or a rest (`first` and `confirmed` alike). */
  readonly trust: "none" | "saved" | "first" | "confirmed";
  /** Deg/s RMS at rest: in one reading, and in one block's rate. */
  readonly noise: number;
  readonly restNoise?: number;
  readonly restedSeconds?: number;
}

export interface GyroCheckpoint {
  readonly maxBias: number;
  readonly bias: BiasState;
  readonly imu?: {
    readonly scale: Triple;
    readonly up?: Axis;
    readonly forward?: Axis;
    readonly state?: OrientationState;
  };
}

export function saveGyro({ estimator, readings }: TrackedGyro): GyroCheckpoint {
  const { errors, rest, orientation, calibrating, maxBias } = estimator;
  const slopeAbout = (axis: number): number => (axis === errors.slopeAxis ? errors.slope : 0);
  const bias: BiasState = {
    bias: errors.bias.toTriple(),
    slope: [slopeAbout(0), slopeAbout(1), slopeAbout(2)],
    covariance: [errors.biasError ** 2, 0, errors.slopeVariance],
    trust: calibrating ? "none" : rest.restedSeconds > 0 ? "confirmed" : "saved",
    noise: readings.stuck.noise,
    restNoise: Math.sqrt(rest.noise),
    restedSeconds: calibrating ? 0 : rest.restedSeconds,
  };
  if (!orientation) return { maxBias, bias };
  const { scale, mounting } = orientation;
  const state = orientation.save(estimator.output.adjustment);
  return { maxBias, bias, imu: { scale, up: mounting.upAxis, forward: mounting.forwardAxis, state } };
}

export function loadGyro({ estimator, readings }: TrackedGyro, { bias, imu }: GyroCheckpoint): void {
  const { errors, orientation } = estimator;
  errors.bias = new Vector(...bias.bias);
  if (orientation && imu?.state) {
    const [x, y, z] = imu.state.errors;
    orientation.load(imu.state);
    errors.bias.addScaled({ x, y, z }, DEGREES_PER_RADIAN);
    errors.setVerticalAxis(orientation.mounting.verticalAxis);
    estimator.output.adjustment = 0;
  }
  errors.slope = bias.slope[errors.slopeAxis];
  estimator.rest.noise = (bias.restNoise ?? REST.noise) ** 2;
  const hasRested = bias.trust === "first" || bias.trust === "confirmed";
  estimator.restart({
    biasError: Math.sqrt(bias.covariance[0]),
    slopeVariance: Math.abs(bias.covariance[2]),
    calibrating: bias.trust === "none",
    restedSeconds: bias.restedSeconds ?? (hasRested ? LONG_REST : 0),
  });
  readings.stuck.restart(bias.noise);
}
