/**
 * Every constant that tunes the heading or the pose. An error is one standard deviation unless it says otherwise.
 * They were chosen on the recordings of docs/accuracy.md and on simulated robots, and
 * `npm run bench -- FOLDER --sensitivity` shows what halving or doubling each one does.
 */

/** Readings that fail or come late. */
export const GAPS = Object.freeze({
  /** Seconds for which a robot's rate of turn holds. A longer gap is not bridged. */
  longestBridge: 0.255,
  /** Seconds by which a reading may cover more or less than its tick, before it is late. */
  inStep: 0.008,
  /** The share of the readings' lag that fades in each tick, so that a chip's slow clock does not add up to one. */
  lagFade: 0.1,
});

export const SPIKES = Object.freeze({
  /** A spike is this many times the usual step from one reading to the next, and at least so many deg/s. */
  steps: 6,
  smallest: 1,
  /** Seconds. No robot starts and stops a turn in less. */
  longest: 0.03,
  /** Readings over which the usual step is averaged. */
  memory: 50,
});

/** A gyro that keeps giving the same reading. */
export const STUCK = Object.freeze({
  /** Readings at rest that show what a chip is like. */
  readings: 150,
  /** A chip may repeat itself honestly if it is quieter than these deg/s, or repeats this share of its rest. */
  livelyNoise: 0.03,
  coarseShare: 0.42,
  /** Repeats that are suspect, and that chance gives about once in a million runs. */
  suspectRepeats: 3,
  repeats: 15,
  /** Seconds of repeats: in a turn, within `nearRest` deg/s of the bias, and beyond the narrowest range. */
  seconds: 0.4,
  secondsAtRest: 1.5,
  secondsClipped: 5,
  nearRest: 1,
  /** Seconds between tries to set a stuck chip up again. */
  restartPeriod: 2,
});

/** Whether the robot is at rest. Odds are natural logs. */
export const REST = Object.freeze({
  /** Seconds in a block: just under a whole number of ticks, whatever their rounding. */
  block: 0.235,
  blockWhileRolling: 0.825,
  /** Deg/s in a block's rate: until a rest has measured it, and the least and most of a usable gyro. */
  noise: 0.03,
  leastNoise: 0.008,
  mostNoise: 0.2,
  /** How many times rougher than that the smoothest driving is. */
  roughness: 8,
  /** Blocks: the weight of those two expectations, and how many a run remembers, since a bias moves. */
  priorBlocks: 4,
  memory: 48,
  /** Standard deviations from its level that end a run. */
  outlier: 4.5,
  /** The odds against quiet blocks being steady, before they are looked at; and those at which a run is given up. */
  againstSteady: 9,
  hopeless: 4,
  /** The odds against a steady level being a turn. Wheels that stand add to them, and so does each return to it. */
  againstTurn: 6,
  stillWheels: 7.5,
  eachReturn: 9,
  /** Seconds that a perfectly steady turn lasts, on average. */
  steadyTurn: 30,
  /** Seconds after power-up in which a rest is likely. */
  powerUp: 3,
  /** Seconds: the shortest rest, and the longest that a part of a slow sway can pass for one. */
  shortest: 0.7,
  certain: 5,
  /** A first rest that is shorter than these seconds may have been one swing, and be off by these deg/s. */
  oneSwing: 2,
  swingRate: 0.3,
  /** Degrees of tilt that end a rest: ten times the noise of a cheap accelerometer's mean over a block. */
  tilt: 1.2,
});

/** The Kalman filter's model of the gyro. */
export const GYRO = Object.freeze({
  /** Seconds between runs of the filter: as a rule, in a long rest or on wheels that stand, and while they roll. */
  window: 0.9,
  windowResting: 3.2,
  windowRolling: 6.5,
  /** `maxBias` is this many standard deviations of a bias that nothing has measured. */
  maxBiasSigmas: 8,
  /** Deg/s: how far a bias moves from one power-up to the next, and how well a calibrated one is known. */
  storedBiasError: 0.25,
  calibrated: 0.1,
  /** Deg/s for each √s: how the bias wanders at rest, and in motion, when motors heat and shake the chip. */
  driftAtRest: 0.001,
  driftInMotion: 0.004,
  /** Deg/s for each °C. Data sheets give 0.01 to 0.05. */
  temperatureSlope: 0.03,
  /** The share of a new temperature taken in each window. Thermometers are coarser than the drift that they explain. */
  temperatureShare: 0.4,
  /** The scale's error, as a share: of most chips, and once the full turns have been measured. */
  scaleError: 0.006,
  measuredScaleError: 0.002,
  /** Standard deviations beyond which a measurement is a surprise. */
  surprise: 3,
  /** The same for a rest's first seconds. A warming chip drifts steadily, and not at random as the filter supposes. */
  surpriseAfterDrive: 0.8,
  afterDrive: 3.9,
  /** Degrees for each √degree turned, by which a source that is not one of Reckon's gyros is taken to stray. */
  otherSourceError: 0.1,
});

/** The bias of a robot that sways or balances, and so never rests. */
export const SWAY = Object.freeze({
  /** Seconds at which the line through the angle is first looked at. */
  firstLook: 4,
  /** Degrees RMS of heading, and degrees of tilt, beyond which the robot is going somewhere. */
  widest: 5,
  steepest: 20,
  /** When the line doubles, a sway's residual stays as it is, and a random walk's grows by √2 or more. */
  growth: 1.2,
  looks: 2,
  /** The squared residual that the gyro's own noise seldom exceeds, as a share of a block's variance × seconds. */
  noiseWalk: 0.15,
  /** A line through a random walk has a slope that is wrong by about this many residuals over its length. */
  slopeError: 5,
});

/** What gravity says of an IMU's tilt. */
export const TILT = Object.freeze({
  /** Degrees of tipping, and of any turn, that end a cycle. A robot on its wheels accelerates gently, and can go on. */
  cycleTip: 2,
  cycleTurn: 5,
  cycleTurnOnWheels: 45,
  /** M/s of whatever carries an IMU, before it has been seen to move faster. */
  speed: 0.12,
  /** The share of each measurement in the mean square of that speed. Speeds last, so that counts several times. */
  speedMemory: 0.05,
  speedWeight: 2.5,
  /** Degrees by which the tilt wanders: for each √s, and for each √degree turned. */
  drift: 0.03,
  perTurn: 0.02,
  /** In g: the accelerometer's offset. */
  accelOffset: 0.012,
  /** Degrees: the noise of the tilt that an accelerometer shows over a window at rest. */
  noiseAtRest: 0.1,
  /** An attitude that is set in motion takes the mean over these seconds, and is off by these degrees and m/s. */
  alignSeconds: 1.5,
  alignedTilt: 10,
  alignedSpeed: 2,
  /** Degrees at rest that no accelerometer's offset explains. A tilt that is so wrong is set afresh. */
  realign: 5,
  /** Deg/s at which an IMU is taken to have tipped while it gave no readings. */
  unseenRate: 30,
  /** The share of each window in the mean direction of up, and that mean's shortfall when up strays by 25°. */
  uprightMemory: 0.1,
  tumbling: 0.1,
  /** Degrees of tilt beyond which a robot has no useful forward direction. */
  steepest: 60,
});

/** A gyro at the end of its range. */
export const CLIPPING = Object.freeze({
  /** Deg/s: the narrowest range that gyros usually have. */
  lowestRange: 240,
  /** A flat top is within the first share of the fastest reading so far, and changes by less than the second. */
  nearRecord: 0.03,
  flat: 0.002,
  /** What is lost, as a share of what is read: of the tilt, and of the heading. */
  lostTilt: 0.5,
  lostTurn: 0.3,
});

/** The heading that is reported. */
export const OUTPUT = Object.freeze({
  /** Degrees that can be held back at rest before they must be the start of a turn. */
  holdLimit: 0.1,
  /** A correction is eased in by this share a second, within these deg/s. */
  easing: 4,
  slowest: 2,
  fastest: 45,
  /** Degrees that a source must come back to count as turning the other way. Noise would otherwise add up to drift. */
  reversal: 1,
});

/** The heading while the gyro cannot be believed. */
export const OUTAGE = Object.freeze({
  /** Wheels overrule the gyro's guess at a stall only if they differ by this share and these degrees. */
  scrubShare: 0.1,
  scrubDegrees: 0.2,
  /** The errors of a turn that the wheels measure: shares of the turn, and of their size. */
  wheelTurnError: 0.03,
  wheelSizeError: 0.01,
  /** The same with no wheels: deg/s while the gyro is lost, and deg/s² while it is guessed. */
  unseenRate: 90,
  unseenAcceleration: 40,
});

export const WHEELS = Object.freeze({
  /** The shares by which the wheels' size may be wrong, and by which two wheels of one robot differ. */
  sizeError: 0.015,
  mismatch: 0.003,
  /** Metres for each √m by which wheels slip in any direction, and for each √s that a robot may move with none. */
  slip: 0.008,
  unseenTravel: 0.5,
  /** The errors of their rate of turn over a block: deg/s, a share of the turn, and a share of the distance. */
  rateNoise: 0.15,
  rateScrub: 0.4,
  rateSlip: 0.002,
  /** A reading is a glitch if it needs more than these m/s, and these metres to spare. */
  topSpeed: 20,
  glitchSlack: 0.05,
  /** Metres. A jump that lasts is taken for travel that was reported late, if it is no longer than this. */
  lateTravel: 1,
  /** A speed is measured over this many counts, or else this many ticks, so that it is good to one part in as many. */
  speedSteps: 12,
  /** A wheel has stopped when this many counts are overdue. None is expected to take over `slowestCount` seconds. */
  overdue: 2,
  slowestCount: 1,
  /** After a shorter wait than these seconds, it has only slowed: 20 counts on a 0.25 m wheel, at 0.2 m/s. */
  shortestStop: 0.2,
});

/** Each wheel against the gyro and the other wheels. */
export const WHEEL_CHECK = Object.freeze({
  /** Seconds between checks, and between steps of the pose's covariance. A check waits for these metres or seconds. */
  period: 0.345,
  enoughMotion: 0.04,
  longestWait: 1.5,
  /** While a wheel stands, it waits for these metres: with less, `slack` hides a dead wheel in a slow spin. */
  enoughPivot: 0.12,
  /** A sound wheel may be off by these shares of the travel and of the turn, these metres, and these errors of the bias. */
  travelShare: 0.15,
  turnShare: 0.2,
  slack: 0.012,
  biasSigmas: 6,
  /** A skid-steer robot's wheels roll as if its track were up to this many times as wide. */
  widestTrack: 2,
  /** A track that was calibrated on a floor that gives 2 seems this narrow on one that gives 1.3. */
  narrowestTrack: 0.65,
  /** A pivot must show this share of the factor that was learnt. A dead wheel in a spin shows a half. */
  pivotShare: 0.72,
  /** The gyro's own lag and scale can add this share, so less is not taken for skidding. */
  leastSkid: 0.1,
  /** Degrees of turning over which that factor is averaged. */
  trackMemory: 360,
});

/** Fixes from a camera or a wall. */
export const FIXES = Object.freeze({
  /** Seconds between the points of the path that is kept for late fixes: five ticks. */
  spacing: 0.045,
  /** Seconds by which a fix's age and the sensors' own delay may be off. */
  timingError: 0.005,
  /** Seconds for which a camera's error repeats. Frames within `shortestGap` of the last one used only vote. */
  errorLasts: 2,
  shortestGap: 0.395,
  /** Fixes bring the pose's error down to no less than this share of their own. */
  sharedError: 0.5,
  /** Standard deviations beyond which a fix is wild; and at which a lasting offset is as likely the pose's fault. */
  wild: 4,
  evenBlame: 2,
  /** The share of each fix in the mean offset: of those that fit, and at the least of those that back a rival. */
  offsetMemory: 0.4,
  /** Two cameras differ. So wild fixes may also be apart by this share of their offset, up to these metres and degrees. */
  apartShare: 0.25,
  apartMetres: 0.3,
  apartDegrees: 6,
  /** A rival pose must outvote the pose by these seconds' worth of frames, and these frames more. */
  rivalSeconds: 0.6,
  rivalFrames: 4,
  /** It must also have this many times the votes of any other rival. */
  majority: 1.5,
  /** The pose is in dispute while over this share of the frames are wild, until `disputeLasts` seconds after the last. */
  disputedShare: 0.43,
  disputeLasts: 2,
});
