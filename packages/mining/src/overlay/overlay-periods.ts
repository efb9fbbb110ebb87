import { checkNormalize, chooseChannels } from "@mrpyca/search/internal";
import { InputError, type Series } from "@mrpyca/series";
import {
  checkChoice,
  checkCount,
  checkOptionNames,
  checkSeries,
  counted,
  isGrouped,
  optionError,
  show,
} from "@mrpyca/series/internal";
import { counterpartOf } from "../request.js";
import { type Job, runToEnd, type Steps } from "../steps.js";
import { ALIGNMENTS, type Aligned, Aligner, type Alignment } from "./align.js";
import { type Band, bandOf, excursionOf } from "./band.js";
import { type Clustering, clustersOf, type Stage } from "./clusters.js";
import { type Curve, curvesOf, rescaled, UNSCALED } from "./curves.js";
import { gridOf, type Source } from "./grid.js";
import type { Departure, OverlaidPeriod, Overlay, OverlayOptions } from "./types.js";

/** The most points of a period. Shifting and warping take time as their square. */
const MOST_POINTS: Readonly<Record<Alignment, number>> = { start: 512, stretch: 512, shift: 256, dtw: 192 };
/** Many periods get fewer points, so that all have at most this many values, but never fewer points than this. */
const ROOM = { values: 8e6, leastPoints: 64 };

/**
 * Lays periods over each other: which are alike, which is typical, and how far each is from that. A period begins at its first
 * row, so give one that lacks its beginning a missing row there.
 * @example
 * ```js
 * import { overlayPeriods } from "@mrpyca/mining";
 * import { createSeries } from "@mrpyca/series";
 *
 * const runs = [[0, 5, 9, 9, 9], [0, 5, 9, 9, 9], [0, 5, 9, 3, 2], [0, 5, 9, 9, 9]];
 * const { periods } = overlayPeriods(runs.map((heat) => createSeries({ channels: { heat } })));
 * console.log(periods[2].departure.channel, periods[2].departure.from, periods[3].distance); // heat 3 0
 * ```
 */
export function overlayPeriods(periods: readonly Series[], options: OverlayOptions = {}): Overlay {
  return runToEnd(overlayJob(periods, options), options);
}

export function overlayJob(periods: readonly Series[], options: OverlayOptions): Job<Overlay, undefined, Stage> {
  checkOptionNames(options, ["channels", "align", "normalize", "clusters", "onProgress", "signal"]);
  const { normalize = false, clusters = 1 } = options;
  checkNormalize(normalize);
  const align = checkChoice("align", options.align ?? (normalize ? "dtw" : "start"), ALIGNMENTS);
  const sources = sourcesOf(periods, options.channels);
  if (clusters !== "auto" && checkCount("clusters", clusters) > periods.length) {
    throw optionError(
      "clusters",
      `is ${clusters}, but there ${periods.length > 1 ? "are" : "is"} only ${counted(periods.length, "period")}.`,
    );
  }
  return { steps: overlay(sources, align, normalize, clusters), best: () => undefined };
}

function sourcesOf(periods: readonly Series[], wanted: OverlayOptions["channels"]): Source[] {
  if (!Array.isArray(periods) || periods.length === 0) {
    throw new InputError(`The periods must be a list of one series or more, but are ${show(periods)}.`);
  }
  for (const [p, series] of periods.entries()) {
    checkSeries(series, `period ${p + 1}`);
    if (isGrouped(series))
      throw new InputError(`Period ${p + 1} has groups. Give each series of splitGroups as a period.`);
  }
  const [first] = periods;
  const chosen = chooseChannels(first, wanted ?? first.names, "first period");
  return periods.map((series, p) => ({
    series,
    channels: chosen.map((c) => counterpartOf(first, c, series, chosen.length === 1, `Period ${p + 1}`)),
  }));
}

function* overlay(
  sources: readonly Source[],
  align: Alignment,
  normalize: boolean,
  wanted: number | "auto",
): Steps<Overlay, Stage> {
  const [{ series: first, channels: chosen }] = sources;
  const names = chosen.map((c) => first.names[c]);
  const room = Math.max(ROOM.leastPoints, Math.floor(ROOM.values / sources.length / chosen.length));
  const grid = gridOf(sources, align === "stretch" || align === "dtw", Math.min(room, MOST_POINTS[align]));
  const { curves, scales } = curvesOf(grid, normalize);
  const aligner = new Aligner(align, grid.points, normalize);
  const { labels, typicals, silhouette } = largestFirst(yield* clustersOf(curves, aligner, wanted));

  const aligned: Aligned[] = [];
  for (const [p, curve] of curves.entries()) {
    if (p % 64 === 0) yield { stage: "aligning", share: p / curves.length };
    aligned.push(aligner.align(curve, curves[typicals[labels[p]]]));
  }
  const members = typicals.map((_, cluster) => aligned.filter((_own, p) => labels[p] === cluster));
  const bands = typicals.map((typical, cluster) =>
    curves[typical].channels.map((values, c) =>
      bandOf(
        members[cluster].map(({ channels }) => channels[c]),
        values,
      ),
    ),
  );

  const inUnits = (values: Float64Array, c: number): Float64Array => {
    const line = rescaled(values, UNSCALED, scales[c]);
    return first.kinds[chosen[c]].log && !normalize ? line.map(Math.exp) : line;
  };
  const periods = aligned.map(
    (own, p): OverlaidPeriod => ({
      cluster: labels[p],
      distance: own.distance,
      coverage: coverageOf(own, curves[typicals[labels[p]]]),
      ...(align === "shift" && { shift: own.shift * grid.steps[p] }),
      departure: departureOf(own, bands[labels[p]], names, grid.steps[p]),
      curves: own.channels.map(inUnits),
    }),
  );
  const clusters = typicals.map((typical, cluster) => ({
    size: members[cluster].length,
    typical,
    times: new Float64Array(grid.points).map((_, point) => point * grid.steps[typical]),
    bands: bands[cluster].map(({ median, low, high }, c) => ({
      median: inUnits(median, c),
      low: inUnits(low, c),
      high: inUnits(high, c),
    })),
  }));
  return { periods, clusters, channels: names, align, silhouette };
}

/** Of equal ones, that with the earlier period. */
function largestFirst({ labels, typicals, silhouette }: Clustering): Clustering {
  const sizes = typicals.map((_, cluster) => labels.filter((own) => own === cluster).length);
  const order = [...new Set(labels)].sort((a, b) => sizes[b] - sizes[a]);
  return { labels: labels.map((own) => order.indexOf(own)), typicals: order.map((own) => typicals[own]), silhouette };
}

function coverageOf({ channels }: Aligned, typical: Curve): number {
  let shared = 0;
  for (const [c, values] of channels.entries()) {
    for (let point = 0; point < values.length; point++)
      shared += Number(!Number.isNaN(values[point] + typical.channels[c][point]));
  }
  return shared / Math.max(1, typical.present);
}

function departureOf(
  { channels, sources }: Aligned,
  bands: readonly Band[],
  names: readonly string[],
  step: number,
): Departure | undefined {
  const excursion = excursionOf(channels, bands);
  if (!excursion) return undefined;
  const { channel, first, last, isAbove } = excursion;
  return {
    channel: names[channel],
    from: sources[first] * step,
    until: sources[last] * step,
    direction: isAbove ? "above" : "below",
  };
}
