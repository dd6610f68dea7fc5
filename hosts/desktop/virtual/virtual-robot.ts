import { checkFinite, checkNumber, checkOptions, checkSection } from "../../../modules/core/checks.js";
import type { Host } from "../../../modules/core/host.js";
import type { Pose } from "../../../modules/odometry/pose.js";
import { GEOMETRY_KEYS, type WheelGeometry } from "../../../modules/odometry/wheel-geometry.js";
import type { RobotConfig } from "../../../modules/robot/config/config-types.js";
import { parseConfig } from "../../../modules/robot/config/config.js";
import { checkStart, parseVirtual } from "../../../modules/robot/config/motor-config.js";
import { RADIANS_PER_DEGREE, toHeading } from "../../../modules/sensors/angles.js";
import { BOARD_KEYS, MockBoard, type MockBoardOptions } from "../mock/mock-board.js";
import { Body } from "./body.js";
import { Dials, type DialWiring } from "./dials.js";
import { Drivetrain } from "./drivetrain.js";
import { type GyroFlaws, gyroFlaws } from "./gyro-flaws.js";
import type { VirtualMounting } from "./imu-mounting.js";
import { InertialSensors } from "./inertial-sensors.js";
import { Random } from "./random.js";

const MAX_STEP_SECONDS = 0.015;

export interface VirtualRobotOptions extends Omit<MockBoardOptions, "lateness" | "chip"> {
  /** The same config that the firmware is given. It says what is wired where. */
  config: unknown;
  seed?: number;
  /** Where it stands at first, in place of the config's `virtual.start`. The firmware is not told. */
  start?: Partial<Pose>;
  /** Unless given, a bias of 0.8, noise of 0.11, and the config's full-turn readings. */
  gyro?: Partial<GyroFlaws>;
  /** How an IMU is really mounted, and what the wheels are really like, where that differs from the config. */
  mounting?: VirtualMounting;
  wheels?: readonly Partial<VirtualWheel>[];
  dials?: readonly DialWiring[];
  /** Seconds by which a timer may be late. 0.001 unless given. */
  jitter?: number;
}

/** What a wheel is really like. Each can be changed while the robot runs. */
export interface VirtualWheel extends Required<WheelGeometry> {
  /** Its encoder gives no counts. */
  unplugged: boolean;
}

export interface Motion {
  /** M/s, along the floor or the slope. */
  forward?: number;
  right?: number;
  /** Clockwise deg/s. */
  turn?: number;
}

export interface Truth {
  readonly x: number;
  readonly y: number;
  readonly angle: number;
  readonly heading: number;
  readonly rate: number;
  readonly pitch: number;
}

/**
 * A seeded robot on a MockBoard. It follows the motor pins that a config names, moves its chip models and other
 * pins, and knows the truth.
 */
export class VirtualRobot {
  readonly board: MockBoard;
  /** `restart` replaces it. */
  host: Host;
  readonly gyro: Required<GyroFlaws>;
  readonly wheels: readonly VirtualWheel[];
  /** While this is set, the wheels do not turn. */
  lifted = false;
  /** While this is false, the motors do not move the robot. */
  motorsPowered = true;
  /** @internal */
  readonly config: RobotConfig;
  /** @internal */
  readonly sensors: InertialSensors;

  readonly #body: Body;
  readonly #drivetrain: Drivetrain | undefined;
  /** What `drive` asks for. */
  #push: Required<Motion> = { forward: 0, right: 0, turn: 0 };
  readonly #dials: Dials;
  #seconds = 0;

  constructor(options: VirtualRobotOptions) {
    checkOptions(
      "VirtualRobot",
      options,
      ["config", "seed", "start", "gyro", "mounting", "wheels", "dials", "jitter"],
      BOARD_KEYS,
    );
    const {
      config: given,
      seed = 1,
      start,
      gyro: flaws = {},
      mounting,
      wheels = [],
      dials = [],
      jitter = 0.001,
      ...board
    } = options;
    const config = parseConfig(given);
    const random = new Random(checkFinite("seed", seed));
    const virtual = config.virtual ?? parseVirtual({});
    this.config = config;
    this.#body = new Body(start === undefined ? virtual.start : checkStart("start", start));
    checkNumber("jitter", jitter, [0, 1]);
    this.board = new MockBoard({
      ...board,
      chip: config.chip,
      lateness: () => random.uniform() * jitter * 1e6,
    });
    this.host = this.board.host;
    if (config.motors.length > 0) this.#drivetrain = new Drivetrain(this.board, config.motors, virtual);
    this.gyro = gyroFlaws(config.gyro, flaws);
    this.sensors = new InertialSensors(this.board, config, random, mounting);
    this.wheels = config.wheels.map((wheel, index) => ({
      ...wheel,
      unplugged: false,
      ...checkSection(`wheels[${index}]`, wheels[index] ?? {}, [...GEOMETRY_KEYS, "unplugged"]),
    }));
    this.#dials = new Dials(this.board, config.dials, dials, random);
    this.#step(MAX_STEP_SECONDS);
    this.board.onTime = (seconds): void => this.#catchUp(seconds);
  }

  get truth(): Truth {
    const { x, y, angle, turn, pitch } = this.#body;
    return { x, y, angle, heading: toHeading(angle), rate: turn.value, pitch: pitch.value };
  }

  /** Sets the speeds that the robot accelerates to, as if pushed, on top of its motors' own. What is left out becomes 0. */
  drive(motion: Motion = {}): void {
    checkOptions("drive", motion, ["forward", "right", "turn"]);
    this.#push = {
      forward: checkFinite("forward", motion.forward ?? 0),
      right: checkFinite("right", motion.right ?? 0),
      turn: checkFinite("turn", motion.turn ?? 0),
    };
  }

  /** Tips the nose up, as on a ramp. */
  setPitch(degrees: number): void {
    this.#body.pitch.target = checkNumber("degrees", degrees, [-60, 60]);
  }

  /** Moves the board's clock on, and the robot with it. */
  advance(seconds: number): void {
    this.board.advance(seconds);
  }

  /** As `advance`, but `async` robot code runs between the timers, as it does on a board. */
  advanceAsync(seconds: number): Promise<void> {
    return this.board.advanceAsync(seconds);
  }

  /** Restarts the board as the watchdog does, which leaves the motors running. Start the firmware again on `host`. */
  restart(): void {
    this.board.restart();
    this.host = this.board.host;
  }

  /** Turns a dial to the middle of a position. */
  setDial(index: number, position: number): void {
    this.#dials.setPosition(index, position);
  }

  /** Turns a dial's potentiometer to some degrees: 0 to 250 is its whole travel. */
  setDialAngle(index: number, degrees: number): void {
    this.#dials.setAngle(index, degrees);
  }

  #catchUp(seconds: number): void {
    const gap = seconds - this.#seconds;
    const steps = Math.ceil(gap / MAX_STEP_SECONDS);
    for (let step = 0; step < steps; step++) this.#step(gap / steps);
    this.#seconds = seconds;
    this.#dials.runTo(seconds);
  }

  #step(seconds: number): void {
    const body = this.#body;
    this.#drivetrain?.step(seconds, this.motorsPowered);
    body.forward.target = this.#push.forward + (this.#drivetrain?.forward ?? 0);
    body.right.target = this.#push.right;
    body.turn.target = this.#push.turn + (this.#drivetrain?.turn ?? 0);
    body.step(seconds);
    this.sensors.feel(body, this.gyro, seconds);
    for (let index = 0; index < this.wheels.length; index++) this.#roll(index);
  }

  #roll(index: number): void {
    const wheel = this.wheels[index];
    if (this.lifted || wheel.unplugged) return;
    const { forward, right, turn } = this.#body;
    const direction = wheel.direction * RADIANS_PER_DEGREE;
    const along = forward.area * Math.cos(direction) + right.area * Math.sin(direction);
    const travel = along - wheel.offset * turn.area * RADIANS_PER_DEGREE;
    const counts = (travel / (Math.PI * wheel.diameter * wheel.gearing)) * wheel.countsPerTurn;
    this.board.addCounts(this.config.wheels[index].pinA, wheel.reversed ? -counts : counts);
  }
}
