// Drawing one channel. Where rows outnumber pixels, each column of pixels spans their extremes, so no spike is lost.
import { findGaps, type Series } from "@mrpyca/series";
import { between, lowerBound } from "@mrpyca/series/internal";
import type uPlot from "uplot";
import type { Rows, Timeline } from "./timeline.js";

/** NaN if there is no value. */
export function rangeOf(values: Float64Array): [number, number] {
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return least <= most ? [least, most] : [Number.NaN, Number.NaN];
}

/** Values along the axis: every row of a channel, or those that a line keeps. */
export interface Trace {
  readonly values: Float64Array;
  rowOf(i: number): number;
  /** How many of its points come before a row. */
  pointsBefore(row: number): number;
}

/** Holds the line that is being drawn. Fresh memory for each would cost more than the drawing. */
let gathered = new Float64Array(0);

export class Channel {
  readonly #values: Float64Array;
  /** 1 in a gap. The pen lifts there, but not at the rows that a slow channel skips. */
  readonly #gaps: Uint8Array | undefined;
  readonly #timeline: Timeline;

  constructor(series: Series, channel: number, timeline: Timeline) {
    this.#values = series.channels[channel];
    this.#timeline = timeline;
    if (series.stats[channel].missing === 0) return;
    this.#gaps = new Uint8Array(series.rows);
    for (const { start, end } of findGaps({ ...series, channels: [this.#values], stats: [series.stats[channel]] }))
      this.#gaps.fill(1, start, end + 1);
  }

  original({ first, last }: Rows): Trace {
    return {
      values: this.#values.subarray(first, last + 1),
      rowOf: (i) => first + i,
      pointsBefore: (row) => Math.max(0, row - first),
    };
  }

  /** The kept rows in view, and the nearest with a value on either side. */
  line(indices: Uint32Array, { first, last }: Rows): Trace {
    const all = this.#values;
    if (indices.length === all.length) return this.original({ first, last });
    let [from, to] = [
      Math.max(0, lowerBound(indices, first + 1) - 1),
      Math.min(indices.length - 1, lowerBound(indices, last)),
    ];
    while (from > 0 && Number.isNaN(all[indices[from]])) from--;
    while (to < indices.length - 1 && Number.isNaN(all[indices[to]])) to++;
    const rows = between(indices, indices[from], indices[to]);
    if (gathered.length < rows.length) gathered = new Float64Array(all.length);
    const values = gathered.subarray(0, rows.length);
    for (let i = 0; i < values.length; i++) values[i] = all[rows[i]];
    return { values, rowOf: (i) => rows[i], pointsBefore: (row) => lowerBound(rows, row) };
  }

  /** Uses the canvas's colours and line width. */
  draw(plot: uPlot, trace: Trace): void {
    if (trace.values.length > plot.bbox.width) this.#drawEnvelope(plot, trace);
    else this.#drawLine(plot, trace);
  }

  #drawLine(plot: uPlot, { values, rowOf }: Trace): void {
    const { ctx } = plot;
    let lifted = true;
    ctx.beginPath();
    values.forEach((value, i) => {
      if (Number.isNaN(value)) {
        lifted ||= this.#gaps?.[rowOf(i)] === 1;
        return;
      }
      const point = [
        plot.valToPos(this.#timeline.placeOf(rowOf(i)), "x", true),
        plot.valToPos(value, "y", true),
      ] as const;
      // A lone value between two gaps is still a dot.
      if (lifted) ctx.moveTo(point[0] - 0.5, point[1]);
      ctx.lineTo(...point);
      lifted = false;
    });
    ctx.stroke();
  }

  #drawEnvelope(plot: uPlot, { values, rowOf, pointsBefore }: Trace): void {
    const { ctx, bbox } = plot;
    const timeline = this.#timeline;
    const xOf = (i: number): number => plot.valToPos(timeline.placeOf(rowOf(i)), "x", true);
    const step = xOf(0) <= xOf(values.length - 1) ? 1 : -1;
    let previous: [x: number, y: number] | undefined;
    ctx.beginPath();
    for (let from = 0, to = 0; from < values.length; from = to) {
      const x = Math.floor(xOf(from));
      const edge = plot.posToVal(step > 0 ? x + 1 : x, "x", true);
      to = Math.min(values.length, Math.max(from + 1, pointsBefore(timeline.rowsBefore(edge))));
      const column = values.subarray(from, to);
      const [bottom, top] = rangeOf(column).map((value) => plot.valToPos(value, "y", true));
      if (!Number.isNaN(top)) {
        const entry = previous?.[1] ?? top;
        if (previous && Math.abs(x - previous[0]) > 1) {
          ctx.moveTo(...previous);
          ctx.lineTo(x, plot.valToPos(column.find((value) => !Number.isNaN(value)) as number, "y", true));
        }
        // A column reaches to where the one beside it ended.
        const joined = previous && Math.abs(x - previous[0]) <= 1 ? entry : top;
        const [high, low] = [Math.max(bbox.top - 1, Math.min(top, joined)), Math.max(bottom, joined)];
        ctx.fillRect(x, high - 0.5, 1, low - high + 1);
        previous = [x, plot.valToPos(column.findLast((value) => !Number.isNaN(value)) as number, "y", true)];
      }
      if (this.#gaps?.[rowOf(to - 1)] === 1) previous = undefined;
    }
    ctx.stroke();
  }
}
