import type { Series } from "@mrpyca/series";
import { counted, rangeOf, show } from "@mrpyca/series/internal";

/** What loggers write for "no reading". */
const SENTINELS = new Set([
  ...[999, 999.9, 999.99, 6999, 7999, 9999, 9999.9, 99_999, 999_999, 32_767].flatMap((value) => [value, -value]),
  ...[-99, -99.9, -99.99, -127, -200, -32_768, 65_535, 9.9e37],
]);
/** A sentinel stands at least this share of the other values' range away from them. */
const APART = 0.2;
/** Or it fills this share of the rows, and more than this many, as no true extreme would. */
const OFTEN = 0.02;
const FEW = 2;

/** Warns of extreme values that are well-known codes and stand apart from the rest of their channel. */
export function sentinelWarnings({ channels, names }: Series): string[] {
  const suspects = new Map<number, string[]>();
  channels.forEach((values, c) => {
    for (const value of suspectsIn(values)) suspects.set(value, [...(suspects.get(value) ?? []), names[c]]);
  });
  return [...suspects].map(([value, [first, ...others]]) => {
    const columns = `column ${show(first)}${others.length > 0 ? ` and ${counted(others.length, "other")}` : ""}`;
    return `${value} in ${columns} looks like a code for a missing value. If it is, give --missing=${value}.`;
  });
}

function suspectsIn(values: Float64Array): number[] {
  const codes = rangeOf(values).filter((extreme) => SENTINELS.has(extreme));
  if (codes.length === 0) return [];
  const [least, most] = rangeOf(values.map((value) => (codes.includes(value) ? Number.NaN : value)));
  if (Number.isNaN(least)) return [];
  return codes.filter((code) => {
    const apart = Math.max(least - code, code - most) > APART * (most - least);
    const repeats = values.reduce((count, value) => count + Number(value === code), 0);
    return apart || repeats > Math.max(FEW, OFTEN * values.length);
  });
}
