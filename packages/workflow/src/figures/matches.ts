import { formatTime } from "@mrpyca/io";
import { createSeries, type Group, type Series } from "@mrpyca/series";
import { lineValues, rangeOf } from "@mrpyca/series/internal";
import { figure } from "../numbers.js";
import { linePath, stroke } from "./paths.js";
import { COLOURS, drawFigure, type Panel } from "./svg.js";

/** Rows `start` to `end` of a series or of one of its groups, which matched. */
export interface Stretch {
  readonly name: string;
  readonly group: Group | undefined;
  /** The group's own, if there is one. */
  readonly series: Series;
  readonly utcOffset: number;
  readonly start: number;
  readonly end: number;
  readonly distance: number;
}

const MOST_MATCHES = 12;
const MOST_CHANNELS = 3;
const PANEL_HEIGHT = 170;

/** Each match over the query, as they were compared: a panel for each match and channel. */
export function plotMatches(
  query: Series,
  names: readonly string[],
  matches: readonly Stretch[],
  normalize: boolean,
): string {
  const asCompared = (values: Float64Array): Float64Array => (normalize ? zScores(values) : values);
  const channelOf = (series: Series, name: string): Float64Array => series.channels[series.names.indexOf(name)];
  const shown = names.slice(0, MOST_CHANNELS);
  const drawn = matches.slice(0, MOST_MATCHES);
  const panels = drawn.flatMap((match, rank) =>
    shown.map((name, c) => {
      const labels = [...(shown.length > 1 ? [name] : []), ...(c === 0 ? [describe(match)] : [])];
      const kind = match.series.kinds[match.series.names.indexOf(name)];
      const found = lineValues(channelOf(match.series, name).subarray(match.start, match.end + 1), kind);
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

function zScores(values: Float64Array): Float64Array {
  const [{ mean, deviation }] = createSeries({ channels: [values] }).stats;
  return values.map((value) => (value - mean) / (deviation || 1));
}

function describe({ name, group, series, utcOffset, start, distance }: Stretch): string {
  const place = series.time ? formatTime(series, start, utcOffset) : `row ${start}`;
  return [...(group ? [group.name] : []), `distance ${figure(distance)}`, place, name].join(", ");
}

/** A query of another length is stretched over the match. */
function matchPanel(title: string, { group, start, end }: Stretch, wanted: Float64Array, found: Float64Array): Panel {
  const extremes = [...rangeOf(wanted), ...rangeOf(found)];
  return {
    title,
    x: { domain: [start, end], label: group ? "row of the group" : "row" },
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
