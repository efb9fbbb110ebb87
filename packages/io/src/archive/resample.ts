// Rows at even steps of time, each group from its own rows. Nothing is made up across an outage or a missing value.
import { type ChannelKind, InputError } from "@mrpyca/series";
import { continuedAngle, longestUsualGap, showOption } from "@mrpyca/series/internal";
import {
  channelsOf,
  eachGroup,
  FRACTIONS,
  joinRows,
  MARK,
  type Moment,
  momentAt,
  momentOf,
  pickRows,
  type Rows,
  type Schema,
  type UsualGaps,
} from "@mrpyca/store/archive/internal";

export interface Grid {
  /** In the unit of a series' times. */
  readonly step: number;
  /** Default: the first time. */
  readonly origin: number | bigint | undefined;
  readonly isBigint: boolean;
  readonly isFine: boolean;
  /** Those of the whole recording, where they are known. */
  readonly gaps: UsualGaps | undefined;
}

/** Rows are made this many at a time. */
const MOST_POINTS = 2 ** 16;
/** A row within this share of a step of a point is at that point. */
const SAME_TIME = 1e-9;

/** A point of the grid, between two rows. It has no values if `share` is NaN. */
interface Point {
  readonly index: number;
  readonly before: number;
  readonly after: number;
  readonly share: number;
}

export class Resampler {
  /** Rows that were passed over, since their time is before that of an earlier row. */
  passed = 0;
  readonly #schema: Schema;
  readonly #grid: Grid;
  #origin: Moment | undefined;
  /** The latest row of each group, as rows to put before the next batch. */
  #carried: Rows | undefined;
  readonly #groups = new Map<string, { next: number; longest: number }>();

  constructor(schema: Schema, grid: Grid) {
    this.#schema = schema;
    this.#grid = grid;
    if (grid.origin !== undefined) this.#origin = originOf(grid);
  }

  /** `batch` must have times, if only row numbers. */
  *push(batch: Rows): Iterable<Rows> {
    const rows = this.#carried ? joinRows([this.#carried, batch]) : batch;
    this.#origin ??= momentAt(rows, 0);
    const steps = this.#stepsOf(rows, this.#origin);
    const latest: number[] = [];
    let points: Point[] = [];
    for (const { key, members } of eachGroup(rows)) {
      for (const point of this.#pointsOf(key, members ?? Uint32Array.from(steps.keys()), rows, steps, latest)) {
        points.push(point);
        if (points.length < MOST_POINTS) continue;
        yield this.#rowsAt(rows, points);
        points = [];
      }
    }
    if (points.length > 0) yield this.#rowsAt(rows, points);
    this.#carried = pickRows(rows, latest);
  }

  /** Each time as steps from the origin. */
  #stepsOf({ time, fractions }: Rows, origin: Moment): Float64Array {
    const { isBigint, step } = this.#grid;
    return (time as Float64Array).map((own, row) => {
      const since = isBigint
        ? (own - origin.time) * FRACTIONS + (fractions?.[row] ?? 0) - origin.fraction
        : own - origin.time;
      const steps = since / step;
      const rounding = isBigint ? 0 : (4 * Number.EPSILON * Math.abs(own)) / step;
      return Math.abs(steps - Math.round(steps)) <= SAME_TIME + rounding ? Math.round(steps) : steps;
    });
  }

  *#pointsOf(key: string, members: Uint32Array, rows: Rows, steps: Float64Array, latest: number[]): Iterable<Point> {
    const group = this.#groups.get(key) ?? { next: Math.ceil(steps[members[0]]), longest: Number.POSITIVE_INFINITY };
    this.#groups.set(key, group);
    if (!Number.isFinite(group.longest)) group.longest = this.#longestGap(key, members, steps);
    let before = members[0];
    for (const after of members) {
      const gap = steps[after] - steps[before];
      if (gap < 0) {
        this.passed++;
        continue;
      }
      const marks = rows.marks?.[after] ?? 0;
      const isCut = marks & (MARK.break | MARK.outage) || (gap > group.longest && !(marks & MARK.noOutage));
      for (; group.next < steps[after]; group.next++) {
        yield { index: group.next, before, after, share: isCut ? Number.NaN : (group.next - steps[before]) / gap };
      }
      if (group.next === steps[after]) yield { index: group.next++, before: after, after, share: 0 };
      before = after;
    }
    latest.push(before);
  }

  #longestGap(key: string, members: Uint32Array, steps: Float64Array): number {
    const { maxGap } = this.#schema;
    if (maxGap !== undefined) return (maxGap * (this.#grid.isFine ? FRACTIONS : 1)) / this.#grid.step;
    const gaps = Float64Array.from(members.subarray(1), (row, i) => steps[row] - steps[members[i]]);
    if (gaps.filter((gap) => gap < 0).length > gaps.length / 2 && gaps.length > 2) {
      throw new InputError(
        `${showOption("step")} needs rows in order of time, and these run newest first. Give ${showOption("sort")}.`,
        { option: "step" },
      );
    }
    const usual = this.#grid.gaps?.get(key);
    if (usual !== undefined) return usual / this.#grid.step;
    return longestUsualGap(gaps.filter((gap) => gap > 0));
  }

  #rowsAt(rows: Rows, unordered: Point[]): Rows {
    const points = unordered.sort((a, b) => a.index - b.index);
    const held = pickRows(
      rows,
      points.map(({ before }) => before),
    );
    const kinds = channelsOf(this.#schema).map(({ kind }) => kind);
    const moments = points.map(({ index }) => pointOf(this.#grid, this.#origin as Moment, index));
    return {
      ...held,
      ...clockOf(this.#grid, moments),
      marks: undefined,
      channels: rows.channels.map(
        (channel, c) =>
          channel && {
            values: Float64Array.from(points, ({ before, after, share }) =>
              between(channel.values[before], channel.values[after], share, kinds[c]),
            ),
            residues: held.channels[c]?.residues?.map((residue, i) => (points[i].share === 0 ? residue : 0)),
          },
      ),
      cells: held.cells.map((cells) => cells?.map((cell, i) => (Number.isNaN(points[i].share) ? null : cell))),
    };
  }
}

/** The grid's first two times. If it starts at the first row, they count from 0. */
export function firstSteps(grid: Grid): Rows {
  const moments = [0, 1].map((index) => pointOf(grid, originOf(grid), index));
  return { ...clockOf(grid, moments), count: moments.length, channels: [], cells: [] };
}

function originOf({ origin = 0, isBigint }: Grid): Moment {
  return isBigint ? momentOf(BigInt(origin)) : { time: Number(origin), fraction: 0 };
}

function pointOf({ isBigint, step }: Grid, { time, fraction }: Moment, index: number): Moment {
  if (isBigint) return momentOf(BigInt(time) * BigInt(FRACTIONS) + BigInt(fraction) + BigInt(index) * BigInt(step));
  const exact = time + index * step;
  return { time: Number.isInteger(exact) ? exact : tidy(exact), fraction: 0 };
}

function clockOf({ isBigint }: Grid, moments: readonly Moment[]): Pick<Rows, "time" | "fractions"> {
  return {
    time: Float64Array.from(moments, ({ time }) => time),
    fractions: isBigint ? Float64Array.from(moments, ({ fraction }) => fraction) : undefined,
  };
}

/** Without the noise that rounding leaves in the last digits. */
function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

function between(before: number, after: number, share: number, { hold, log, period }: ChannelKind): number {
  if (Number.isNaN(share)) return share;
  if (share === 0 || hold || before === after) return before;
  if (log) return tidy(before * (after / before) ** share);
  if (period === undefined) return tidy(before + (after - before) * share);
  const angle = before + (continuedAngle(after, before, period) - before) * share;
  const least = Math.min(before, after) < 0 ? -period / 2 : 0;
  return tidy(angle - period * Math.floor((angle - least) / period));
}
