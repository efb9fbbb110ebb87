// Clocks: what the wall shows at an instant, and the other way round. Instants and wall times are in ms since 1970.
import { firstWhere, optionError, show, zoneText } from "@mrpyca/series/internal";

export const MINUTE_MS = 60_000;
export const DAY_MS = 86_400_000;

export interface Zone {
  /** Minutes east of UTC. */
  offsetAt(instant: number): number;
  /** Its times state no offset, so none is written. */
  readonly isUnstated?: boolean;
}

export function fixedZone(offset: number): Zone {
  return { offsetAt: () => offset };
}

export const NO_ZONE: Zone = { offsetAt: () => 0, isUnstated: true };

/** Minutes east of `Z`, `+02`, `+0530` or `-08:00`. */
export function parseOffset(text: string): number | undefined {
  if (/^z$/i.test(text)) return 0;
  const [, sign, hours, minutes = 0] = /^([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?$/.exec(text) ?? [];
  return sign ? (sign === "-" ? -1 : 1) * (60 * Number(hours) + Number(minutes)) + 0 : undefined;
}

/** An IANA name, or an offset. */
export function zoneNamed(name: string): Zone {
  const offset =
    typeof name === "string" ? parseOffset(name.replace(/^(UTC|GMT)$/i, "Z").replace(/^(UTC|GMT)/i, "")) : undefined;
  if (offset !== undefined) return fixedZone(offset);
  try {
    return remembering(new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" }));
  } catch {
    throw optionError(
      "zone",
      `must be a zone such as Europe/Berlin or an offset such as +05:30, but is ${show(name)}.`,
    );
  }
}

/** The locale's data is slow to ask, so it is asked once for a day. No clock changes twice in one. */
function remembering(format: Intl.DateTimeFormat): Zone {
  const ask = (instant: number): number =>
    parseOffset(/[+-]\d\d:\d\d/.exec(format.format(instant).replace("\u2212", "-"))?.[0] ?? "Z") ?? 0;
  const days = new Map<number, { before: number; after: number; change: number }>();
  return {
    offsetAt(instant) {
      const start = Math.floor(instant / DAY_MS) * DAY_MS;
      let day = days.get(start);
      if (!day) {
        const [before, after] = [days.get(start - DAY_MS)?.after ?? ask(start), ask(start + DAY_MS)];
        day = { before, after, change: before === after ? start : changeBetween(ask, start, start + DAY_MS) };
        days.set(start, day);
      }
      return instant < day.change ? day.before : day.after;
    },
  };
}

/** Each offset holds from its instant on. The first holds before that too. */
export function zoneOfChanges(changes: readonly { instant: number; offset: number }[]): Zone {
  return { offsetAt: (at) => changes[firstWhere(1, changes.length, (i) => changes[i].instant > at) - 1].offset };
}

/** The first instant that has the offset of `late`, where `early` has another. */
export function changeBetween(offsetAt: Zone["offsetAt"], early: number, late: number): number {
  const after = offsetAt(late);
  let [low, high] = [early, late];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (offsetAt(middle) === after) high = middle;
    else low = middle;
  }
  return high;
}

/** Where the wall shows a time twice, the first or the last instant. Where it skips it, the instant at which it does. */
export function instantOf({ offsetAt }: Zone, wall: number, which: "first" | "last"): number {
  const offsets = [offsetAt(wall - DAY_MS), offsetAt(wall + DAY_MS)];
  const [early, late] = offsets.map((offset) => wall - offset * MINUTE_MS);
  if (early === late) return early;
  const shown = [early, late].filter((instant, i) => offsetAt(instant) === offsets[i]);
  if (shown.length === 0) return changeBetween(offsetAt, Math.min(early, late), Math.max(early, late));
  return which === "first" ? Math.min(...shown) : Math.max(...shown);
}

/** What follows a time of day in ISO 8601. */
export function suffixOf({ isUnstated }: Zone, offset: number): string {
  if (isUnstated) return "";
  return offset === 0 ? "Z" : zoneText(offset);
}
