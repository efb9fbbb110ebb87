// A series drawn at even steps, each group from its own rows. Nothing is made up across an outage or a missing value.
import { createSeries, LimitError, type Series, splitGroups } from "@mrpyca/series";
import {
  allRows,
  isGrouped,
  joinFloats,
  kindOptionsOf,
  labelsAt,
  showCount,
  showOption,
  valueBetween,
  valuesAt,
} from "@mrpyca/series/internal";

/** The result has at most this many values: 2 GB of them. */
const MOST_VALUES = 2 ** 28;
/** A row within this share of a step of a point is at that point. */
const SAME_PLACE = 1e-6;
/** Times that are drawn are rounded to this many digits, where that leaves this many decimals, to take off the noise. */
const DIGITS = 14;
const LEAST_DECIMALS = 6;

/** Where each row of a group lies on the grid. Places rise within a run, and the whole numbers are the points. */
export type Placing = (group: Series) => Float64Array;

/** The points of one group. Each lies `steps` past the row `before`, which is the share `along` of the way to the next. */
interface Points {
  readonly before: Uint32Array;
  readonly steps: Float64Array;
  /** NaN within an outage. */
  readonly along: Float64Array;
  readonly breaks: number[];
  readonly outages: number[];
}

/** One group on the grid. */
interface Drawn extends Pick<Points, "breaks" | "outages"> {
  readonly channels: Float64Array[];
  readonly time: Float64Array | undefined;
  /** The row of the whole series before each point. */
  readonly sources: Uint32Array;
}

/** States are left out, since no search compares them. */
export function onGrid(name: string, series: Series, placing: Placing): Series {
  const groups = splitGroups(series);
  const places = groups.map((group) => placing(group.series).map(snapped));
  const counts = groups.map((group, g) => countPoints(group.series, places[g]));
  const rows = counts.reduce((sum, count) => sum + count);
  if (!(rows > 0 && rows * (series.channels.length + 1) <= MOST_VALUES)) {
    throw new LimitError(
      `On an even grid ${name} would have ${showCount(rows)} rows. Give another ${showOption("step")}.`,
      { option: "step" },
    );
  }
  const drawn = groups.map(({ series: part, sourceRows }, g): Drawn => {
    const points = pointsOf(part, places[g], counts[g]);
    return {
      ...points,
      channels: part.channels.map((_, c) => valuesOn(part, c, points)),
      time: series.time && timesOn(part.time as Float64Array, places[g], points),
      sources: points.before.map((row) => sourceRows[row]),
    };
  });
  const isInterleaved = groups.some(
    ({ sourceRows }) => sourceRows[sourceRows.length - 1] - sourceRows[0] >= sourceRows.length,
  );
  return seriesOf(series, drawn, isInterleaved && series.breaks.length === 0);
}

function snapped(place: number): number {
  return Math.abs(place - Math.round(place)) <= SAME_PLACE ? Math.round(place) : place;
}

/** The points from a row up to the next. The last row of a run has only that at its own place. */
function pointsAfter(places: Float64Array, row: number, endsRun: boolean): number {
  if (endsRun) return Number(Number.isInteger(places[row]));
  return Math.ceil(places[row + 1]) - Math.ceil(places[row]);
}

function countPoints({ rows, breaks }: Series, places: Float64Array): number {
  const starts = new Set([...breaks, rows]);
  return places.reduce((count, _, row) => count + pointsAfter(places, row, starts.has(row + 1)), 0);
}

function pointsOf({ rows, breaks, outages }: Series, places: Float64Array, count: number): Points {
  const points: Points = {
    before: new Uint32Array(count),
    steps: new Float64Array(count),
    along: new Float64Array(count),
    breaks: [],
    outages: [],
  };
  const [starts, silent] = [new Set([...breaks, rows]), new Set(outages)];
  let at = 0;
  for (let row = 0; row < rows; row++) {
    if (starts.has(row)) points.breaks.push(at);
    if (silent.has(row)) points.outages.push(at);
    const length = silent.has(row + 1) ? Number.NaN : places[row + 1] - places[row];
    const own = pointsAfter(places, row, starts.has(row + 1));
    for (let i = 0; i < own; i++, at++) {
      const steps = Math.ceil(places[row]) + i - places[row];
      points.before[at] = row;
      points.steps[at] = steps;
      points.along[at] = steps === 0 ? 0 : steps / length;
    }
  }
  return points;
}

function valuesOn({ channels, kinds, direction }: Series, c: number, { before, along }: Points): Float64Array {
  const values = channels[c];
  return along.map((share, at) => {
    const [from, to] = [values[before[at]], values[before[at] + 1]];
    if (share === 0) return from;
    return Number.isNaN(share + from + to) ? Number.NaN : valueBetween(kinds[c], direction, from, to, share);
  });
}

function timesOn(time: Float64Array, places: Float64Array, { before, steps }: Points): Float64Array {
  const largest = time.reduce((most, own) => Math.max(most, Math.abs(own)), 1);
  const decimals = DIGITS - Math.ceil(Math.log10(largest));
  const scale = 10 ** decimals;
  return steps.map((past, at) => {
    const row = before[at];
    if (past === 0) return time[row];
    const exact = time[row] + past * ((time[row + 1] - time[row]) / (places[row + 1] - places[row]));
    return decimals >= LEAST_DECIMALS ? Math.round(exact * scale) / scale : exact;
  });
}

/** The groups one after another, or in order of time if `byTime`. */
function seriesOf(whole: Series, drawn: readonly Drawn[], byTime: boolean): Series {
  const { names, units, timeName, epochUnit, timeOrigin, direction } = whole;
  const joined = (listOf: (group: Drawn) => ArrayLike<number>): Float64Array => joinFloats(drawn.map(listOf));
  const times = whole.time && joined(({ time }) => time as Float64Array);
  const order =
    byTime && times ? allRows(times.length).sort((a, b) => (times[a] - times[b]) * direction || a - b) : undefined;
  const ordered = (all: Float64Array): Float64Array => (order ? valuesAt(all, order) : all);
  const marked = (list: "breaks" | "outages"): number[] => {
    const marks = ordered(joined((group) => marksOf(group[list], group.sources.length)));
    return Array.from(allRows(marks.length).filter((row) => marks[row] === 1));
  };
  const time = times && ordered(times);
  const sources = isGrouped(whole) ? Uint32Array.from(ordered(joined((group) => group.sources))) : undefined;
  return createSeries({
    channels: names.map((_, c) => ordered(joined(({ channels }) => channels[c]))),
    names,
    units,
    ...kindOptionsOf(whole),
    time:
      time && timeOrigin !== undefined ? BigInt64Array.from(time, (own) => timeOrigin + BigInt(Math.round(own))) : time,
    timeName,
    epochUnit,
    by: sources && whole.by.map((labels) => labelsAt(labels, sources)),
    breaks: marked("breaks"),
    outages: marked("outages"),
  });
}

/** A mark past the last point is dropped. */
function marksOf(rows: readonly number[], count: number): Uint8Array {
  const marks = new Uint8Array(count);
  for (const row of rows) marks[row] = 1;
  return marks;
}
