import type { Series } from "@mrpyca/series";
import { counted, rangeOf, show, showOption } from "@mrpyca/series/internal";
import { inCommand } from "./column-names.js";

/** What loggers write for "no reading". */
const SENTINELS = new Set([
  ...[999, 999.9, 999.99, 6999, 7999, 9999, 9999.9, 99_999, 999_999, 32_767].flatMap((value) => [value, -value]),
  ...[-99, -99.9, -99.99, -127, -200, -999.25, -32_768, 65_535, 9.9e37, -9.99e-29],
]);
/** These are true readings as often as not, so they must stand further apart than the other values spread. */
const WEAK_SENTINELS = new Set([99, 99.9, 99.99]);
/** A sentinel stands at least this share of the other values' range away from them. */
const APART = 0.2;
/** Or it fills this share of the rows, and more than this many, as no true extreme would. */
const OFTEN = 0.02;
const FEW = 2;

/** Warns of extreme values that are well-known codes and stand apart from the rest of their channel. */
export function sentinelWarnings(series: Series, columns: readonly string[]): string[] {
  const { channels, names } = series;
  const suspects = channels.map(suspectsIn);
  return [...new Set(suspects.flat())].map((code) => {
    // A channel that has nothing else shows no range to stand apart from.
    const isCoded = (c: number): boolean =>
      suspects[c].includes(code) || rangeOf(channels[c]).every((end) => end === code);
    const coded = [...channels.keys()].filter(isCoded);
    const isTrueElsewhere = channels.some((values, c) => !coded.includes(c) && values.includes(code));
    const inColumn = (c: number): string => `${inCommand(columns, columns.indexOf(names[c]))}=${code}`;
    const others = coded.length > 1 ? ` and ${counted(coded.length - 1, "other")}` : "";
    const values = isTrueElsewhere ? coded.map(inColumn) : [code];
    return `${code} in column ${show(names[coded[0]])}${others} looks like a code for a missing value. If it is, give ${showOption("missing", values)}.`;
  });
}

function suspectsIn(values: Float64Array): number[] {
  const codes = rangeOf(values).filter((extreme) => SENTINELS.has(extreme) || WEAK_SENTINELS.has(extreme));
  if (codes.length === 0) return [];
  const [least, most] = rangeOf(values.map((value) => (codes.includes(value) ? Number.NaN : value)));
  if (Number.isNaN(least)) return [];
  return codes.filter((code) => {
    const distance = Math.max(least - code, code - most);
    if (WEAK_SENTINELS.has(code)) return distance > Math.max(most - least, code / 2);
    const repeats = values.reduce((count, value) => count + Number(value === code), 0);
    return distance > APART * (most - least) || repeats > Math.max(FEW, OFTEN * values.length);
  });
}
