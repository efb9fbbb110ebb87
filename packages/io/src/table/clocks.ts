// Times of day, and zones.
import { Stamp } from "./stamp.js";

/** Hours; then minutes, seconds and a fraction behind one kind of separator; AM or PM; and whatever follows. */
const CLOCK = /^(\d{1,5}(?=:)|\d{1,3})(?:([:.-]?)(\d\d)(?:\2(\d\d)(?:[.,:](\d+))?)?)? ?(?:([ap])\.?m\.?)? ?(.*)$/i;
/** Z, UTC, or a sign with hours and minutes. A name in brackets may follow. */
const ZONE = /^(?:z|(?:utc|gmt)?(?:([+-])(\d\d?):?(\d\d)?)?)(?: ?\(.*\)|\[.*\])?$/i;
/** Hours east of UTC, for the abbreviations that mean one thing. */
const ZONES = new Map(
  Object.entries({
    EST: -5,
    EDT: -4,
    CDT: -5,
    MST: -7,
    MDT: -6,
    PST: -8,
    PDT: -7,
    CET: 1,
    CEST: 2,
    EET: 2,
    EEST: 3,
    JST: 9,
  }),
);
/** No zone is further from UTC, in hours. */
const FURTHEST_ZONE = 14;

/** Reads a time of day, or hours past 24 as a stopwatch shows them, into the stamp's clock parts. */
export function parseClock(text: string, stamp: Stamp): boolean {
  const match = CLOCK.exec(inFull(text));
  if (!match) return false;
  const [, hours, , minutes = "0", seconds = "0", fraction = "", half, zone] = match;
  if (Number(minutes) > 59 || Number(seconds) > 60 || (half && Number(hours) > 12)) return false;
  const afternoon = half?.toLowerCase() === "p" ? 12 : 0;
  const hour = half ? (Number(hours) % 12) + afternoon : Number(hours);
  stamp.seconds = 3600 * hour + 60 * Number(minutes) + Number(seconds);
  stamp.nanos = nanosOf(fraction);
  stamp.offset = zone === "" ? Number.NaN : parseOffset(zone);
  return zone === "" || !Number.isNaN(stamp.offset);
}

/** From the digits behind a second's decimal mark. */
export function nanosOf(fraction: string): number {
  return Number(fraction.slice(0, 9).padEnd(9, "0"));
}

/** With plain spaces, colons in 093000, and two digits in each part of 9:3:5. */
function inFull(text: string): string {
  return text
    .replace(/[\u00a0\u202f]/g, " ")
    .replace(/^(\d\d)(\d\d)(\d\d)(?!\d)/, "$1:$2:$3")
    .replace(/^(\d\d)(\d\d)(?![\d:])/, "$1:$2")
    .replace(/^(\d+):(\d)(?!\d)/, "$1:0$2")
    .replace(/^(\d+:\d\d):(\d)(?!\d)/, "$1:0$2");
}

/** Minutes east of UTC in `Z`, `+01:00`, `GMT-4` or `CET`; NaN for anything else. */
export function parseOffset(zone: string): number {
  const match = ZONE.exec(zone);
  if (!match) return 60 * (ZONES.get(zone) ?? Number.NaN);
  const [, sign, hours = "0", minutes = "0"] = match;
  if (Number(hours) > FURTHEST_ZONE) return Number.NaN;
  return (sign === "-" ? -1 : 1) * (60 * Number(hours) + Number(minutes));
}

export function isClock(text: string): boolean {
  return /^(\d{1,3}(:\d\d|\.\d\d\.\d\d| ?[ap]m$)|\d{1,5}:\d\d?:\d)/i.test(text) && parseClock(text, new Stamp());
}
