export interface DeviceError {
  /** A short word for programs to test, such as `not-found`. */
  readonly code: string;
  readonly message: string;
  /** A fatal error means that the device gives no usable readings while it lasts. */
  readonly fatal: boolean;
}

/** Drivers make their errors once, so that reporting one from the tick allocates nothing. */
export function deviceError(code: string, message: string, fatal: boolean): DeviceError {
  return Object.freeze({ code, message, fatal });
}
