/** Times of day, and dates with a time, as seconds. */

const DAY = 86_400;
/** Seconds. A clock that goes back has passed midnight only if that leaves a shorter pause than this. */
const LONGEST_PAUSE = 3600;

const YEAR_FIRST = String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)`;
/** Any other date is passed over: its day and month could be either way round, or in any language. */
const OTHER_DATE = String.raw`(?<otherDate>\d\d?[-/. ](\d\d?|[a-z]{3,9})[-/. ]\d{2,4}|[a-z]{3,9} \d\d?,? \d{4})`;
const TIME = String.raw`(?<hour>[01]?\d|2[0-3]):(?<minute>[0-5]?\d):(?<second>[0-5]?\d)`;
const FRACTION = String.raw`[.,](?<decimals>\d+)|:(?<millis>\d{3})`;
const ZONE = String.raw`Z|UTC|(?<zoneSign>[+-])(?<zoneHour>\d\d)(:?(?<zoneMinute>\d\d))?`;
const CLOCK_TIME = new RegExp(
  String.raw`^((${YEAR_FIRST}|${OTHER_DATE})(T|_|,?\s+))?${TIME}(${FRACTION})?\s?(?<half>[AP]M)?\s?(${ZONE})?$`,
  "i",
);

type Parts = Partial<Record<string, string>>;

export function isClockTime(cell: string): boolean {
  return CLOCK_TIME.test(cell);
}

export function hasUnreadDate(cell: string): boolean {
  return CLOCK_TIME.exec(cell)?.groups?.otherDate !== undefined;
}

/** In whole seconds since midnight, in UTC if a zone is given. */
function timeOfDay({ hour, minute, second, half, zoneSign, zoneHour, zoneMinute }: Parts): number {
  const hours = half ? (Number(hour) % 12) + (half.toUpperCase() === "PM" ? 12 : 0) : Number(hour);
  const zone = 3600 * Number(zoneHour ?? 0) + 60 * Number(zoneMinute ?? 0);
  return 3600 * hours + 60 * Number(minute) + Number(second) - (zoneSign === "-" ? -zone : zone);
}

/** In seconds since 1970. NaN if the calendar has no such day. */
function startOfDay({ year, month, day }: Parts): number {
  const date = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)));
  return date.getUTCMonth() === Number(month) - 1 ? date.getTime() / 1000 : NaN;
}

/** Reads one column's times in order, and counts the midnights between them. */
export class ClockReader {
  #midnight = 0;
  #last = NaN;

  /** Seconds since 1970, or since the first midnight if there is no date. NaN if the cell is no time. */
  read(cell: string): number {
    const parts: Parts | undefined = CLOCK_TIME.exec(cell)?.groups;
    if (!parts) return NaN;
    const time = timeOfDay(parts);
    if (time + DAY - this.#last < LONGEST_PAUSE) this.#midnight += DAY;
    this.#last = time;
    const whole = time + (parts.year ? startOfDay(parts) : this.#midnight);
    return whole + Number(`0.${parts.decimals ?? parts.millis ?? 0}`);
  }
}
