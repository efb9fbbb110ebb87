import type { OverlayOptions as Comparison, Overlay } from "@mrpyca/mining";
import { zoneNamed } from "@mrpyca/query/internal";
import { optionError, showOption } from "@mrpyca/series/internal";
import { type ComparedPeriod, tableOfOverlay, type Values } from "@mrpyca/workflow";
import type { Control } from "../control.js";
import { locate } from "../inputs/locate.js";
import { parseOptions } from "../options/parse-options.js";
import { checkPlotName } from "../outputs/output-names.js";
import { tableFormatOf, writeResults } from "../outputs/result-table.js";
import { asJson, checkOutputs, writeOutput } from "../outputs/write.js";
import { readDuring } from "../periods/during.js";
import { loadMining } from "../platform.js";
import { listOf } from "../recording/place.js";
import { noRows } from "../recording/range.js";
import type { Input } from "../types.js";
import { type OwnedProfile, readPeriods } from "./read-periods.js";
import { OVERLAY, type OverlaySettings } from "./settings.js";
import type { OverlayOptions, OverlayResult } from "./types.js";

export async function run(input: Input, options: OverlayOptions): Promise<OverlayResult> {
  const started = performance.now();
  const { settings, control } = parseOptions(options, OVERLAY, { rows: ["from", "until"] });
  const { output, plot, zone, every, normalize = false, clusters } = settings;
  checkPlotName(plot);
  const format = tableFormatOf("overlay", output);
  if (zone !== undefined) zoneNamed(zone);
  const { locations } = await locate(input, control, { prefersArchives: true });
  checkOutputs(locations, [output, plot]);
  const during = await readDuring(settings.during, locations, [output, plot], control);

  const { profiles, channels, unit, warnings, leftOut } = await readPeriods(locations, settings, during, control);
  if (profiles.length === 0 && settings.allowEmpty === false && !leftOut.isPartial) {
    throw noRows(locations.length === 1 ? locations[0].name : "The input", settings);
  }
  if (profiles.length === 1) warnings.push(loneWarning(settings));

  // The calendar's periods keep to the clock, since the hour of a peak is part of a day's shape.
  const align = settings.align ?? (normalize && every === undefined ? "dtw" : "start");
  const overlaid =
    profiles.length > 0 ? await compare(profiles, { channels, align, normalize, clusters }, control) : undefined;

  const answer: OverlayResult = asJson({
    periods: overlaid ? compared(profiles, overlaid) : [],
    clusters: overlaid?.clusters.map(({ size, typical }) => ({ size, typical })) ?? [],
    silhouette: overlaid?.silhouette,
    ...{ align, channels, unit },
    seconds: (performance.now() - started) / 1000,
    warnings: control.before(warnings),
  });
  const result = leftOut.noteIn(withValues(answer, overlaid, settings));
  if (output !== undefined)
    result.written = await writeResults(output, tableOfOverlay(result.periods), format, control);
  if (plot !== undefined && overlaid) {
    const { drawOverlay } = await import("./picture.js");
    await writeOutput(
      plot,
      [drawOverlay({ result, overlaid, profiles, normalize, isByCalendar: every !== undefined })],
      control,
    );
  }
  return result;
}

/** Several clusters of one period are an error, with the same advice. */
function loneWarning({ every, clusters }: OverlaySettings): string {
  const advice = `Give more inputs, ${every === undefined ? "" : "a shorter "}${showOption("every")}, or ${showOption("during")}.`;
  if (Number(clusters) > 1) throw optionError("clusters", `is ${clusters}, but there is only 1 period. ${advice}`);
  return `There is only 1 period, and so none to compare it with. ${advice}`;
}

async function compare(profiles: readonly OwnedProfile[], how: Comparison, control: Control): Promise<Overlay> {
  const { overlayPeriods } = await loadMining();
  return overlayPeriods(
    profiles.map(({ series }) => series),
    {
      ...how,
      signal: control.signal,
      onProgress: ({ share }) => control.report({ stage: "comparing", note: "periods", share }),
    },
  );
}

function compared(profiles: readonly OwnedProfile[], { periods, clusters }: Overlay): ComparedPeriod[] {
  const ranks: number[] = [];
  const distanceOf = (p: number): number => (Number.isNaN(periods[p].distance) ? -1 : periods[p].distance);
  for (const [rank, p] of [...periods.keys()].sort((a, b) => distanceOf(b) - distanceOf(a)).entries())
    ranks[p] = rank + 1;
  // Times lie on a grid, and their digits beyond its step are no information.
  const digits = Math.max(0, -Math.floor(Math.log10(clusters[0].times[1] ?? 1)));
  const rounded = (elapsed: number): number => Number(elapsed.toFixed(Math.min(100, digits)));
  return periods.map(({ cluster, distance, coverage, shift, departure }, p) => {
    const { owner, period, given, timeAt } = profiles[p];
    return {
      series: owner,
      ...period,
      ...(given !== undefined && { period: given + 1 }),
      ...{ cluster, distance, rank: ranks[p], coverage },
      ...(shift !== undefined && { shift: rounded(shift) }),
      departure: departure
        ? {
            ...departure,
            from: rounded(departure.from),
            until: rounded(departure.until),
            time: timeAt(rounded(departure.from)),
          }
        : null,
    };
  });
}

function withValues(result: OverlayResult, overlaid: Overlay | undefined, { values }: OverlaySettings): OverlayResult {
  if (!overlaid || !values) return result;
  const { periods, clusters } = overlaid;
  const valuesAt = (p: number): Values =>
    Object.fromEntries(result.channels.map((name, c) => [name, listOf(periods[p].curves[c])]));
  return {
    ...result,
    periods: result.periods.map((period, p) => ({ ...period, values: valuesAt(p) })),
    clusters: result.clusters.map((cluster, c) => ({ ...cluster, times: Array.from(clusters[c].times) })),
  };
}
