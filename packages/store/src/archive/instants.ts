// Stored times as seconds and nanoseconds.
import type { Rows } from "./rows.js";
import type { TimeSchema } from "./schema.js";

const NANOS = 1e9;
const PER_SECOND = { s: 1, ms: 1e3, us: 1e6, ns: 1e9 };

export type Instant = [seconds: number, nanos: number];

/** For dates: each row's, since 1970. */
export function instantsOf({ time, fractions }: Rows, { unit = "ms", isWide }: TimeSchema): (row: number) => Instant {
  const times = time as Float64Array;
  const perSecond = PER_SECOND[unit];
  if (isWide) {
    return (row) => {
      const fraction = fractions?.[row] ?? 0;
      return [
        (times[row] * 1e6) / perSecond + Math.floor(fraction / perSecond),
        ((fraction % perSecond) * NANOS) / perSecond,
      ];
    };
  }
  return (row) => {
    const seconds = Math.floor(times[row] / perSecond);
    // A double near 2e9 seconds is only good to a microsecond.
    const micros = Math.round(((times[row] - seconds * perSecond) * 1e6) / perSecond);
    const nanos = 1000 * micros + (fractions?.[row] ?? 0);
    return nanos >= NANOS ? [seconds + 1, nanos - NANOS] : [seconds, nanos];
  };
}

/** For a time of day, or a stopwatch: since its first midnight. */
export function timeOfDayAt(time: number): Instant {
  const seconds = Math.max(0, Math.floor(time));
  // A double holds nanoseconds for only some weeks.
  const unit = seconds < 2 ** 21 ? 1 : 1000;
  return [seconds, Math.min(NANOS - unit, unit * Math.round((Math.max(0, time - seconds) * NANOS) / unit))];
}
