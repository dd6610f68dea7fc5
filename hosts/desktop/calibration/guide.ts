import { setTimeout as sleep } from "node:timers/promises";
import type { Triple } from "../../../modules/heading/vector.js";
import type { Reading } from "../../../modules/robot/link/commands.js";
import { RADIANS_PER_DEGREE } from "../../../modules/sensors/angles.js";
import type { RobotClient } from "../serial/robot-client.js";
import { Implausible, type Move, moveBetween } from "./measurements.js";
import { instructionFor, type Operator, type Task } from "./operator.js";

/** Each reading costs the robot time, and a person needs no more than this. */
const PROGRESS_MS = 500;
const WAIT_POLL_MS = 250;
const WAIT_TIMEOUT_MS = 30_000;
/** Degrees between two polls within which the correction that follows a stop has been paid. */
const SETTLED = 0.01;
/** Degrees between two polls within which the tilt has settled. */
const TILT_SETTLED = 0.02;
const DIAL_READINGS = 5;

export interface Display {
  say(line: string): void;
  /** Replaces the last progress line. Where there is none to show, the robot is not read during a task. */
  progress?(line: string): void;
}

/** Degrees that each of the robot's dials read, at both ends of one dial's travel. */
export type Sweep = Readonly<Record<"first" | "last", readonly number[]>>;

function hasAngleSettled(now: Reading, last: Reading): boolean {
  return Math.abs(now.gyroAngle - last.gyroAngle) < SETTLED;
}

function hasTiltSettled(now: Reading, last: Reading): boolean {
  const changes = now.vertical?.map((part, axis) => part - (last.vertical?.[axis] ?? NaN)) ?? [];
  return Math.hypot(...changes) < TILT_SETTLED * RADIANS_PER_DEGREE;
}

/** Has the operator do a task, shows how it is going, and reads the robot. */
export class Guide {
  /** Goes up whenever the robot is found to have started afresh. */
  restarts = 0;

  readonly #client: RobotClient;
  readonly #operator: Operator;
  readonly #display: Display;
  /** The robot's own, at the last reading. */
  #time = 0;

  constructor(client: RobotClient, operator: Operator, display: Display) {
    this.#client = client;
    this.#operator = operator;
    this.#display = display;
    client.on("hello", () => this.restarts++);
  }

  async read(): Promise<Reading> {
    const reading = await this.#client.request<Reading>("read");
    // A hello can be lost to noise, or with a connection.
    if (reading.time < this.#time) this.restarts++;
    this.#time = reading.time;
    return reading;
  }

  async ask(task: Task, describe?: (now: Reading) => string): Promise<void> {
    const display = this.#display;
    display.say(instructionFor(task));
    const done = this.#operator.perform(task).then(() => true);
    // A reading may fail first, and then nothing awaits this.
    done.catch(() => undefined);
    while (!(await Promise.race([done, sleep(PROGRESS_MS, false)]))) {
      if (describe && display.progress) display.progress(describe(await this.read()));
    }
  }

  /** Asks for a move that starts from the reading `before`. */
  askToMove(task: Task, before: Reading): Promise<void> {
    return this.ask(task, (now) => {
      const { turn, counts } = moveBetween(before, now);
      if (task.kind === "turn") return `${Math.abs(turn / 360).toFixed(2)} of ${Math.abs(task.turns)} turns`;
      return task.kind === "spin" ? `${turn.toFixed(0)}°` : `counts ${counts.join(", ")}`;
    });
  }

  /** A move from rest to rest, with no fault in between. */
  async measure(task: Task): Promise<Move> {
    const before = await this.#atRest();
    const restarts = this.restarts;
    await this.askToMove(task, before);
    const after = await this.#atRest();
    if (this.restarts !== restarts) throw new Implausible("the robot restarted during the move");
    for (const fault of ["saturations", "disconnects", "stuck"] as const) {
      if (after.health.faults[fault] === before.health.faults[fault]) continue;
      throw new Implausible(
        fault === "saturations"
          ? "the turn was too fast for the gyro"
          : "the gyro dropped out during the move",
      );
    }
    return moveBetween(before, after);
  }

  async sweep(index: number, name: string): Promise<Sweep> {
    const first = await this.#readDials({ kind: "dial", index, name, end: "first" });
    const last = await this.#readDials({ kind: "dial", index, name, end: "last" });
    return { first, last };
  }

  /** Which way is up, in an IMU's own axes. */
  async readVertical(): Promise<Triple | undefined> {
    return (await this.#atRest(hasTiltSettled)).vertical;
  }

  async #atRest(hasSettled = hasAngleSettled): Promise<Reading> {
    const reading = await this.waitFor((now, last) => {
      if (now.atRest && last.atRest && hasSettled(now, last)) return true;
      // A wheel's fault is no reason to stop: calibration is what mends a reversed one.
      const { error, source } = now.health;
      if (error && source !== "gyro") throw new Implausible(String(error));
      return false;
    });
    if (reading) return reading;
    throw new Implausible("the robot did not come to rest; let go of it and stop its motors");
  }

  /** Reads the robot until `isReady`, which is also given the reading before. `undefined` if that takes too long. */
  async waitFor(isReady: (now: Reading, last: Reading) => boolean): Promise<Reading | undefined> {
    const deadline = performance.now() + WAIT_TIMEOUT_MS;
    let last = await this.read();
    while (performance.now() < deadline) {
      await sleep(WAIT_POLL_MS);
      const now = await this.read();
      if (isReady(now, last)) return now;
      this.#display.progress?.("waiting for the robot to be still");
      last = now;
    }
    return undefined;
  }

  async #readDials(task: Task & { kind: "dial" }): Promise<number[]> {
    await this.ask(task, (now) => `${now.dialAngles[task.index].toFixed(1)}°`);
    const readings: Reading[] = [];
    while (readings.length < DIAL_READINGS) readings.push(await this.read());
    const meanOf = (index: number): number =>
      readings.reduce((sum, { dialAngles }) => sum + dialAngles[index], 0) / DIAL_READINGS;
    return readings[0].dialAngles.map((_, index) => meanOf(index));
  }
}
