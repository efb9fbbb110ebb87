import type { Series } from "@mrpyca/series";
import { counted, show } from "@mrpyca/series/internal";

/** What loggers write for "no reading". */
const SENTINELS = new Set([
  ...[999, 999.9, 999.99, 6999, 7999, 9999, 9999.9, 99_999, 999_999, 32_767].flatMap((value) => [value, -value]),
  ...[-99, -99.9, -99.99, -127, -200, -32_768, 65_535, 9.9e37],
]);
/** A sentinel stands at least this share of the other values' range away from them. */
const APART = 0.2;
/** Or it fills this share of the rows, as no true extreme would. */
const OFTEN = 0.02;

/** Warns of extreme values that are well-known codes and stand apart from the rest of their channel. */
export function sentinelWarnings({ channels, names }: Series): string[] {
  const suspects = new Map<number, string[]>();
  channels.forEach((values, c) => {
    const extremes = rangeOf(values, Number.NaN, Number.NaN).map((value) =>
      SENTINELS.has(value) ? value : Number.NaN,
    );
    if (extremes.every(Number.isNaN)) return;
    const [least, most] = rangeOf(values, extremes[0], extremes[1]);
    for (const value of extremes) {
      const apart = Math.max(least - value, value - most) > APART * (most - least);
      const repeats = values.reduce((count, each) => count + Number(each === value), 0);
      if (!(least <= most && (apart || repeats > Math.max(2, OFTEN * values.length)))) continue;
      suspects.set(value, [...(suspects.get(value) ?? []), names[c]]);
    }
  });
  return [...suspects].map(([value, [first, ...others]]) => {
    const columns = `column ${show(first)}${others.length > 0 ? ` and ${counted(others.length, "other")}` : ""}`;
    return `${value} in ${columns} looks like a code for a missing value. If it is, give --missing=${value}.`;
  });
}

function rangeOf(values: Float64Array, except: number, alsoExcept: number): [number, number] {
  let least = Number.POSITIVE_INFINITY;
  let most = Number.NEGATIVE_INFINITY;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < least && value !== except && value !== alsoExcept) least = value;
    if (value > most && value !== except && value !== alsoExcept) most = value;
  }
  return [least, most];
}
