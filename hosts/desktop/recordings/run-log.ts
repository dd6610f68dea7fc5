import { type Pose, toWpilibPose, type WpilibPose } from "../../../modules/index.js";
import type { Row } from "./recording.js";
import type { Replay } from "./replay.js";
import { rotate } from "./rotate.js";
import { TruePose } from "./score.js";
import type { UserCells } from "./user-columns.js";
import { Wpilog } from "./wpilog.js";

/** Where on the field the run starts, in WPILib's axes: metres, and counter-clockwise degrees. */
export interface FieldStart {
  readonly startX: number;
  readonly startY: number;
  readonly startRotation: number;
}

/** A replayed run as the entries of a WPILOG file. */
export class RunLog {
  readonly #log = new Wpilog();
  readonly #truePose = new TruePose();
  readonly #start: FieldStart;
  #startTime: number | undefined;
  #status = "";
  #enabled: boolean | undefined;

  constructor(start: FieldStart) {
    this.#start = start;
  }

  /** Call after the row's tick. */
  add(row: Row, { tick, imu, hasWheels }: Replay): void {
    const log = this.#log;
    const { positioner } = tick;
    this.#startTime ??= row.time;
    log.timestamp = Math.round((row.time - this.#startTime) * 1e6);
    log.pose("/Reckon/Pose", this.#onField(positioner.getPose()));
    log.double("/Reckon/HeadingDegreesCW", positioner.inertial.heading());
    log.double("/Reckon/RateDegreesPerSecondCW", positioner.getRate());
    const uncertainty = positioner.getUncertainty();
    log.double("/Reckon/HeadingSdDegrees", uncertainty.heading);
    if (hasWheels) {
      const { major, minor, direction } = positioner.getErrorEllipse();
      const { rotation } = this.#onField({ x: 0, y: 0, heading: direction });
      log.double("/Reckon/PositionSdMetres", uncertainty.position);
      log.double("/Reckon/Ellipse/MajorMetres", major);
      log.double("/Reckon/Ellipse/MinorMetres", minor);
      log.double("/Reckon/Ellipse/RotationRadians", rotation);
    }
    if (imu) {
      const [pitch, roll] = [imu.getPitch(), imu.getRoll()];
      log.double("/Reckon/PitchDegrees", pitch);
      log.double("/Reckon/RollDegrees", roll);
    }
    const status = tick.health.status(tick.time);
    if (status !== this.#status) log.string("/Reckon/Status", status);
    this.#status = status;
    const { x, y, angle } = this.#truePose.of(row);
    if (!Number.isNaN(x + y + angle)) log.pose("/Reckon/TruePose", this.#onField({ x, y, heading: angle }));
    this.#addUserCells(row.user);
  }

  /** The bytes that have been added since the last call. */
  take(): Buffer {
    return this.#log.take();
  }

  #addUserCells({ published, tunables, log: line, enabled = this.#enabled }: UserCells): void {
    const log = this.#log;
    if (enabled !== undefined && enabled !== this.#enabled) log.boolean("/Reckon/Enabled", enabled);
    this.#enabled = enabled;
    for (const [name, value] of tunables) log.double(`/Reckon/Tunables/${name}`, value);
    for (const [name, value] of published) log.double(`/Reckon/Published/${name}`, value);
    if (line) log.string("/Reckon/Log", `${line.level}: ${line.text}`);
  }

  #onField(pose: Pose): WpilibPose {
    const { startX, startY, startRotation } = this.#start;
    const { x, y, rotation } = toWpilibPose({ ...pose, heading: pose.heading - startRotation });
    const turned = rotate(x, y, startRotation);
    return { x: startX + turned.x, y: startY + turned.y, rotation };
  }
}
