import { formatTime } from "@mrpyca/io";
import { createSeries, type Series } from "@mrpyca/series";
import { rangeOf } from "../per-channel.js";
import type { Member } from "../search/target.js";
import { figure } from "../terminal.js";
import { linePath, stroke } from "./paths.js";
import { COLOURS, drawFigure, type Panel } from "./svg.js";

interface Stretch {
  member: Member;
  start: number;
  end: number;
  distance: number;
}

const [MOST_MATCHES, MOST_CHANNELS] = [12, 3];

/** Each match over the query, as they were compared: a panel for each match and channel. */
export function plotMatches(
  query: Series,
  names: readonly string[],
  matches: readonly Stretch[],
  normalize: boolean,
): string {
  const asCompared = (values: Float64Array): Float64Array => {
    const [{ mean, deviation }] = createSeries({ channels: [values] }).stats;
    return normalize ? values.map((value) => (value - mean) / (deviation || 1)) : values;
  };
  const shown = names.slice(0, MOST_CHANNELS);
  const panels = matches.slice(0, MOST_MATCHES).flatMap(({ member, start, end, distance }, rank) =>
    shown.map((name, c): Panel => {
      const series = member.load();
      const wanted = asCompared(query.channels[query.names.indexOf(name)]);
      const found = asCompared(series.channels[series.names.indexOf(name)].subarray(start, end + 1));
      const [own, theirs] = [rangeOf(wanted), rangeOf(found)];
      const place = series.time ? formatTime(series, start, member.utcOffset) : `row ${start}`;
      return {
        title:
          `${rank + 1}. ${shown.length > 1 ? `${name}, ` : ""}${c === 0 ? `distance ${figure(distance)}, ${place}, ${member.name}` : ""}`.replace(
            /, $/,
            "",
          ),
        x: { domain: [start, end], label: "row" },
        y: { domain: [Math.min(own[0], theirs[0]), Math.max(own[1], theirs[1])] },
        draw(x, y) {
          const path = (values: Float64Array): string =>
            linePath({
              count: values.length,
              x: (i) => x(start + (i * (end - start)) / (values.length - 1 || 1)),
              y: (i) => y(values[i]),
            });
          return stroke(path(wanted), COLOURS.original, 2.6) + stroke(path(found), COLOURS.second, 1.2);
        },
      };
    }),
  );
  return drawFigure({
    title:
      matches.length === 0
        ? "No matches"
        : `The best ${Math.min(matches.length, MOST_MATCHES)} of the matches${normalize ? ", z-normalised" : ""}`,
    legend: [
      [COLOURS.original, "query"],
      [COLOURS.second, "match"],
    ],
    panels,
    columns: shown.length === 2 ? 2 : 3,
    panelHeight: 170,
  });
}
