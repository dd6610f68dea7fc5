import { type Clock, TICK_MS, TICK_SECONDS, type Timer } from "../../core/clock.js";
import type { Measurement } from "../../odometry/measurement.js";
import type { Enabling } from "../driving/enabling.js";
import type { Job } from "../../core/job.js";
import { savePose, type TickState } from "../tick-state.js";
import type { Tick } from "../tick.js";
import type { Checkpointer, Recording } from "./checkpointer.js";
import { encodeFrame, FrameType } from "./frames.js";
import type { Outbox } from "./outbox.js";
import { FixFrame, microsecondsOf, RawFrame } from "./stream-frames.js";

/** Messages in the outbox, beyond which a checkpoint cannot have its exact place. */
const MAX_MESSAGES = 6;
/** The checkpoint, its state and the state's sensors are each written a key at a time. */
const STATE_DEPTH = 3;

/** What a recording is made of: a checkpoint, then every tick's sample, with fixes and checkpoints in their places. */
export class RawStream implements Recording {
  readonly #clock: Clock;
  readonly #tick: Tick;
  readonly #enabling: Enabling;
  readonly #outbox: Outbox;
  readonly #checkpointer: Checkpointer;
  readonly #fixFrame = new FixFrame();
  #frame: RawFrame;
  #hasStarted = false;
  #timer: Timer | undefined;
  /** Set from a tick until its sample has been sent. */
  #unsentAngle: number | undefined;
  /** The last pose that has a place, until its encoding starts. */
  #pose: { sequence: number; microseconds: number; state: TickState } | undefined;
  /** The pose was set when the outbox was full. */
  #owesPose = false;

  constructor(clock: Clock, tick: Tick, enabling: Enabling, outbox: Outbox, checkpointer: Checkpointer) {
    this.#clock = clock;
    this.#tick = tick;
    this.#enabling = enabling;
    this.#outbox = outbox;
    this.#checkpointer = checkpointer;
    this.#frame = new RawFrame(tick, enabling, { names: 0, period: TICK_SECONDS });
    checkpointer.add(this);
  }

  useNames(names: number): void {
    this.#frame = new RawFrame(this.#tick, this.#enabling, { names, period: TICK_SECONDS });
  }

  /** Sends the last tick's, if it has not gone. It must go before the next tick, or any change to the state. */
  sendSample(): void {
    const angle = this.#unsentAngle;
    if (angle === undefined) return;
    this.#unsentAngle = undefined;
    this.#outbox.stream(this.#frame.write(this.#tick, this.#outbox.nextSequence(), angle));
  }

  stop(): void {
    this.#timer?.cancel();
    this.#checkpointer.remove(this);
  }

  wake(): void {
    this.#outbox.worker.wake();
  }

  noteSample(): void {
    if (!this.#hasStarted) return;
    this.#unsentAngle = this.#tick.positioner.inertial.getAngle();
    // Started from a tick, the timer comes just after each one, so that no tick is the longer for its sample.
    this.#timer ??= this.#clock.repeat(() => (this.#owesPose ? this.notePose() : this.sendSample()), TICK_MS);
  }

  noteFix(fix: Measurement): void {
    if (!this.#hasStarted) return;
    this.sendSample();
    this.#outbox.stream(this.#fixFrame.write(this.#tick, this.#outbox.nextSequence(), fix));
  }

  /** Poses that are set one straight after another share a checkpoint. */
  notePose(): void {
    this.sendSample();
    this.#owesPose = false;
    if (this.#pose?.sequence === this.#outbox.sequence) this.#pose.state = savePose(this.#tick);
    else if (this.#outbox.messageCount >= MAX_MESSAGES) this.#owesPose = true;
    else {
      this.#pose = { ...this.#stamp(), state: savePose(this.#tick) };
      this.#outbox.sendLater(this.#encodePose(this.#pose));
    }
  }

  /** Another client's recording can bring one on when there is no room for it. The gap makes this client ask again. */
  noteState(state: TickState): void {
    const checkpoint = { ...this.#stamp(), state };
    this.#hasStarted = true;
    this.#owesPose = false;
    if (this.#outbox.messageCount >= MAX_MESSAGES) this.#outbox.dropped++;
    else this.#outbox.sendLater(encodeFrame(FrameType.checkpoint, checkpoint, STATE_DEPTH));
  }

  /** A checkpoint takes a sequence number, so that a recorder can tell when one is lost. */
  #stamp(): { sequence: number; microseconds: number } {
    return { sequence: this.#outbox.nextSequence(), microseconds: microsecondsOf(this.#tick) };
  }

  *#encodePose(checkpoint: object): Job<Uint8Array> {
    if (this.#pose === checkpoint) this.#pose = undefined;
    return yield* encodeFrame(FrameType.checkpoint, checkpoint);
  }
}
