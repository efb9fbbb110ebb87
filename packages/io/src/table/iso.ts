// The common form of a date, read straight from the text: `2024-03-01T12:00:00`, with an optional fraction and Z.
import type { Stamp } from "./stamp.js";

const [DASH, COLON, POINT, SPACE, T, Z, ZERO] = Array.from("-:. TZ0", (sign) => sign.charCodeAt(0));

// Where each part starts.
const YEAR = 0;
const MONTH = 5;
const DAY = 8;
const HOURS = 11;
const MINUTES = 14;
const SECONDS = 17;
const FRACTION = 20;

/** What the last digit of a fraction counts, by the number of digits. */
const FRACTION_NANOS = [1e9, 1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10, 1];

const ROOM = /* @__PURE__ */ new Uint8Array(FRACTION + FRACTION_NANOS.length);

export function parseIso(text: string, start: number, end: number, stamp: Stamp): boolean {
  if (end - start > ROOM.length) return false;
  for (let at = start; at < end; at++) ROOM[at - start] = Math.min(0xff, text.charCodeAt(at));
  return parseIsoBytes(ROOM, 0, end - start, stamp);
}

export function parseIsoBytes(ascii: Uint8Array, start: number, end: number, stamp: Stamp): boolean {
  if (end - start < FRACTION - 1 || !hasSeparators(ascii, start)) return false;
  const zoned = ascii[end - 1] === Z;
  const nanos = nanosAt(ascii, start + FRACTION - 1, zoned ? end - 1 : end);
  const hours = pairAt(ascii, start + HOURS);
  const minutes = pairAt(ascii, start + MINUTES);
  const seconds = pairAt(ascii, start + SECONDS);
  const century = pairAt(ascii, start + YEAR);
  const year = pairAt(ascii, start + YEAR + 2);
  stamp.first = 100 * century + year;
  stamp.second = pairAt(ascii, start + MONTH);
  stamp.third = pairAt(ascii, start + DAY);
  stamp.ordered = true;
  stamp.yearless = false;
  stamp.seconds = 3600 * hours + 60 * minutes + seconds;
  stamp.nanos = nanos;
  stamp.offset = zoned ? 0 : Number.NaN;
  const allDigits = (century | year | stamp.second | stamp.third | hours | minutes | seconds | nanos) >= 0;
  // Second 60 is a leap second.
  return allDigits && hours < 24 && minutes < 60 && seconds <= 60;
}

function hasSeparators(ascii: Uint8Array, start: number): boolean {
  const between = ascii[start + HOURS - 1];
  return (
    ascii[start + MONTH - 1] === DASH &&
    ascii[start + DAY - 1] === DASH &&
    (between === T || between === SPACE) &&
    ascii[start + MINUTES - 1] === COLON &&
    ascii[start + SECONDS - 1] === COLON
  );
}

/** Nothing, or a point and up to nine digits. Negative for anything else. */
function nanosAt(ascii: Uint8Array, start: number, end: number): number {
  if (start === end) return 0;
  const digits = end - start - 1;
  if (digits < 1 || digits >= FRACTION_NANOS.length || ascii[start] !== POINT) return -1;
  return digitsAt(ascii, start + 1, digits) * FRACTION_NANOS[digits];
}

/** As {@link digitsAt} for two, without its loop, since a date has seven such. */
function pairAt(ascii: Uint8Array, start: number): number {
  const tens = ascii[start] - ZERO;
  const ones = ascii[start + 1] - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : -1;
}

/** -1 unless all are digits. */
function digitsAt(ascii: Uint8Array, start: number, count: number): number {
  let value = 0;
  for (let at = start; at < start + count; at++) {
    const digit = ascii[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}
