import { ADXRS450, DialSelector, type Host, type PIDSource, PotDial, shortestTurn } from "reckon-xs";

/** Degrees of heading. The first dial picks the row, and the second the side. */
const ROUTINES = Object.freeze([-45, 45, -90, 90, -135, 135]);
/** Deg/s for each degree of error, and at most. */
const GAIN = 4;
const TOP_RATE = 120;

export interface Drivetrain {
  /** Clockwise deg/s. */
  turn(rate: number): void;
}

/** The rate that turns a robot towards a heading. Any PIDSource will do, so a test needs no hardware. */
export function turnRate(gyro: Pick<PIDSource, "pidGet">, heading: number): number {
  const rate = GAIN * shortestTurn(gyro.pidGet(), heading);
  return Math.min(Math.max(rate, -TOP_RATE), TOP_RATE);
}

/** Waits for the gyro to calibrate, reads the dials once, then turns to the chosen heading and holds it. */
export function startAutonomous(host: Host, drivetrain: Drivetrain): void {
  const gyro = new ADXRS450({ host, select: 5 });
  const dials = [new PotDial({ host, pin: 34 }, { count: 3 }), new PotDial({ host, pin: 35 }, { count: 2 })];
  const selector = new DialSelector({ dials, choices: ROUTINES });
  let heading: number | undefined;

  host.clock.repeat(() => {
    if (gyro.isCalibrating() || !gyro.isConnected()) return drivetrain.turn(0);
    heading ??= selector.getChoice() ?? 0;
    drivetrain.turn(turnRate(gyro, heading));
  }, 20);
}
