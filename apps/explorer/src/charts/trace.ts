// Drawing one channel. Where rows outnumber pixels, each column of pixels spans their extremes, so no spike is lost.
import type { ChannelKind, Series } from "@mrpyca/series";
import { between, channelGaps, hasOwnScale, lowerBound, rangeOf } from "@mrpyca/series/internal";
import { type Upright, uprightOf } from "@mrpyca/workflow";
import type uPlot from "uplot";
import { type RangeFinder, rangeFinderOf } from "./ranges.js";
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
    this.#values = hasOwnScale(this.#kind) ? values.map(this.upright.placeOf) : values;
    this.#timeline = timeline;
    this.#rangeIn = rangeFinderOf(this.#values);
    if (series.stats[channel].missing === 0) return;
    this.#gaps = new Uint8Array(series.rows);
    for (const { start, end } of channelGaps(series, channel)) this.#gaps.fill(1, start, end + 1);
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
    let from = Math.max(0, lowerBound(indices, first + 1) - 1);
    let to = Math.min(indices.length - 1, lowerBound(indices, last));
    while (from > 0 && Number.isNaN(all[indices[from]])) from--;
    while (to < indices.length - 1 && Number.isNaN(all[indices[to]])) to++;
    const rows = between(indices, indices[from], indices[to]);
    if (gathered.length < rows.length) gathered = new Float64Array(all.length);
    const values = gathered.subarray(0, rows.length);
    for (let i = 0; i < values.length; i++) values[i] = all[rows[i]];
    return {
      values,
      rangeIn: (start, stop) => rangeOf(values.subarray(start, stop)),
      rowOf: (i) => rows[i],
      pointsBefore: (row) => lowerBound(rows, row),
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
  #halvesAtCut(places: Float64Array): Float64Array[] {
    if (!this.upright.turn) return [];
    const [low, high] = this.upright.turn;
    const [least, greatest] = rangeOf(places);
    if (!(greatest - least > (high - low) / 2)) return [];
    const middle = (low + high) / 2;
    return [places.filter((place) => place < middle), places.filter((place) => place >= middle)];
  }

  #drawEnvelope(plot: uPlot, { values, rangeIn, rowOf, pointsBefore }: Trace): void {
    const timeline = this.#timeline;
    const xOf = (i: number): number => plot.valToPos(timeline.placeOf(rowOf(i)), "x", true);
    const runsRight = xOf(0) <= xOf(values.length - 1);
    let pen: Pen | undefined;
    const join = (start: Pen, end: Pen): void => this.#join(plot, start, end);
    let from = 0;
    plot.ctx.beginPath();
    while (from < values.length) {
      const x = Math.floor(xOf(from));
      const farEdge = plot.posToVal(runsRight ? x + 1 : x, "x", true);
      const to = Math.min(values.length, Math.max(from + 1, pointsBefore(timeline.rowsBefore(farEdge))));
      const column = { values: values.subarray(from, to), range: rangeIn(from, to) };
      const halves = this.#halvesAtCut(values.subarray(Math.max(0, from - 1), to));
      for (const half of halves) drawColumn(plot, x, { values: half, range: rangeOf(half) }, undefined, join);
      pen = halves.length > 0 ? undefined : drawColumn(plot, x, column, pen, join);
      if (this.#gaps?.[rowOf(to - 1)] === 1) pen = undefined;
      from = to;
    }
    plot.ctx.stroke();
  }
}

/** Where the line has got to, in pixels. */
interface Pen {
  readonly x: number;
  readonly y: number;
}

/** Fills one column of pixels between the extremes of its values, joined to where the pen is. Returns where that ends. */
function drawColumn(
  plot: uPlot,
  x: number,
  { values, range }: { values: Float64Array; range: [number, number] },
  pen: Pen | undefined,
  join: (from: Pen, to: Pen) => void,
): Pen | undefined {
  const { ctx, bbox } = plot;
  const yOf = (value: number | undefined): number => plot.valToPos(value as number, "y", true);
  const isPresent = (value: number): boolean => !Number.isNaN(value);
  const [bottom, top] = range.map(yOf);
  if (Number.isNaN(top)) return pen;

  const beside = pen !== undefined && Math.abs(x - pen.x) <= 1;
  if (pen && !beside) join(pen, { x, y: yOf(values.find(isPresent)) });
  // A column reaches to where the one beside it ended.
  const joined = beside ? pen.y : top;
  const high = Math.max(bbox.top - 1, Math.min(top, joined));
  const low = Math.max(bottom, joined);
  ctx.fillRect(x, high - 0.5, 1, low - high + 1);
  return { x, y: yOf(values.findLast(isPresent)) };
}
