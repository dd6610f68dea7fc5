/** Metres a second squared in one g. */
export const STANDARD_GRAVITY = 9.80665;

/** Acceleration along two axes at one instant, in g. Immutable. */
export class TwoAxisAcceleration {
  readonly x: number;
  readonly y: number;

  constructor(x: number, y: number) {
    this.x = x;
    this.y = y;
    // A subclass freezes itself, once it has its own fields.
    if (new.target === TwoAxisAcceleration) Object.freeze(this);
  }

  getX(): number {
    return this.x;
  }

  getY(): number {
    return this.y;
  }
}

/** Acceleration along three axes at one instant, in g. Immutable. */
export class ThreeAxisAcceleration extends TwoAxisAcceleration {
  readonly z: number;

  constructor(x: number, y: number, z: number) {
    super(x, y);
    this.z = z;
    Object.freeze(this);
  }

  getZ(): number {
    return this.z;
  }
}

export interface Accelerometer {
  /** In g. */
  getAcceleration(): number;
}

export interface TwoAxisAccelerometer<Axis extends Accelerometer = Accelerometer> {
  getXDirection(): Axis;
  getYDirection(): Axis;
  /** 0 is x, 1 is y and, with three axes, 2 is z. */
  getDirection(axis: number): Axis;
  getAcceleration(): TwoAxisAcceleration;
}

export interface ThreeAxisAccelerometer<
  Axis extends Accelerometer = Accelerometer,
> extends TwoAxisAccelerometer<Axis> {
  getZDirection(): Axis;
  getAcceleration(): ThreeAxisAcceleration;
}

/** An accelerometer, or a plain function that returns g. */
export type AccelerometerLike = Accelerometer | (() => number);

function toAccelerometer(name: string, axis: AccelerometerLike | undefined): Accelerometer {
  if (typeof axis === "function") return { getAcceleration: () => axis() };
  if (typeof axis?.getAcceleration === "function") return axis;
  throw new TypeError(`${name} must be an accelerometer or a function that returns g`);
}

/** Picks an axis by its index, for every `getDirection`. */
export function directionOf<Axis>(axes: readonly Axis[], index: number): Axis {
  if (Number.isInteger(index) && index >= 0 && index < axes.length) return axes[index];
  throw new RangeError(`axis must be a whole number from 0 to ${axes.length - 1}; got ${index}`);
}

export class TwoAxes<Axis extends Accelerometer = Accelerometer> implements TwoAxisAccelerometer<Axis> {
  readonly #axes: readonly Axis[];

  constructor(axes: readonly Axis[]) {
    this.#axes = axes;
  }

  getXDirection(): Axis {
    return this.#axes[0];
  }

  getYDirection(): Axis {
    return this.#axes[1];
  }

  getDirection(axis: number): Axis {
    return directionOf(this.#axes, axis);
  }

  getAcceleration(): TwoAxisAcceleration {
    return new TwoAxisAcceleration(this.#axes[0].getAcceleration(), this.#axes[1].getAcceleration());
  }
}

export class ThreeAxes<Axis extends Accelerometer = Accelerometer>
  extends TwoAxes<Axis>
  implements ThreeAxisAccelerometer<Axis>
{
  readonly #read: (() => ThreeAxisAcceleration) | undefined;

  /** `read` takes all three axes at once, where the source can. */
  constructor(axes: readonly Axis[], read?: () => ThreeAxisAcceleration) {
    super(axes);
    this.#read = read;
  }

  getZDirection(): Axis {
    return this.getDirection(2);
  }

  override getAcceleration(): ThreeAxisAcceleration {
    return this.#read?.() ?? withZ(super.getAcceleration(), this.getZDirection());
  }
}

function withZ(xAndY: TwoAxisAcceleration, z: Accelerometer): ThreeAxisAcceleration {
  return new ThreeAxisAcceleration(xAndY.getX(), xAndY.getY(), z.getAcceleration());
}

/** The single axes of a chip that reads all three in one transaction. */
export function axesOf(read: () => ThreeAxisAcceleration): Accelerometer[] {
  return [
    { getAcceleration: () => read().getX() },
    { getAcceleration: () => read().getY() },
    { getAcceleration: () => read().getZ() },
  ];
}

export const Accelerometer = Object.freeze({
  create: (supplier: AccelerometerLike): Accelerometer => toAccelerometer("supplier", supplier),
});

export const TwoAxisAccelerometer = Object.freeze({
  create: (xAxis: AccelerometerLike, yAxis: AccelerometerLike): TwoAxisAccelerometer =>
    new TwoAxes([toAccelerometer("xAxis", xAxis), toAccelerometer("yAxis", yAxis)]),
});

function createThreeAxes(
  xAxis: AccelerometerLike,
  yAxis: AccelerometerLike,
  zAxis: AccelerometerLike,
): ThreeAxisAccelerometer;
function createThreeAxes(xAndY: TwoAxisAccelerometer, zAxis: AccelerometerLike): ThreeAxisAccelerometer;
function createThreeAxes(
  first: AccelerometerLike | TwoAxisAccelerometer,
  second: AccelerometerLike,
  third?: AccelerometerLike,
): ThreeAxisAccelerometer {
  if (typeof first === "object" && "getXDirection" in first) {
    const z = toAccelerometer("zAxis", second);
    return new ThreeAxes([first.getXDirection(), first.getYDirection(), z], () =>
      withZ(first.getAcceleration(), z),
    );
  }
  return new ThreeAxes([
    toAccelerometer("xAxis", first),
    toAccelerometer("yAxis", second),
    toAccelerometer("zAxis", third),
  ]);
}

export const ThreeAxisAccelerometer = Object.freeze({ create: createThreeAxes });
