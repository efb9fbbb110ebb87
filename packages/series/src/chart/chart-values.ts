// What charts take for an x or a y, as numbers.

const DECIMAL = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*%?$/i;
const ISO_DATE = /^(\d{4}-\d\d(?:-\d\d)?)(?:[T ](\d\d:\d\d)(?::(\d\d)([.,]\d+)?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/;
/** ECharts writes a dash for a missing value, and CSV nothing. */
const BLANKS = ["", "-"];

/** NaN for a missing value, and undefined for what is no number. */
export function chartNumber(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  if (value === null || value === undefined) return Number.NaN;
  if (typeof value === "bigint" || typeof value === "boolean") return Number(value);
  if (typeof value !== "string") return undefined;
  if (BLANKS.includes(value)) return Number.NaN;
  return DECIMAL.test(value) ? Number.parseFloat(value) : undefined;
}

/** The same for an x, which may also be a date. Dates count in milliseconds. */
export function chartPosition(value: unknown): number | undefined {
  return chartNumber(value) ?? (typeof value === "string" ? fromIsoDate(value) : fromDateObject(value));
}

/** Text without a zone is taken as UTC, so that a change to summer time cannot put it out of order. */
function fromIsoDate(text: string): number | undefined {
  const [, day, minute = "00:00", second = "00", fraction = "0", zone = "Z"] = ISO_DATE.exec(text) ?? [];
  const offset = zone === "Z" ? zone : `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}`;
  const time = day === undefined ? Number.NaN : Date.parse(`${day}T${minute}:${second}${offset}`);
  return Number.isNaN(time) ? undefined : time + 1000 * Number(fraction.replace(",", "."));
}

/** A Date, or one of Day.js, Luxon or Moment. */
function fromDateObject(value: unknown): number | undefined {
  const time = typeof value === "object" ? Object(value).valueOf?.() : undefined;
  return typeof time === "number" && !Number.isNaN(time) ? time : undefined;
}
