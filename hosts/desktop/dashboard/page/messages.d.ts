/** What the dashboard's server sends to its page. */

export interface Place {
  readonly x: number;
  readonly y: number;
  readonly heading: number;
}

export interface Moment extends Place {
  /** Seconds. */
  readonly time: number;
  readonly rate: number;
  readonly bias: number;
  readonly status: string;
  readonly source: string;
  readonly faults: Readonly<Record<string, number>>;
  readonly dials: readonly number[];
  readonly truth?: Partial<Place>;
}

export interface Description {
  readonly title: string;
  /** A live source takes commands and sends moments; a recording comes whole, in `moments`. */
  readonly live: boolean;
  readonly connected: boolean;
  readonly dials: readonly { readonly name: string; readonly count: number }[];
  readonly notes: readonly string[];
  readonly moments?: readonly Moment[];
}

export type Message = { readonly description: Description } | { readonly moment: Moment };
