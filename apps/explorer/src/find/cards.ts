import type { Match, Progress } from "@mrpyca/search";
import type { Series } from "@mrpyca/series";
import { rangeOf } from "@mrpyca/series/internal";
import { groupedFigure } from "@mrpyca/workflow";
import type { Rows } from "../charts/timeline.js";
import { element, part } from "./dom.js";
import { colour } from "./theme.js";

const PREVIEW = { width: 280, height: 88 };
/** Pixels left free above and below a sketch. */
const INSET = 4;

export interface Listing {
  series: Series;
  query: Rows;
  describe(row: number): string;
  goTo(rows: Rows): void;
}

export function clearMatches(
  message = "Choose “Drag to search” and select a shape, to see where else it occurs.",
): void {
  part("search-state").textContent = message;
  part("matches").replaceChildren();
}

/** The best so far, each drawn over the query in the first channel that has no gap there. */
export function showMatches(progress: Progress<Match>, listing: Listing): void {
  const { series, query } = listing;
  const isWhole = (values: Float64Array): boolean => !values.subarray(query.first, query.last + 1).includes(Number.NaN);
  const values = series.channels.find(isWhole) as Float64Array;
  part("search-state").textContent = describeProgress(progress, query.last - query.first + 1);
  part("matches").ariaBusy = String(!progress.done);
  part("matches").replaceChildren(...progress.matches.map((match) => cardOf(match, values, listing)));
}

function describeProgress({ matches, levels, compared, done }: Progress<Match>, length: number): string {
  if (done) {
    const windows = `${groupedFigure(levels[0].candidates)} windows of ${groupedFigure(length)} rows`;
    return `${matches.length} best of ${windows}; ${groupedFigure(compared)} compared in full`;
  }
  const { name, candidates, dismissed } = levels[levels.length - 1];
  return `Best so far, after ${name}: ${groupedFigure(candidates - dismissed)} windows left`;
}

function cardOf({ start, distance }: Match, values: Float64Array, { query, describe, goTo }: Listing): HTMLElement {
  const rows = { first: start, last: start + query.last - query.first };
  const canvas = element("canvas", PREVIEW);
  sketch(canvas, values.subarray(query.first, query.last + 1), colour("original"));
  sketch(canvas, values.subarray(rows.first, rows.last + 1), colour("baseline"));
  const title = element("strong", {}, start === query.first ? "your selection" : `distance ${groupedFigure(distance)}`);
  const place = element("span", { className: "hint" }, describe(start));
  return element("li", {}, element("button", { type: "button", onclick: () => goTo(rows) }, canvas, title, place));
}

function sketch(canvas: HTMLCanvasElement, values: Float64Array, stroke: string): void {
  const pen = Object.assign(canvas.getContext("2d") as CanvasRenderingContext2D, {
    strokeStyle: stroke,
    lineWidth: 2,
    lineJoin: "round",
  });
  const [least, most] = rangeOf(values);
  const step = Math.ceil(values.length / canvas.width);
  pen.beginPath();
  for (let row = 0; row < values.length; row += step) {
    for (const value of rangeOf(values.subarray(row, row + step))) {
      const fromTop = (most - value) / (most - least) || 0;
      pen.lineTo((row / (values.length - 1)) * canvas.width, INSET + (canvas.height - 2 * INSET) * fromTop);
    }
  }
  pen.stroke();
}
