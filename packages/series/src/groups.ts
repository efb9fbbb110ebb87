// A series whose rows belong to several sensors, as a series for each.
import { describeChannel } from "./channel.js";
import { labelsAt } from "./labels.js";
import { findOutages } from "./outages.js";
import { type Partition, partitionBy, rowsByGroup, rowsOfWhole, valuesByGroup } from "./partition.js";
import { allRows, union } from "./rows.js";
import { checkSeries, type Series } from "./series.js";
import { findOrder } from "./time.js";

/** The rows of one sensor. */
export interface Group {
  /** Its word in each of the `by` columns, joined by `" / "`. */
  readonly name: string;
  /** Those rows alone. If the whole has no time, their row numbers there are the time. */
  readonly series: Series;
  /** The row of the whole behind each of its rows. */
  readonly sourceRows: Uint32Array;
}

export interface Split extends Partition {
  readonly groups: readonly Group[];
}

/** Beside the series and not in it, so that a series stays plain data that is cheap to send to a worker. */
const splits = /* @__PURE__ */ new WeakMap<Series, Split>();

export function isGrouped({ by }: Series): boolean {
  return by.length > 0;
}

/**
 * Each group as a series of its own, in order of first appearance. A series without `by` is one group with no name.
 * @example
 * ```js
 * import { createSeries, splitGroups } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: { temp: [20, 5, 21, 6] }, by: { room: ["hall", "cellar", "hall", "cellar"] } });
 * const [, cellar] = splitGroups(series);
 * console.log(cellar.name, cellar.series.channels[0].join(" ")); // cellar 5 6
 * ```
 */
export function splitGroups(series: Series): readonly Group[] {
  checkSeries(series);
  return isGrouped(series) ? splitOf(series).groups : [{ name: "", series, sourceRows: allRows(series.rows) }];
}

/** The series of each group, or the series itself. */
export function partsOf(series: Series): readonly Series[] {
  return isGrouped(series) ? splitOf(series).groups.map((group) => group.series) : [series];
}

/** Rows of a series, as rows of each of its parts. */
export function rowsOfParts(series: Series, rows: Uint32Array): Uint32Array[] {
  return isGrouped(series) ? rowsByGroup(splitOf(series), rows) : [rows];
}

/** The first and last row of each group. */
export function endsOf(series: Series): Uint32Array {
  if (!isGrouped(series)) return union([0], [series.rows - 1]);
  const ends = splitOf(series).members.flatMap((rows) => [rows[0], rows[rows.length - 1]]);
  return union(Uint32Array.from(ends).sort(), []);
}

export function splitOf(series: Series): Split {
  const split = splits.get(series) ?? cut(series, false);
  splits.set(series, split);
  return split;
}

/** A new series, with the order, breaks and outages that its groups have. */
export function withGroups(declared: Series, findsOutages: boolean): Series {
  const split = cut(declared, findsOutages);
  const parts = split.groups.map((group) => group.series);
  const breaks = parts.map((part) => part.breaks);
  const outages = parts.map((part) => part.outages);
  const forwards = parts.reduce((sum, { direction, rows }) => sum + direction * (rows - 1), 0);
  const series: Series = {
    ...declared,
    direction: forwards < 0 ? -1 : 1,
    repeatsTime: parts.some(({ repeatsTime }) => repeatsTime),
    breaks: rowsOfWhole(split, breaks),
    outages: rowsOfWhole(split, outages),
  };
  splits.set(series, split);
  return series;
}

function cut(whole: Series, findsOutages: boolean): Split {
  const partition = partitionBy(whole.by);
  const { time, timeResidues, maxGap } = whole;
  const columns = whole.channels.map((values) => valuesByGroup(partition, values));
  const times = time ? valuesByGroup(partition, time) : partition.members.map((rows) => new Float64Array(rows));
  const breaks = rowsByGroup(partition, whole.breaks);
  const outages = rowsByGroup(partition, whole.outages);

  const groups = partition.members.map((sourceRows, g): Group => {
    const channels = columns.map((parts) => parts[g]);
    const order = findOrder(times[g]);
    const clock = { time: times[g], direction: order.direction, maxGap };
    const series: Series = {
      ...whole,
      ...clock,
      rows: sourceRows.length,
      channels,
      stats: channels.map((values, c) => describeChannel(values, whole.names[c])),
      timeName: time ? whole.timeName : "row",
      timeResidues: timeResidues && Int16Array.from(sourceRows, (row) => timeResidues[row]),
      repeatsTime: order.repeatsTime,
      breaks: union(order.breaks, withoutFirst(breaks[g])),
      outages: findsOutages ? findOutages(clock) : withoutFirst(outages[g]),
      by: [],
      states: whole.states.map((labels) => labelsAt(labels, sourceRows)),
    };
    return { name: partition.names[g], series, sourceRows };
  });
  return { ...partition, groups };
}

function withoutFirst(rows: Uint32Array): Uint32Array {
  return rows[0] === 0 ? rows.subarray(1) : rows;
}
