import { parseDuration } from "@mrpyca/series/internal";

export function parseMaxGap(
  given: string | number | undefined,
  ticksPerSecond: number | undefined,
): number | undefined {
  if (given === "none" || given === Number.POSITIVE_INFINITY) return Number.POSITIVE_INFINITY;
  return given === undefined ? undefined : parseDuration("maxGap", given, ticksPerSecond);
}
