// `columns` in a search: a name is that of a channel in both the query and the target, and `a=b` pairs two.
import { findColumns } from "@mrpyca/io/internal";
import { createSeries, type Series } from "@mrpyca/series";

export interface Columns {
  readonly shared: readonly string[];
  readonly pairs: readonly (readonly [ofQuery: string, ofTarget: string])[];
}

/** The ways to read the option, in the order in which to try them, since a name may hold "=" itself. */
export function readingsOf(given: readonly string[] = []): Columns[] {
  const literal = { shared: given, pairs: [] };
  const pairs = given.flatMap((part): [string, string][] => {
    const [, ofQuery, ofTarget] = /^([^=]+)=(.+)$/.exec(part) ?? [];
    return ofQuery === undefined ? [] : [[ofQuery.trim(), ofTarget.trim()]];
  });
  return pairs.length === 0 ? [literal] : [literal, { shared: given.filter((part) => !/^[^=]+=./.test(part)), pairs }];
}

/** What to read of a file that is the query's, a target, or both. Undefined for all. */
export function columnsToRead(
  { shared, pairs }: Columns,
  sides: readonly ("query" | "target")[],
): string[] | undefined {
  const paired = pairs.flatMap((pair) => sides.map((side) => pair[side === "query" ? 0 : 1]));
  return shared.length + pairs.length === 0 ? undefined : [...shared, ...paired];
}

/** The query's channels under the names that the target has for them. `series` may have the target's side of a pair too. */
export function paired(file: string, series: Series, { shared, pairs }: Columns): Series {
  if (pairs.length === 0) return series;
  const find = (parts: readonly string[]): number[] => findColumns(file, "columns", series.names, parts);
  const channels = [
    ...(shared.length > 0 ? find(shared) : []).map((c) => ({ c, name: series.names[c] })),
    ...pairs.map(([ofQuery, name]) => ({ c: find([ofQuery])[0], name })),
  ];
  return createSeries({
    channels: channels.map(({ c }) => series.channels[c]),
    names: channels.map(({ name }) => name),
  });
}
