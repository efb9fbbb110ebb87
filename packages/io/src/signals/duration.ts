import { OptionError } from "@mrpyca/series";
import { optionError, show, showOption } from "@mrpyca/series/internal";

const SECONDS = new Map(Object.entries({ ms: 1e-3, s: 1, min: 60, m: 60, h: 3600, d: 86_400 }));

/** In the unit of the times. A bare number is in seconds for dates, and otherwise in the time column's own unit, or in rows. */
export function parseDuration(option: string, given: string | number, ticksPerSecond: number | undefined): number {
  const [, amount, unit] = /^(\+?[\d.]+(?:e[+-]?\d+)?) ?([a-z]*)$/.exec(String(given)) ?? [];
  const duration = Number(amount) * (unit === "" ? 1 : (SECONDS.get(unit) ?? Number.NaN));
  if (!(duration > 0)) {
    throw optionError(option, `must be above 0, as in 60, 500ms, 5min or 2h, but is ${show(given)}.`);
  }
  if (unit !== "" && ticksPerSecond === undefined) {
    throw new OptionError(
      `The times are not dates, so give ${showOption(option)} as a bare number, in their own unit.`,
      { option },
    );
  }
  return duration * (ticksPerSecond ?? 1);
}

export function parseMaxGap(
  given: string | number | undefined,
  ticksPerSecond: number | undefined,
): number | undefined {
  if (given === "none" || given === Number.POSITIVE_INFINITY) return Number.POSITIVE_INFINITY;
  return given === undefined ? undefined : parseDuration("maxGap", given, ticksPerSecond);
}
