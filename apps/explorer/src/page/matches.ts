import type { Match, Progress } from "@mrpyca/search";
import type { Series } from "@mrpyca/series";
import type { Rows } from "../charts/timeline.js";
import { rangeOf } from "../charts/trace.js";
import { element, figure, part } from "./dom.js";
import { colour } from "./theme.js";

const PREVIEW = { width: 280, height: 88 };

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
export function showMatches(
  { matches, levels, compared, done }: Progress<Match>,
  { series, query, describe, goTo }: Listing,
): void {
  const length = query.last - query.first + 1;
  const values = series.channels.find(
    (own) => !own.subarray(query.first, query.last + 1).includes(Number.NaN),
  ) as Float64Array;
  const { name, candidates, dismissed } = levels[levels.length - 1];
  part("search-state").textContent = done
    ? `${matches.length} best of ${figure(levels[0].candidates)} windows of ${figure(length)} rows; ${figure(compared)} compared in full`
    : `Best so far, after ${name}: ${figure(candidates - dismissed)} windows left`;
  part("matches").ariaBusy = String(!done);
  part("matches").replaceChildren(
    ...matches.map(({ start, distance }) => {
      const canvas = element("canvas", PREVIEW);
      sketch(canvas, values.subarray(query.first, query.last + 1), colour("original"));
      sketch(canvas, values.subarray(start, start + length), colour("baseline"));
      const title = element("strong", {}, start === query.first ? "your selection" : `distance ${figure(distance)}`);
      const onclick = (): void => goTo({ first: start, last: start + length - 1 });
      return element(
        "li",
        {},
        element(
          "button",
          { type: "button", onclick },
          canvas,
          title,
          element("span", { className: "hint" }, describe(start)),
        ),
      );
    }),
  );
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
      pen.lineTo(
        (row / (values.length - 1)) * canvas.width,
        4 + (canvas.height - 8) * ((most - value) / (most - least) || 0),
      );
    }
  }
  pen.stroke();
}
