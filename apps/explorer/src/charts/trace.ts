// Drawing one channel. Where rows outnumber pixels, each column of pixels spans their extremes, so no spike is lost.

import { type ChannelKind, findGaps, type Series } from "@mrpyca/series";
import { type Upright, uprightOf } from "@mrpyca/workflow";
import { bisectLeft } from "d3-array";
import type uPlot from "uplot";
import { type RangeFinder, rangeByReading, rangeFinderOf } from "./ranges.js";
import type { Rows, Timeline } from "./timeline.js";

/** Values along the axis: every row of a channel, or those that a line keeps. */
export interface Trace {
  readonly values: Float64Array;
  readonly rangeIn: RangeFinder;
  rowOf(i: number): number;
  /** How many of its points come before a row. */
  pointsBefore(row: number): number;
}

/** Holds the line that is being drawn. Fresh memory for each would cost more than the drawing. */
let gathered = new Float64Array(0);

export class Channel {
  readonly upright: Upright;
  readonly #kind: ChannelKind;
  readonly #direction: number;
  /** As places on the upright axis. */
  readonly #values: Float64Array;
  /** 1 in a gap. The pen lifts there, but not at the rows that a slow channel skips. */
  readonly #gaps: Uint8Array | undefined;
  readonly #timeline: Timeline;
  readonly #rangeIn: RangeFinder;

  constructor(series: Series, channel: number, timeline: Timeline) {
    const values = series.channels[channel];
    this.upright = uprightOf(series, channel);
    this.#kind = series.kinds[channel];
    this.#direction = series.direction;
    this.#values = this.upright.isPlain ? values : values.map(this.upright.placeOf);
    this.#timeline = timeline;
    this.#rangeIn = rangeFinderOf(this.#values);
    if (series.stats[channel].missing === 0) return;
    this.#gaps = new Uint8Array(series.rows);
    const alone = { ...series, channels: [values], stats: [series.stats[channel]] };
    for (const { start, end } of findGaps(alone)) this.#gaps.fill(1, start, end + 1);
  }

  original({ first, last }: Rows): Trace {
    return {
      values: this.#values.subarray(first, last + 1),
      rangeIn: (from, to) => this.#rangeIn(first + from, first + to),
      rowOf: (i) => first + i,
      pointsBefore: (row) => Math.max(0, row - first),
    };
  }

  /** The kept rows in view, and the nearest with a value on either side. */
  line(indices: Uint32Array, { first, last }: Rows): Trace {
    const all = this.#values;
    if (indices.length === all.length) return this.original({ first, last });
    let from = Math.max(0, bisectLeft(indices, first + 1) - 1);
    let to = Math.min(indices.length - 1, bisectLeft(indices, last));
    while (from > 0 && Number.isNaN(all[indices[from]])) from--;
    while (to < indices.length - 1 && Number.isNaN(all[indices[to]])) to++;
    const rows = indices.subarray(from, to + 1);
    if (gathered.length < rows.length) gathered = new Float64Array(all.length);
    const values = gathered.subarray(0, rows.length);
    for (let i = 0; i < values.length; i++) values[i] = all[rows[i]];
    return {
      values,
      rangeIn: (start, stop) => rangeByReading(values, start, stop),
      rowOf: (i) => rows[i],
      pointsBefore: (row) => bisectLeft(rows, row),
    };
  }

  /** Uses the canvas's colours and line width. */
  draw(plot: uPlot, trace: Trace): void {
    if (trace.values.length > plot.bbox.width) this.#drawEnvelope(plot, trace);
    else this.#drawLine(plot, trace);
  }

  #drawLine(plot: uPlot, { values, rowOf }: Trace): void {
    const { ctx } = plot;
    let pen: Pen | undefined;
    ctx.beginPath();
    values.forEach((value, i) => {
      if (Number.isNaN(value)) {
        if (this.#gaps?.[rowOf(i)] === 1) pen = undefined;
        return;
      }
      const x = plot.valToPos(this.#timeline.placeOf(rowOf(i)), "x", true);
      const y = plot.valToPos(value, "y", true);
      // A lone value between two gaps is still a dot.
      this.#join(plot, pen ?? { x: x - 0.5, y }, { x, y });
      pen = { x, y };
    });
    ctx.stroke();
  }

  /** A step for a held channel. An angle whose short way leaves the axis at one end comes back at the other. */
  #join(plot: uPlot, from: Pen, to: Pen): void {
    const { ctx } = plot;
    const { hold, period } = this.#kind;
    const turn = period ? plot.valToPos(0, "y", true) - plot.valToPos(period, "y", true) : Number.POSITIVE_INFINITY;
    ctx.moveTo(from.x, from.y);
    if (hold) {
      if (this.#direction > 0) ctx.lineTo(to.x, from.y);
      else ctx.lineTo(from.x, to.y);
    } else if (Math.abs(to.y - from.y) > turn / 2) {
      const shift = Math.sign(to.y - from.y) * turn;
      ctx.lineTo(to.x, to.y - shift);
      ctx.moveTo(from.x, from.y + shift);
    }
    ctx.lineTo(to.x, to.y);
  }

  /** Angles on both sides of the axis' cut, as those at its top and those at its bottom. Otherwise nothing. */
  #halvesAtCut({ values, rangeIn }: Trace, from: number, to: number): Column[] {
    if (!this.upright.turn) return [];
    const [low, high] = this.upright.turn;
    const [least, greatest] = rangeIn(from, to);
    if (!(greatest - least > (high - low) / 2)) return [];
    const middle = (low + high) / 2;
    const places = values.subarray(from, to);
    const halves = [places.filter((place) => place < middle), places.filter((place) => place >= middle)];
    return halves.flatMap(
      (half) => columnOf({ values: half, rangeIn: () => rangeByReading(half) }, 0, half.length) ?? [],
    );
  }

  #drawEnvelope(plot: uPlot, trace: Trace): void {
    const { values, rowOf, pointsBefore } = trace;
    const timeline = this.#timeline;
    const rowsBeforePixel = rowsBeforePixelOf(plot, timeline);
    const xOf = (i: number): number => plot.valToPos(timeline.placeOf(rowOf(i)), "x", true);
    const runsRight = xOf(0) <= xOf(values.length - 1);
    let pen: Pen | undefined;
    let from = 0;
    plot.ctx.beginPath();
    while (from < values.length) {
      const x = Math.floor(xOf(from));
      const farEdge = runsRight ? x + 1 : x;
      const to = Math.min(values.length, Math.max(from + 1, pointsBefore(rowsBeforePixel(farEdge))));
      const halves = this.#halvesAtCut(trace, Math.max(0, from - 1), to);
      const column = columnOf(trace, from, to);
      if (halves.length > 0) {
        for (const half of halves) this.#drawColumn(plot, x, half, undefined);
        pen = undefined;
      } else if (column) {
        pen = this.#drawColumn(plot, x, column, pen);
      }
      if (this.#gaps?.[rowOf(to - 1)] === 1) pen = undefined;
      from = to;
    }
    plot.ctx.stroke();
  }

  /** Fills one column of pixels between the extremes of its values, joined to where the pen is. Returns where that ends. */
  #drawColumn(plot: uPlot, x: number, column: Column, pen: Pen | undefined): Pen {
    const top = plot.valToPos(column.greatest, "y", true);
    const bottom = plot.valToPos(column.least, "y", true);
    const beside = pen !== undefined && Math.abs(x - pen.x) <= 1;
    if (pen && !beside) this.#join(plot, pen, { x, y: plot.valToPos(column.first, "y", true) });
    // A column reaches to where the one beside it ended.
    const joined = beside ? pen.y : top;
    const high = Math.max(plot.bbox.top - 1, Math.min(top, joined));
    const low = Math.max(bottom, joined);
    // As thick as a line, or on a dense screen a lone spike would be too faint to see.
    const thickness = Math.round(plot.ctx.lineWidth) || 1;
    plot.ctx.fillRect(x, high - thickness / 2, thickness, low - high + thickness);
    return { x, y: plot.valToPos(column.last, "y", true) };
  }
}

/** Where the line has got to, in pixels. */
interface Pen {
  readonly x: number;
  readonly y: number;
}

/** What a column of pixels shows of the values in it. */
interface Column {
  readonly first: number;
  readonly last: number;
  readonly least: number;
  readonly greatest: number;
}

/** Undefined if all from `from` up to `to` are missing. */
function columnOf(
  { values, rangeIn }: Pick<Trace, "values" | "rangeIn">,
  from: number,
  to: number,
): Column | undefined {
  const [least, greatest] = rangeIn(from, to);
  if (Number.isNaN(least)) return undefined;
  let first = from;
  while (Number.isNaN(values[first])) first++;
  let last = to - 1;
  while (Number.isNaN(values[last])) last--;
  return { first: values[first], last: values[last], least, greatest };
}

/** How many rows come before the left edge of the canvas's column `x`, in the order of the file. */
type RowsBeforePixel = (x: number) => number;

/** Every line of every panel asks which rows lie in which column of pixels, so the answers of a view are kept. */
const latest = new WeakMap<Timeline, { view: string; rows: Map<number, number> }>();

function rowsBeforePixelOf(plot: uPlot, timeline: Timeline): RowsBeforePixel {
  const view = [plot.scales.x.min, plot.scales.x.max, plot.bbox.left, plot.bbox.width].join();
  const known = latest.get(timeline);
  const rows = known?.view === view ? known.rows : new Map<number, number>();
  latest.set(timeline, { view, rows });
  return (x) => {
    const found = rows.get(x);
    if (found !== undefined) return found;
    const count = timeline.rowsBefore(plot.posToVal(x, "x", true));
    rows.set(x, count);
    return count;
  };
}
