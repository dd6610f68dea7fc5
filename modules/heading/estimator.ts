import { finish, type Job, resume } from "../core/job.js";
import type { GyroSample } from "../sensors/gyro-sample.js";
import { BiasEvidence } from "./bias-evidence.js";
import { type Block, BlockAverager, BLOCKS_IN_A_RATE } from "./block-averager.js";
import { GyroErrors } from "./gyro-errors.js";
import { HeadingOutput } from "./heading-output.js";
import type { Orientation } from "./orientation/orientation.js";
import { type Circumstances, RestDetector } from "./rest-detector.js";
import { SpikeFilter } from "./spike-filter.js";
import { ALL_STATES, SINGLE_AXIS_STATES } from "./states.js";
import { GYRO, REST } from "./tuning.js";
import { type Axes, type Triple, Vector } from "./vector.js";
import { noWheels, type WheelEvidence, type WheelMotion } from "./wheel-evidence.js";
import { FilterWindow } from "./filter-window.js";

const NO_TURN = Object.freeze(new Vector());
const X_AXIS = Object.freeze(new Vector(1, 0, 0));
const Y_AXIS = Object.freeze(new Vector(0, 1, 0));
const Z_AXIS = Object.freeze(new Vector(0, 0, 1));

/** Where a new filter starts from. */
export interface Start {
  /** Deg/s: one standard deviation. */
  readonly biasError: number;
  readonly slopeVariance?: number;
  readonly calibrating: boolean;
  readonly restedSeconds: number;
}

/**
 * Turns a gyro's readings into clockwise degrees about the vertical. docs/filter.md has the equations.
 *
 *     each reading:  undo spikes -> integrate -> hold at rest, ease in corrections -> output.angle
 *     each block:    mean rate -> rest detector -> evidence of the bias
 *     each window:   predict -> observe -> correct
 */
export class Estimator {
  readonly output = new HeadingOutput();
  readonly errors: GyroErrors;
  readonly rest: RestDetector;
  /** An IMU has one. A single-axis gyro's z axis is taken to be the vertical. */
  readonly orientation: Orientation | undefined;
  readonly maxBias: number;
  /** Until the bias has been measured, or given. */
  calibrating = true;
  /** Degrees squared, as of the last block. It leaves out outages, whose cost depends on what stood in. */
  variance = 0;
  /** The same, from before the last `rezero`. */
  unmendedVariance = 0;
  /** Whether there were wheels in the last block that could stand in for the gyro. */
  hasWheels = false;

  readonly #spikes = new SpikeFilter();
  readonly #blocks = new BlockAverager();
  #wheels = noWheels();
  #evidence = new BiasEvidence();
  /** The slow work under way. Each reading takes one step of it, and a block's goes before a window's. */
  #blockJob: Job | undefined;
  #windowJob: Job | undefined;
  #window = new FilterWindow();
  #secondsSinceSet = 0;
  /** Degrees that a doubtful first rest may have cost. They stand until the filter has weighed a longer one. */
  #swingError = 0;

  constructor(maxBias: number, orientation?: Orientation) {
    this.maxBias = maxBias;
    this.orientation = orientation;
    this.errors = new GyroErrors(orientation?.up ?? Z_AXIS);
    this.rest = new RestDetector(maxBias);
    this.recalibrate();
  }

  /** What the wheels have done since the last call. */
  addWheels(wheels: WheelEvidence): void {
    const sum = this.#wheels;
    if (wheels.motion !== sum.motion) {
      if (wheels.motion !== "moving") this.#blocks.hurry();
      if (sum.motion !== "moving") sum.motion = wheels.motion;
    }
    sum.measuresTurn ||= wheels.measuresTurn;
    // Once there has been a rest, their turn has nothing to teach.
    if (this.rest.restedSeconds > 0) return;
    sum.turn += wheels.turn;
    sum.turnPerMismatch += wheels.turnPerMismatch;
  }

  /** Takes a reading that stands for `seconds`. */
  update(sample: GyroSample, seconds: number): void {
    const { errors, orientation } = this;
    const rates = this.#spikes.filter(sample, seconds);
    const turn = orientation
      ? orientation.integrate(rates, errors.bias, sample, seconds)
      : this.#integrateZ(rates, seconds);
    this.output.add(turn, seconds, errors.biasError);
    if (orientation?.isCycleDue) this.#endCycle();
    if (this.#blocks.add(rates, seconds)) this.#endBlock(sample.temperature);
    else if (this.#blockJob) this.#blockJob = resume(this.#blockJob);
    else if (this.#windowJob) this.#windowJob = resume(this.#windowJob);
  }

  /** Takes a reading that also makes up for `extra` degrees of a gap. Those are eased in. */
  catchUp(sample: GyroSample, extra: number): void {
    this.#spikes.restart();
    this.update(sample, sample.seconds);
    this.output.defer(extra);
  }

  /** `seconds` have passed with no reading. */
  lose(seconds: number): void {
    this.#blockJob = undefined;
    this.rest.interrupt();
    this.#spikes.restart();
    this.#blocks.restart();
    this.#wheels = noWheels();
    this.#evidence.interrupt();
    this.output.release();
    this.orientation?.lose(seconds);
    this.#window.addOutage(seconds);
  }

  /** Clockwise deg/s. */
  rateOf(sample: GyroSample): number {
    const { bias } = this.errors;
    return this.orientation ? this.orientation.rateOf(sample, bias) : bias.z - sample.latestZ;
  }

  /** Counter-clockwise deg/s. */
  get verticalBias(): number {
    return this.errors.bias.dot(this.errors.up);
  }

  /** A fix has corrected the heading, so only this share of its error is left. With 0, it has been set. */
  discountHeading(kept: number): void {
    this.errors.discountYaw(kept);
    this.variance *= kept ** 2;
    this.unmendedVariance *= kept ** 2;
    this.#secondsSinceSet *= kept;
    this.#swingError *= kept;
    this.#window.yawNoise *= kept ** 2;
    if (kept === 0) this.output.forget();
  }

  /** The gyro's own angle has been reset. An Inertial's has not, and can no longer be mended. */
  rezero(): void {
    const variance = this.unmendedVariance + this.variance + this.output.pending ** 2;
    this.discountHeading(0);
    this.unmendedVariance = variance;
  }

  /** Learns the bias afresh from the next rest, and uses the old one until then. */
  recalibrate(): void {
    this.restart({ biasError: Infinity, calibrating: true, restedSeconds: 0 });
  }

  /** Starts from a stored bias. */
  restore(bias: Triple): void {
    this.errors.bias = new Vector(...bias);
    this.restart({ biasError: GYRO.storedBiasError, calibrating: false, restedSeconds: 0 });
  }

  /** The gyro's readings will be `factor` times what they were. */
  rescale(factor: number): void {
    const { errors, rest, calibrating } = this;
    errors.bias = errors.bias.times(factor);
    errors.slope = 0;
    rest.noise *= factor ** 2;
    const biasError = errors.biasError * (calibrating ? 1 : factor);
    this.restart({ biasError, calibrating, restedSeconds: rest.restedSeconds });
  }

  /** Keeps the estimates, and starts all else again. */
  restart({ biasError, slopeVariance, calibrating, restedSeconds }: Start): void {
    this.calibrating = calibrating;
    this.errors.restart(Math.min(biasError, this.maxBias / GYRO.maxBiasSigmas), slopeVariance);
    this.rest.restart(restedSeconds);
    this.output.takeSeconds();
    this.output.setHolding(restedSeconds === 0);
    this.#spikes.restart();
    this.#blocks.restart();
    this.#wheels = noWheels();
    this.#evidence = new BiasEvidence();
    this.#blockJob = undefined;
    this.#windowJob = this.#startFilter();
    this.#window = new FilterWindow();
    this.#secondsSinceSet = this.#swingError = 0;
    this.variance = this.errors.yawError ** 2;
  }

  /** Returns the clockwise turn. */
  #integrateZ(rates: Axes, seconds: number): number {
    const { bias, yaw } = this.errors;
    const turn = (rates.z - bias.z) * seconds;
    yaw.toScale.z += turn;
    return -turn;
  }

  /** Brings the attitude, and what the gyro's errors have done to the yaw, up to the last reading. */
  #endCycle(): void {
    const { errors, output } = this;
    const cycle = this.orientation?.endCycle();
    if (cycle) output.add(cycle.missedTurn, 0, errors.biasError);
    errors.yaw.add(errors.up, cycle?.turn ?? NO_TURN, output.takeSeconds());
  }

  #endBlock(temperature: number): void {
    // A log with few readings a second has too few to resume a job to its end.
    if (this.#blockJob) finish(this.#blockJob);
    const wheels = this.#wheels;
    // Before the first rest, even a rolling block has something to say of the bias.
    const block = this.#blocks.close(wheels.motion === "moving" && this.rest.restedSeconds > 0);
    this.#wheels = noWheels();
    this.#blockJob = this.#runBlock(block, wheels, this.#spikes.takeSteps(), temperature);
  }

  /** `steps` is the sum of the squared steps from each of the block's readings to the next. */
  *#runBlock(block: Block, wheels: WheelEvidence, steps: number, temperature: number): Job {
    const { errors, orientation, rest } = this;
    const { seconds, readings } = block;
    this.#endCycle();
    if (orientation) yield;
    const gravity = orientation?.endBlock(wheels.motion, rest.resting, errors) ?? Z_AXIS;
    if (orientation) yield;
    // A step has twice the variance of a reading.
    const whiteNoise = steps / (2 * (orientation ? 3 : 1) * BLOCKS_IN_A_RATE * readings ** 2);
    this.#findRest(block, { wheels: wheels.motion, gravity, swaying: this.#evidence.isSwaying, whiteNoise });
    yield;

    this.hasWheels = wheels.measuresTurn;
    this.#evidence.add(block, rest, wheels, errors);
    this.#window.addBlock(seconds, rest, this.output.holding);
    this.#secondsSinceSet += seconds;
    const isDoubtful = rest.isDoubtful && !rest.resting && wheels.motion === "unknown";
    if (isDoubtful) this.#swingError = REST.swingRate * this.#secondsSinceSet;
    this.variance = errors.yawError ** 2 + this.#swingError ** 2;
    this.#endWindowIfDue(wheels.motion, temperature);
  }

  #findRest(block: Block, circumstances: Circumstances): void {
    const { output, rest } = this;
    const wasResting = rest.resting;
    rest.update(block, circumstances, this.errors);
    if (rest.resting && wasResting && output.holding) output.confirmRest();
    else if (rest.resting) output.setHolding(true);
    else if (!rest.presumesRest) output.release();
    this.#window.restChanged ||= rest.resting !== wasResting;
  }

  #endWindowIfDue(wheels: WheelMotion, temperature: number): void {
    const window = this.#window;
    const isFull = window.isFull(this.rest, wheels, this.calibrating);
    if (isFull && this.#windowJob) finish(this.#windowJob);
    else if (this.#windowJob || !(isFull || window.restChanged)) return;
    this.#window = new FilterWindow();
    this.#windowJob = this.#runWindow(window, temperature);
  }

  *#startFilter(): Job {
    yield;
    this.errors.startFilter(this.orientation ? ALL_STATES : SINGLE_AXIS_STATES);
    yield;
    this.orientation?.restart(this.errors.kalman);
  }

  *#runWindow({ yawNoise, biasDrift }: FilterWindow, temperature: number): Job {
    const { errors, orientation } = this;
    if (orientation) yield* orientation.predict(errors.kalman, this.rest.resting);
    yield* errors.predict(yawNoise, biasDrift, temperature);

    const axes = orientation ? [Z_AXIS, X_AXIS, Y_AXIS] : [Z_AXIS];
    const { observations, overturned } = this.#evidence.take(errors, axes);
    if (overturned) errors.doubtBias(this.maxBias, this.#secondsSinceSet);
    yield;
    for (const observation of observations) yield* errors.kalman.observe(observation);
    if (orientation) yield* orientation.observe(errors.kalman);

    this.#endCycle();
    yield;
    yield* this.#correct();
  }

  *#correct(): Job {
    const { errors } = this;
    errors.yaw.toBias.addScaled(errors.up, this.output.takeSeconds());
    const correction = errors.correct();
    this.output.correct(correction.turn, correction.bias.dot(errors.up));
    if (errors.biasError < GYRO.calibrated || this.#evidence.hasRested) this.calibrating = false;
    if (!this.rest.isDoubtful && !this.#window.restChanged) this.#swingError = 0;
    this.variance = errors.yawError ** 2 + this.#swingError ** 2;
    yield;
    this.orientation?.correct(errors.kalman.state, correction);
    // All that the filter found is in the estimates now, which leaves it no error to report.
    errors.kalman.state.fill(0);
  }
}
