import type { Job } from "../../core/job.js";
import type { Measurement } from "../../odometry/measurement.js";
import { loadTick, saveTick, type TickState } from "../tick-state.js";
import type { Tick } from "../tick.js";

const TRIES_IN_TWO_SLICES = 2;

export interface Checkpoint {
  readonly sequence: number;
  readonly microseconds: number;
  readonly state: TickState;
}

/** A raw stream, in which checkpoints and fixes take their places among the samples. */
export interface Recording {
  /** The sensors have been read, and the robot's own code has not yet run. */
  noteSample(): void;
  sendSample(): void;
  notePose(): void;
  noteFix(fix: Measurement): void;
  noteState(state: TickState): void;
  /** The whole state has become due. */
  wake(): void;
}

/** Tells recordings what they cannot work out from the samples: the state at their start, and what is set or fixed later. */
export class Checkpointer {
  /** Set from when a recording starts, or the calibration changes, until the whole state is taken. */
  isDue = false;

  readonly #tick: Tick;
  readonly #listener = (): void => {
    const recordings = this.#recordings;
    for (let index = 0; index < recordings.length; index++) recordings[index].noteSample();
  };
  #recordings: readonly Recording[] = [];
  /** Times that something has been set or fixed. */
  #changes = 0;

  constructor(tick: Tick) {
    this.#tick = tick;
  }

  add(recording: Recording): void {
    this.isDue = true;
    this.#use([...this.#recordings, recording]);
  }

  remove(recording: Recording): void {
    this.#use(this.#recordings.filter((other) => other !== recording));
  }

  /** Sends any sample that is still unsent, before a tick or a checkpoint replaces it. */
  flush(): void {
    const recordings = this.#recordings;
    for (let index = 0; index < recordings.length; index++) recordings[index].sendSample();
  }

  /**
   * The state is a summary, so the robot loads what it has saved: then it and its replay go on from the same one.
   * Each takes a slice, unless the robot keeps changing between the two.
   */
  *take(): Job {
    const tick = this.#tick;
    for (let tries = 1; this.isDue; tries++) {
      const { time } = tick;
      const changes = this.#changes;
      const state = saveTick(tick);
      if (tries <= TRIES_IN_TWO_SLICES) yield;
      // Another link may have taken it meanwhile.
      if (this.isDue && tick.time === time && this.#changes === changes) this.#load(state);
    }
  }

  #load(state: TickState): void {
    const { gyro } = this.#tick;
    const { onSet } = gyro;
    this.flush();
    this.isDue = false;
    gyro.onSet = undefined;
    loadTick(this.#tick, state);
    gyro.onSet = onSet;
    for (const recording of this.#recordings) recording.noteState(state);
  }

  #use(recordings: readonly Recording[]): void {
    const tick = this.#tick;
    const isUsed = recordings.length > 0;
    const others = tick.listeners.filter((listener) => listener !== this.#listener);
    this.#recordings = recordings;
    // It goes first, so that a sample has the tick's own angle and not one that the robot's code has set.
    tick.listeners = isUsed ? [this.#listener, ...others] : others;
    tick.gyro.onSet = isUsed ? (what): void => this.#noteSet(what) : undefined;
    tick.positioner.onMeasurement = isUsed ? (fix): void => this.#noteFix(fix) : undefined;
  }

  #noteSet(what: "pose" | "calibration"): void {
    this.#changes++;
    if (what === "calibration") this.isDue = true;
    this.#recordings.forEach((recording) => (this.isDue ? recording.wake() : recording.notePose()));
  }

  #noteFix(fix: Measurement): void {
    this.#changes++;
    this.#recordings.forEach((recording) => recording.noteFix(fix));
  }
}
