/** The faults that a virtual robot can be given, to see what the doctor makes of them. */
import { checkWheelGeometry } from "../../../modules/odometry/wheel-geometry.js";
import { DIAL_STOPS, type DialStops } from "../calibration/virtual-operator.js";
import type { VirtualRobot } from "../virtual/virtual-robot.js";

/** Degrees that a potentiometer across 3.3 V would read at its top, if the ADC went so far. */
const UNDIVIDED_TOP = 337;

interface Miswiring {
  /** How many wheels and dials the robot must have. */
  readonly wheels?: number;
  readonly dials?: number;
  readonly apply: (robot: VirtualRobot, dialStops: DialStops[]) => void;
}

function swapWheels({ wheels: [one, other] }: VirtualRobot): void {
  const first = checkWheelGeometry(one);
  Object.assign(one, checkWheelGeometry(other));
  Object.assign(other, first);
}

function reverseLastWheel({ wheels }: VirtualRobot): void {
  const wheel = wheels[wheels.length - 1];
  wheel.reversed = !wheel.reversed;
}

const MISWIRINGS = {
  "dead-gyro": { apply: ({ gyro }) => Object.assign(gyro, { unplugged: true }) },
  "upside-down-gyro": { apply: ({ gyro }) => Object.assign(gyro, { upsideDown: true }) },
  "dead-wheel": { wheels: 1, apply: ({ wheels }) => Object.assign(wheels[0], { unplugged: true }) },
  "swapped-wheels": { wheels: 2, apply: swapWheels },
  "reversed-wheel": { wheels: 1, apply: reverseLastWheel },
  "clipped-dial": { dials: 1, apply: (_, stops) => stops.push({ ...DIAL_STOPS, last: UNDIVIDED_TOP }) },
} satisfies Record<string, Miswiring>;

export type MiswiringName = keyof typeof MISWIRINGS;
export const MISWIRING_NAMES = Object.keys(MISWIRINGS) as MiswiringName[];

/** Returns the stops of the dials, for the virtual operator. */
export function miswire(robot: VirtualRobot, names: readonly MiswiringName[]): DialStops[] {
  const dialStops: DialStops[] = [];
  for (const name of new Set(names)) {
    const { wheels = 0, dials = 0, apply }: Miswiring = MISWIRINGS[name];
    if (robot.wheels.length < wheels || robot.config.dials.length < dials)
      throw new Error(`the config has too few ${wheels > 0 ? "wheels" : "dials"} for --miswire ${name}`);
    apply(robot, dialStops);
  }
  return dialStops;
}
