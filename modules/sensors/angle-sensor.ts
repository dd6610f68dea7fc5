import { toHeading } from "./angles.js";

export interface Zeroable {
  /** Makes the current value read as 0, and returns this object. */
  zero(): this;
}

export interface AngleSensor extends Zeroable {
  /** Continuous degrees; clockwise is positive. */
  getAngle(): number;
}

export interface Compass extends AngleSensor {
  /** Degrees in [0, 360). */
  getHeading(): number;
}

export interface Gyroscope extends Compass {
  /** Degrees a second; clockwise is positive. */
  getRate(): number;
}

function checkSupplier(name: string, supplier: () => number): () => number {
  if (typeof supplier !== "function") throw new TypeError(`${name} must be a function that returns a number`);
  return supplier;
}

class SuppliedAngle implements AngleSensor {
  readonly #angle: () => number;
  #zero = 0;

  constructor(angleSupplier: () => number) {
    this.#angle = checkSupplier("angleSupplier", angleSupplier);
  }

  getAngle(): number {
    return this.#angle() - this.#zero;
  }

  zero(): this {
    const angle = this.#angle();
    if (Number.isFinite(angle)) this.#zero = angle;
    return this;
  }
}

class SuppliedCompass extends SuppliedAngle implements Compass {
  getHeading(): number {
    return toHeading(this.getAngle());
  }
}

class SuppliedGyroscope extends SuppliedCompass implements Gyroscope {
  readonly #rate: () => number;

  constructor(angleSupplier: () => number, rateSupplier: () => number) {
    super(angleSupplier);
    this.#rate = checkSupplier("rateSupplier", rateSupplier);
  }

  getRate(): number {
    return this.#rate();
  }
}

// Subtracting from 0, rather than negating, keeps 0 from reading as -0.
// An inverted sensor has a zero of its own: zeroing it leaves the original as it was.

export const AngleSensor = Object.freeze({
  create: (angleSupplier: () => number): AngleSensor => new SuppliedAngle(angleSupplier),
  invert: (sensor: AngleSensor): AngleSensor => new SuppliedAngle(() => 0 - sensor.getAngle()),
});

export const Compass = Object.freeze({
  create: (angleSupplier: () => number): Compass => new SuppliedCompass(angleSupplier),
  invert: (sensor: AngleSensor): Compass => new SuppliedCompass(() => 0 - sensor.getAngle()),
});

export const Gyroscope = Object.freeze({
  create: (angleSupplier: () => number, rateSupplier: () => number): Gyroscope =>
    new SuppliedGyroscope(angleSupplier, rateSupplier),
  invert: (sensor: Gyroscope): Gyroscope =>
    new SuppliedGyroscope(
      () => 0 - sensor.getAngle(),
      () => 0 - sensor.getRate(),
    ),
});
