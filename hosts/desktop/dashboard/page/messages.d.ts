/** What the dashboard's server sends to its page. */

export interface Place {
  readonly x: number;
  readonly y: number;
  readonly heading: number;
}

export interface Uncertainty {
  /** Standard deviations, in degrees and metres. */
  readonly heading: number;
  readonly position: number;
  /** The axes of the position's ellipse, and the major one's direction in degrees clockwise from +y. */
  readonly major: number;
  readonly minor: number;
  readonly direction: number;
}

export interface PathPoint {
  /** Seconds. */
  readonly time: number;
  readonly x: number;
  readonly y: number;
  readonly truth?: Partial<Place>;
}

export interface Moment extends Place, PathPoint {
  readonly rate: number;
  readonly bias: number;
  readonly status: string;
  readonly source: string;
  readonly faults: Readonly<Record<string, number>>;
  /** "ok", or why each wheel is in doubt. */
  readonly wheels: readonly string[];
  readonly dials: readonly number[];
  /** In a recording that has it. A live robot's is in its description. */
  readonly enabled?: boolean;
  readonly uncertainty?: Uncertainty;
  /** The numbers that the robot's own code has published. */
  readonly values: Readonly<Record<string, number>>;
}

export interface LogEntry {
  readonly time: number;
  readonly level: "info" | "error";
  readonly text: string;
}

export interface Tunable {
  readonly name: string;
  /** What the robot's code gives it. */
  readonly initial: number;
  readonly value: number;
}

export interface Description {
  readonly title: string;
  /** A live source takes commands and sends moments. A recording comes whole, as its history. */
  readonly live: boolean;
  readonly connected: boolean;
  /** Why the robot is not connected, or did not start. */
  readonly problem?: string;
  readonly dials: readonly { readonly name: string; readonly count: number }[];
  /** Set for the virtual robot, whose dials the page can turn. */
  readonly isVirtual?: boolean;
  readonly enabled?: boolean;
  /** The page that is keeping the robot enabled. */
  readonly driver?: string;
  /** Their names. Firmware that is too old to be disabled does not say. */
  readonly motors?: readonly string[];
  readonly tunables?: readonly Tunable[];
  readonly notes: readonly string[];
  /** A long recording shows only one row in this many. */
  readonly stride?: number;
}

export interface LinkReport {
  readonly state: "up" | "silent" | "down";
  readonly roundTripMs?: number;
}

export interface History {
  readonly moments: Moment[];
  readonly path: PathPoint[];
  readonly log: LogEntry[];
}

export type News = { readonly moment: Moment } | { readonly entry: LogEntry };

export type Message =
  | News
  | { readonly description: Description }
  | { readonly history: History }
  | { readonly link: LinkReport };
