// For each cluster and channel: its periods faintly, their median in a band, and the furthest by name.
import type { Overlay } from "@mrpyca/mining";
import { counted, joinFloats, rangeOf, spreadAmong } from "@mrpyca/series/internal";
import { labelOf, wordShown } from "@mrpyca/workflow";
import type { Axis } from "../figures/axis.js";
import { linePath, stroke } from "../figures/paths.js";
import { COLOURS, drawFigure, HALO, PALETTE, type Panel, type PanelScale, pixel, text } from "../figures/svg.js";
import type { OwnedProfile } from "./read-periods.js";
import type { OverlayResult } from "./types.js";

export interface Pictured {
  readonly result: OverlayResult;
  readonly overlaid: Overlay;
  readonly profiles: readonly OwnedProfile[];
  readonly normalize: boolean;
  readonly isByCalendar: boolean;
}

/** In the figure, clusters and panels. In a cluster, the periods with a name. In all panels, the points of the faint periods. */
const MOST = { clusters: 8, panels: 12, named: 5, points: 400_000 };
/** A faint period keeps at least this many of its points. Beyond that, periods are left out. */
const LEAST_POINTS = 40;
const PERIODS_PER_NAME = 12;
const BAND_COLOUR = "#9ec3f0";
const NAME_COLOURS = PALETTE.slice(1);
const NAME_HEIGHT = 13;
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
/** The first that a period lasts three of. Ticks are a multiple of the last entry apart. */
const TIME_UNITS = [
  [86_400, "days", [1, 2, 7, 14, 28, 56]],
  [3600, "hours", [0.5, 1, 2, 3, 6, 12]],
  [60, "minutes", [0.5, 1, 2, 5, 10, 15, 30]],
] as const;

export function drawOverlay(pictured: Pictured): string {
  const { result, overlaid, normalize } = pictured;
  const clusters = [...overlaid.clusters.keys()].slice(0, MOST.clusters);
  const channels = channelsByDeparture(pictured).slice(0, Math.floor(MOST.panels / clusters.length));
  const pointsOfEach = MOST.points / channels.length / result.periods.length;
  const panels = channels.flatMap((c) => {
    const own = clusters.map((cluster) => panelOf(pictured, cluster, c, { pointsOfEach, hasNames: c === channels[0] }));
    const domain = rangeOf(Float64Array.from(own.flatMap(({ y }) => y.domain)));
    return own.map((panel) => ({ ...panel, y: { ...panel.y, domain } }));
  });
  const kinds = result.clusters.length > 1 ? ` in ${result.clusters.length} clusters` : "";
  const partly =
    channels.length < result.channels.length ? `; ${channels.length} of ${result.channels.length} channels drawn` : "";
  const faint = pointsOfEach < LEAST_POINTS ? `one period in ${Math.ceil(LEAST_POINTS / pointsOfEach)}` : "each period";
  const columns = clusters.length === 3 ? 3 : Math.min(2, Math.max(clusters.length, Math.ceil(panels.length / 3)));
  return drawFigure({
    title: `${counted(result.periods.length, "period")}${kinds}, aligned by ${result.align}${normalize ? " and normalised" : ""}${partly}`,
    legend: [
      [COLOURS.original, faint],
      [COLOURS.ink, "median"],
      [BAND_COLOUR, "the middle 80%"],
      [NAME_COLOURS[0], "the furthest from the typical one, by name"],
    ],
    panels,
    columns,
    panelHeight: panels.length <= columns ? 400 : 220,
  });
}

function channelsByDeparture({ result }: Pictured): number[] {
  const weights = result.channels.map(() => 0);
  for (const { departure, rank } of result.periods)
    if (departure) weights[result.channels.indexOf(departure.channel)] += 1 / rank;
  return [...weights.keys()].sort((a, b) => weights[b] - weights[a]);
}

/** A period has one colour in all channels, so only the first needs the names. */
function panelOf(
  pictured: Pictured,
  cluster: number,
  c: number,
  { pointsOfEach, hasNames }: { pointsOfEach: number; hasNames: boolean },
): Panel {
  const { result, overlaid, profiles, normalize } = pictured;
  const { size, typical, times, bands } = overlaid.clusters[cluster];
  const members = [...result.periods.keys()].filter((p) => result.periods[p].cluster === cluster);
  const furthest = members.filter((p) => p !== typical).sort((a, b) => result.periods[a].rank - result.periods[b].rank);
  // Of a few periods, the usual ones are not named.
  const named = furthest
    .slice(0, MOST.named)
    .filter((p, i) => i * PERIODS_PER_NAME < size || result.periods[p].departure);
  const faint = Array.from(
    spreadAmong(size, Math.ceil(size * Math.min(1, pointsOfEach / LEAST_POINTS))),
    (m) => members[m],
  );

  const { names, units, kinds } = profiles[0].series;
  const own = Math.max(0, names.indexOf(result.channels[c]));
  const log = kinds[own].log && !normalize;
  const placesOf = (values: Float64Array): Float64Array => (log ? values.map(Math.log10) : values);
  const curveOf = (p: number): Float64Array => placesOf(overlaid.periods[p].curves[c]);
  const { axis, per } = elapsedAxis(times[times.length - 1], result.unit);
  const label = normalize ? `${names[own]}, normalised` : labelOf(names[own], units[own]);
  return {
    title: result.clusters.length > 1 ? `Cluster ${cluster} (${counted(size, "period")}): ${label}` : label,
    x: axis,
    y: { domain: rangeOf(joinFloats([...faint, ...named, typical].map(curveOf))), log },
    draw(x, y) {
      const path = (values: Float64Array, stride = 1): string =>
        linePath({
          count: Math.ceil(values.length / stride),
          x: (i) => x(times[i * stride] / per),
          y: (i) => y(values[i * stride]),
        });
      const stride = Math.ceil(times.length / Math.max(LEAST_POINTS, pointsOfEach));
      const opacity = Math.max(0.08, Math.min(0.9, 6 / Math.sqrt(faint.length)));
      const [low, high] = [placesOf(bands[c].low), placesOf(bands[c].high)];
      return [
        `<g opacity="${opacity.toFixed(2)}">${faint.map((p) => stroke(path(curveOf(p), stride), COLOURS.original, 0.8)).join("")}</g>`,
        `<path d="${bandPath(low, high, (i) => x(times[i] / per), y)}" fill="${BAND_COLOUR}" fill-opacity="0.55"/>`,
        stroke(path(placesOf(bands[c].median)), COLOURS.ink, 2),
        ...named.map((p, i) => stroke(path(curveOf(p)), NAME_COLOURS[i], 1.4)).reverse(),
        ...(hasNames ? named : []).map((p, i) =>
          drawName(`${result.periods[p].rank}. ${nameOf(pictured, p)}`, i, x, y),
        ),
      ].join("");
    },
  };
}

function drawName(name: string, line: number, x: PanelScale, y: PanelScale): string {
  return text(
    x.range()[0] + 6,
    y.range()[1] + (line + 1) * NAME_HEIGHT,
    name,
    ` font-weight="600" fill="${NAME_COLOURS[line]}"${HALO}`,
  );
}

/** A closed shape for each run of points that have values. */
function bandPath(low: Float64Array, high: Float64Array, xOf: (point: number) => number, y: PanelScale): string {
  const runs: number[][] = [[]];
  for (const point of low.keys()) {
    if (Number.isNaN(low[point])) runs.push([]);
    else runs[runs.length - 1].push(point);
  }
  const edge = (run: number[], values: Float64Array): string[] =>
    run.map((point) => `${pixel(xOf(point))} ${pixel(y(values[point]))}`);
  return runs
    .filter((run) => run.length > 0)
    .map((run) => `M${[...edge(run, low), ...edge(run, high).reverse()].join("L")}Z`)
    .join("");
}

/** `per` is how much of the periods' unit makes one of the axis. */
function elapsedAxis(length: number, unit: OverlayResult["unit"]): { axis: Axis; per: number } {
  const found = unit === "seconds" ? TIME_UNITS.find(([seconds]) => length >= 3 * seconds) : undefined;
  if (!found)
    return { axis: { domain: [0, length], label: `${unit === "times" ? "time" : unit} from the start` }, per: 1 };
  const [per, name, steps] = found;
  const step = steps.find((own) => length / per / own <= 8);
  const ticks =
    step &&
    Array.from({ length: Math.floor(length / per / step + 1e-9) + 1 }, (_, i) => [i * step, String(i * step)] as const);
  return { axis: { domain: [0, length / per], label: `${name} from the start`, ...(ticks && { ticks }) }, per };
}

/** By what tells it from the others. */
function nameOf({ result: { periods }, profiles, isByCalendar }: Pictured, p: number): string {
  const { series, group, start, startTime } = periods[p];
  const isAlone =
    !isByCalendar && periods.every((other, q) => q === p || other.series !== series || other.group !== group);
  const parts = [
    isAlone && group === undefined ? series : periods.some((other) => other.series !== series) && series,
    group !== undefined && wordShown(group),
    !isAlone && (startTime === null ? `row ${start}` : shortTime(profiles[p].timeAt(0) as string)),
  ];
  return parts.filter(Boolean).join(", ");
}

/** A date with its weekday, and without the parts of its time that are 0. */
function shortTime(time: string): string {
  const [, day, clock] = /^(\d{4}-\d\d-\d\d)T([\d:.]+)/.exec(time) ?? [];
  if (!day) return time;
  const short = clock === "00:00:00" ? "" : ` ${clock.replace(/^(\d\d:\d\d):00$/, "$1")}`;
  return `${WEEKDAYS[new Date(day).getUTCDay()]} ${day}${short}`;
}
