/** What a replay needs, besides the readings, to go on from where a running robot is. */
import { type GyroCheckpoint, loadGyro, saveGyro } from "../heading/gyro-checkpoint.js";
import type { OdometryCheckpoint } from "../odometry/odometer.js";
import { checkWheelGeometry, type WheelGeometry } from "../odometry/wheel-geometry.js";
import type { Tick } from "./tick.js";

/** Keys may be added without a new version, as long as a state without them still loads. */
export const TICK_STATE_VERSION = 1;

const POSE_PARTS = Object.freeze(["x", "y", "heading"] as const);

export interface SensorState extends GyroCheckpoint, OdometryCheckpoint {
  readonly fullTurnCcw: number;
  readonly fullTurnCw: number;
}

export interface TickState {
  readonly version: number;
  readonly x: number;
  readonly y: number;
  readonly angle: number;
  /** How often x, y and the heading have been set. A part whose count has not changed is left alone. */
  readonly timesSet?: readonly number[];
  /** Left out when only the pose was set. */
  readonly sensors?: SensorState;
}

export function savePose({ positioner }: Tick): TickState {
  const { x, y } = positioner.getPose();
  const angle = positioner.inertial.getAngle();
  return { version: TICK_STATE_VERSION, x, y, angle, timesSet: positioner.odometer.timesSet };
}

export function saveTick(tick: Tick): TickState {
  const { gyro, positioner } = tick;
  const { ccw, cw } = positioner.inertial.getFullTurns();
  const sensors = { fullTurnCcw: ccw, fullTurnCw: cw, ...saveGyro(gyro), ...positioner.odometer.save() };
  return { ...savePose(tick), sensors };
}

/**
 * The state is a summary, so a robot loads what it has just saved: then it and its replay start out the same.
 * `timesSet` is that of the state before, and the robot's own unless given.
 */
export function loadTick(tick: Tick, state: TickState, timesSet = tick.positioner.odometer.timesSet): void {
  if (state.sensors) return loadSensors(tick, state, state.sensors);
  const values = [state.x, state.y, state.angle];
  POSE_PARTS.forEach((part, index) => {
    if (state.timesSet?.[index] !== timesSet[index]) tick.positioner.setPose({ [part]: values[index] });
  });
}

function loadSensors({ gyro, positioner }: Tick, state: TickState, sensors: SensorState): void {
  positioner.inertial.setFullTurns(sensors.fullTurnCcw, sensors.fullTurnCw);
  loadGyro(gyro, sensors);
  sensors.wheels.forEach((wheel, index) => {
    const isSame = isSameGeometry(wheel, positioner.wheels[index].getGeometry());
    if (!isSame) positioner.setWheelGeometry(index, checkWheelGeometry(wheel));
  });
  positioner.odometer.resume(state, sensors);
}

function isSameGeometry(a: WheelGeometry, b: WheelGeometry): boolean {
  const isSameSize =
    a.diameter === b.diameter && a.countsPerTurn === b.countsPerTurn && a.gearing === b.gearing;
  return isSameSize && a.direction === b.direction && a.offset === b.offset && a.reversed === b.reversed;
}
