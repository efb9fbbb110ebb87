// Where no day is above 12, both orders give real dates. But one may run smoothly where the other jumps by months.

const DAY_MS = 86_400_000;
/** Read rightly, dates that never pass the 12th lie under 12 days apart. Read wrongly, a day becomes a month. */
const WITHIN_TWELVE_DAYS = 12 * DAY_MS;
const NEARLY_A_MONTH = 27 * DAY_MS;

interface Steps {
  readonly least: number;
  readonly largest: number;
  readonly reversals: number;
}

/** From the times in each order. Undefined if neither is smoother. */
export function smootherOrder(dayFirst: Float64Array, monthFirst: Float64Array): "dmy" | "mdy" | undefined {
  const byDay = describeSteps(dayFirst);
  const byMonth = describeSteps(monthFirst);
  const dayWins = isSmoother(byDay, byMonth);
  if (dayWins === isSmoother(byMonth, byDay)) return undefined;
  return dayWins ? "dmy" : "mdy";
}

/** The order in which the dates start nearer to `latest`, going by the first that differs. */
export function nearerOrder(latest: number, dayFirst: Float64Array, monthFirst: Float64Array): "dmy" | "mdy" {
  const row = dayFirst.findIndex((time, each) => time !== monthFirst[each]);
  return Math.abs(dayFirst[row] - latest) <= Math.abs(monthFirst[row] - latest) ? "dmy" : "mdy";
}

/** Whether dates jump by months, which with day and month swapped lie within days of each other. */
export function jumpsByMonths(own: Float64Array, swapped: Float64Array): boolean {
  return describeSteps(swapped).largest < WITHIN_TWELVE_DAYS && describeSteps(own).largest > NEARLY_A_MONTH;
}

function isSmoother(own: Steps, other: Steps): boolean {
  const aloneInOrder = own.reversals === 0 && other.reversals > 0;
  const aloneUnbroken = own.least < DAY_MS && own.largest < WITHIN_TWELVE_DAYS && other.largest > NEARLY_A_MONTH;
  return aloneInOrder || aloneUnbroken;
}

function describeSteps(times: Float64Array): Steps {
  let least = Number.POSITIVE_INFINITY;
  let largest = 0;
  let rises = 0;
  let falls = 0;
  for (let row = 1; row < times.length; row++) {
    const step = times[row] - times[row - 1];
    if (step === 0) continue;
    least = Math.min(least, Math.abs(step));
    largest = Math.max(largest, Math.abs(step));
    if (step > 0) rises++;
    else falls++;
  }
  return { least, largest, reversals: Math.min(rises, falls) };
}
