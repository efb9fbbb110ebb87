import { createSeries, type Series } from "@mrpyca/series";
import { lineValues, rangeOf } from "@mrpyca/series/internal";
import { figure } from "@mrpyca/workflow";
import { linePath, stroke } from "./paths.js";
import { COLOURS, drawFigure, type Panel } from "./svg.js";

/** A match, with its rows. */
export interface MatchPicture {
  readonly name: string;
  readonly group: string | undefined;
  /** Its first and last row in the file, and the time of the first. */
  readonly start: number;
  readonly end: number;
  readonly startTime: string | null;
  readonly distance: number;
  readonly window: Series;
}

/** Further matches are not drawn. */
export const MOST_PLOTTED = 12;
const MOST_CHANNELS = 3;
const PANEL_HEIGHT = 170;

/** Each match over the query, as they were compared: a panel for each match and channel. */
export function plotMatches(
  query: Series,
  names: readonly string[],
  matches: readonly MatchPicture[],
  normalize: boolean,
): string {
  const asCompared = (values: Float64Array): Float64Array => (normalize ? zScores(values) : values);
  const channelOf = (series: Series, name: string): Float64Array => series.channels[series.names.indexOf(name)];
  const shown = names.slice(0, MOST_CHANNELS);
  const drawn = matches.slice(0, MOST_PLOTTED);
  const panels = drawn.flatMap((match, rank) =>
    shown.map((name, c) => {
      const labels = [...(shown.length > 1 ? [name] : []), ...(c === 0 ? [describe(match)] : [])];
      const kind = match.window.kinds[match.window.names.indexOf(name)];
      const found = lineValues(channelOf(match.window, name), kind);
      return matchPanel(
        `${rank + 1}. ${labels.join(", ")}`,
        match,
        asCompared(lineValues(channelOf(query, name), kind)),
        asCompared(found),
      );
    }),
  );
  const title = `The best ${drawn.length} of the matches${normalize ? ", z-normalised" : ""}`;
  return drawFigure({
    title: drawn.length === 0 ? "No matches" : title,
    legend: [
      [COLOURS.original, "query"],
      [COLOURS.second, "match"],
    ],
    panels,
    columns: shown.length === 2 ? 2 : 3,
    panelHeight: PANEL_HEIGHT,
  });
}

export function zScores(values: Float64Array): Float64Array {
  const [{ mean, deviation }] = createSeries({ channels: [values] }).stats;
  return values.map((value) => (value - mean) / (deviation || 1));
}

function describe({ name, group, startTime, start, distance }: MatchPicture): string {
  return [...(group ? [group] : []), `distance ${figure(distance)}`, startTime ?? `row ${start}`, name].join(", ");
}

/** A query of another length is stretched over the match. */
function matchPanel(title: string, { start, end }: MatchPicture, wanted: Float64Array, found: Float64Array): Panel {
  const extremes = [...rangeOf(wanted), ...rangeOf(found)];
  return {
    title,
    x: { domain: [start, end], label: "row" },
    y: { domain: [Math.min(...extremes), Math.max(...extremes)] },
    draw(x, y) {
      const path = (values: Float64Array): string => {
        const steps = Math.max(1, values.length - 1);
        return linePath({
          count: values.length,
          x: (i) => x(start + (i * (end - start)) / steps),
          y: (i) => y(values[i]),
        });
      };
      return stroke(path(wanted), COLOURS.original, 2.6) + stroke(path(found), COLOURS.second, 1.2);
    },
  };
}
