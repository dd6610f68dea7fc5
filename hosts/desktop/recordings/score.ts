/** Errors against a recording's truth. The method is in docs/accuracy.md. */
import { type Quaternion, shortestTurn } from "../../../modules/index.js";
import { DEGREES_PER_RADIAN } from "../../../modules/sensors/angles.js";
import type { Recording, Row } from "./recording.js";
import { replayAll, type ReplayOptions } from "./replay.js";
import { rotate } from "./rotate.js";

/** A six-axis heading has no natural zero, so it is taken from this many rows. */
const ALIGNMENT_ROWS = 100;
export const DEFAULT_ORIENTATION_FROM = 8;

export interface Estimate {
  readonly angle: number;
  readonly position?: { readonly x: number; readonly y: number };
  readonly quaternion?: Quaternion;
}

/** RMS degrees and metres; `undefined` where the recording has no truth. */
export interface Score {
  readonly heading: number | undefined;
  readonly tilt: number | undefined;
  readonly position: number | undefined;
}

class Rms {
  #squares = 0;
  #count = 0;

  add(error: number): void {
    if (Number.isNaN(error)) return;
    this.#squares += error * error;
    this.#count++;
  }

  get value(): number | undefined {
    return this.#count === 0 ? undefined : Math.sqrt(this.#squares / this.#count);
  }
}

/** A recording's true pose, as seen from where the robot was at the first row. */
export class TruePose {
  #start: { x: number; y: number; angle: number } | undefined;

  of(row: Row): { x: number; y: number; angle: number } {
    const start = (this.#start ??= { x: row.true_x || 0, y: row.true_y || 0, angle: row.true_angle || 0 });
    const { x, y } = rotate(row.true_x - start.x, row.true_y - start.y, start.angle);
    return { x, y, angle: row.true_angle - start.angle };
  }
}

export class Scorer {
  readonly #from: number | undefined;
  readonly #truth = new TruePose();
  readonly #heading = new Rms();
  readonly #yaw = new Rms();
  readonly #tilt = new Rms();
  readonly #position = new Rms();
  readonly #firstYaws: number[] = [];
  #yawZero: number | undefined;
  #startTime: number | undefined;

  /** Rows count from `from` seconds after the first. */
  constructor(from?: number) {
    this.#from = from;
  }

  add(row: Row, estimate: Estimate): void {
    this.#startTime ??= row.time;
    const elapsed = row.time - this.#startTime + 1e-6;
    const truth = this.#truth.of(row);
    const { position, quaternion } = estimate;
    if (elapsed >= (this.#from ?? 0)) {
      this.#heading.add(shortestTurn(truth.angle, estimate.angle));
      if (position) this.#position.add(Math.hypot(position.x - truth.x, position.y - truth.y));
    }
    if (quaternion && elapsed >= (this.#from ?? DEFAULT_ORIENTATION_FROM))
      this.#addOrientation(row, quaternion);
  }

  finish(): Score {
    this.#align();
    return {
      heading: this.#yaw.value ?? this.#heading.value,
      tilt: this.#tilt.value,
      position: this.#position.value,
    };
  }

  #addOrientation({ true_qw: w, true_qx: x, true_qy: y, true_qz: z }: Row, q: Quaternion): void {
    const length = Math.hypot(w, x, y, z);
    if (!(length > 0)) return;
    const errorW = (q.w * w + q.x * x + q.y * y + q.z * z) / length;
    const errorZ = (q.z * w - q.w * z - q.x * y + q.y * x) / length;
    this.#tilt.add(2 * DEGREES_PER_RADIAN * Math.acos(Math.min(Math.hypot(errorW, errorZ), 1)));
    const yaw = 2 * Math.atan2(errorZ, errorW);
    if (this.#yawZero !== undefined) this.#yaw.add(shortestTurn(this.#yawZero, yaw * DEGREES_PER_RADIAN));
    else if (this.#firstYaws.push(yaw) === ALIGNMENT_ROWS) this.#align();
  }

  #align(): void {
    const yaws = this.#firstYaws.splice(0);
    const sum = (part: (yaw: number) => number): number => yaws.reduce((total, yaw) => total + part(yaw), 0);
    const zero = (this.#yawZero ??= DEGREES_PER_RADIAN * Math.atan2(sum(Math.sin), sum(Math.cos)));
    for (const yaw of yaws) this.#yaw.add(shortestTurn(zero, yaw * DEGREES_PER_RADIAN));
  }
}

export interface ScoreOptions extends ReplayOptions {
  readonly skipRows?: number;
  readonly from?: number;
}

export async function scoreRecording(recording: Recording, options: ScoreOptions): Promise<Score> {
  const scorer = new Scorer(options.from);
  await replayAll(recording, options, (row, { angle, hasWheels, imu, tick }) => {
    scorer.add(row, {
      angle,
      position: hasWheels ? tick.positioner.getPose() : undefined,
      quaternion: imu?.getQuaternion(),
    });
  });
  return scorer.finish();
}
