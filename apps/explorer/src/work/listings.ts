// The results of the library, as the cards that the page lists.
import {
  counted,
  duration,
  eventsCounted,
  furthestFirst,
  groupedFigure,
  lengthOfPeriod,
  periodsCounted,
  tableOfAnomalies,
  tableOfEvents,
  tableOfMatches,
  tableOfMotifs,
  tableOfOverlay,
  tableOfPeriods,
  tableOfRegimes,
  tableOfStats,
  windowsOf,
  wordShown,
} from "@mrpyca/workflow";
import { extent } from "d3-array";
import type {
  AnomaliesResult,
  DetectResult,
  Match,
  MiningResult,
  MotifsResult,
  OverlayResult,
  RegimesResult,
  SearchResult,
  StatsResult,
  Values,
  WhenResult,
} from "mrpyca";
import type { Where } from "../charts/clock.js";
import { figuresInWords, figuresOf } from "../charts/number-labels.js";
import type { Card, Listing, Period, Spot } from "./findings.js";

type Found = Where & { readonly series: string; readonly group?: string | undefined };

/** What a listing needs to know of its question. */
export interface Context {
  positionOf(series: string): number;
  /** There are several recordings, so that a card has to name its own. */
  readonly namesSeries: boolean;
  /** Those of the condition, or those that were asked for. */
  readonly columns: readonly string[] | undefined;
  readonly during: readonly Period[] | undefined;
  readonly isWhole: boolean;
}

/** A shape has the least and the greatest value of at most this many steps. */
const SHAPE_STEPS = 140;

export function listPeriods({ periods, warnings }: WhenResult, context: Context): Listing {
  const cards = periods.map((period) => cardOf(period, context, lengthOfPeriod(period)));
  return { summary: periodsCounted(periods), cards, periods, table: tableOfPeriods(periods), warnings };
}

export function listMatches({ query, matches, explain, warnings }: SearchResult, context: Context): Listing {
  const own = { ...context, columns: query.channels };
  const isQuery = ({ series, start }: Match): boolean => series === query.source.series && start === query.source.start;
  const cards = matches.map((match) => ({
    ...cardOf(match, own, isQuery(match) ? "your selection" : `distance ${groupedFigure(match.distance)}`),
    shapes: shapesOf(match.values, query.values),
  }));
  const windows = `${groupedFigure(explain.levels[0]?.candidates ?? 0)} windows of ${groupedFigure(query.rows)} rows`;
  return {
    summary: context.isWhole
      ? `${matches.length} best of ${windows}`
      : `${matches.length} best, of ${groupedFigure(explain.compared)} windows compared`,
    ...{ cards, query: spotOf(query.source, own), warnings },
    periods: matches.map(({ values: _values, ...match }) => match),
    table: tableOfMatches(matches),
  };
}

export function listEvents({ events, threshold, warnings }: DetectResult, context: Context): Listing {
  const cards = events.map((event) => {
    const own = { ...context, columns: event.channels.map(({ name }) => name) };
    return cardOf(event, own, `${event.kind}, score ${groupedFigure(event.score)}`, event.description);
  });
  return { summary: eventsCounted(events, threshold), cards, periods: events, table: tableOfEvents(events), warnings };
}

export function listRegimes({ regimes, kind, warnings }: RegimesResult, context: Context): Listing {
  const labels = [...new Set(regimes.map(({ label }) => label))];
  const cards = regimes.map((regime) => {
    const changes = regime.changes.slice(0, 1);
    const own = { ...context, columns: changes.map(({ channel }) => channel) };
    const card = cardOf(regime, own, `regime ${regime.label}`, ...changes.map(({ description }) => description));
    return { ...card, tint: labels.indexOf(regime.label) };
  });
  const summary = counted(regimes.length, "regime") + (kind ? ` by ${kind}` : "");
  return { summary, cards, periods: regimes, table: tableOfRegimes(regimes), warnings };
}

/** A card for each of a motif's two windows. Its further occurrences are among the periods. */
export function listMotifs(result: MotifsResult, context: Context): Listing {
  const { motifs, channels } = result;
  const own = { ...context, columns: channels };
  const cards = motifs.flatMap((motif, rank) => {
    const [first, second] = windowsOf(motif, rank);
    const { distance, occurrences, values: [one, other] = [] } = motif;
    return [
      { ...cardOf(first, own, `motif ${rank + 1}, distance ${groupedFigure(distance)}`), shapes: shapesOf(one, other) },
      {
        ...cardOf(second, own, `again, and ${counted(occurrences.length, "more time")}`),
        shapes: shapesOf(other, one),
      },
    ];
  });
  const table = tableOfMotifs(motifs, context.namesSeries);
  return { ...minedOf(result, counted(motifs.length, "motif")), cards, periods: motifs.flatMap(windowsOf), table };
}

export function listAnomalies(result: AnomaliesResult, context: Context): Listing {
  const { anomalies, channels } = result;
  const cards = anomalies.map((each) => ({
    ...cardOf(each, { ...context, columns: channels }, `distance ${groupedFigure(each.distance)}`),
    shapes: shapesOf(each.values, each.neighborValues),
  }));
  return {
    ...minedOf(result, anomalies.length === 1 ? "1 anomaly" : `${anomalies.length} anomalies`),
    cards,
    periods: anomalies.map(({ values: _values, neighborValues: _neighborValues, ...anomaly }) => anomaly),
    table: tableOfAnomalies(anomalies, context.namesSeries),
  };
}

function minedOf(
  { length, lengthIsGuess, warnings }: MiningResult,
  count: string,
): Pick<Listing, "summary" | "warnings"> {
  const guess = lengthIsGuess ? ["No channel has a clear period here, so the length is a guess."] : [];
  return { summary: `${count} of ${counted(length, "row")}`, warnings: [...guess, ...warnings] };
}

export function listStats({ stats, warnings }: StatsResult, context: Context): Listing {
  const names = [...new Set(stats.flatMap(({ channels }) => Object.keys(channels)))];
  const cards = stats.map((row): Card => {
    const period = row.period === undefined ? undefined : context.during?.[row.period - 1];
    const figures = names.flatMap((name) =>
      figuresInWords(figuresOf(Object.hasOwn(row.channels, name) ? row.channels[name] : {})),
    );
    const spot = spotOf({ ...row, ...period }, { ...context, columns: undefined });
    return { title: placeInWords(row, context).join(", "), notes: [groupedFigure(row.rows), ...figures], spot };
  });
  const headings = ["from", "rows", ...names.flatMap((name) => [`${name}: least`, "mean", "greatest"])];
  const summary = `The figures of ${counted(stats.length, "period")}`;
  return { summary, cards, headings, periods: [], table: tableOfStats(stats), warnings };
}

export function listOverlay({ periods, clusters, channels, unit, warnings }: OverlayResult, context: Context): Listing {
  const sorted = furthestFirst(periods);
  const [{ typical, times = [] }] = clusters;
  const elapsed = (time: number): string =>
    time === 0 ? "from its start" : `after ${unit === "seconds" ? duration(time) : groupedFigure(time)}`;
  const cards = sorted.map((period) => {
    const { rank, departure, values = {} } = period;
    const notes = departure
      ? [`${departure.channel} runs ${departure.direction} the others ${elapsed(departure.from)}`]
      : [];
    const title = period === periods[typical] ? "the typical one" : `number ${rank} by distance`;
    const curves = channels.map((name) => floatsOf(values[name]));
    return { ...cardOf(period, { ...context, columns: undefined }, title, ...notes), curves };
  });
  const overlay = { channels, times, unit, typical: sorted.indexOf(periods[typical]) };
  const summary = `${counted(periods.length, "period")} laid over each other`;
  return { summary, cards, overlay, periods: [], table: tableOfOverlay(periods), warnings };
}

function cardOf(found: Found, context: Context, title: string, ...notes: string[]): Card {
  return { title, notes: [...notes, ...placeInWords(found, context)], spot: spotOf(found, context) };
}

function placeInWords({ series, group, start, startTime }: Found, { namesSeries }: Context): string[] {
  const owner = [...(namesSeries ? [series] : []), ...(group === undefined ? [] : [wordShown(group)])];
  return [...(owner.length > 0 ? [owner.join(", ")] : []), startTime?.replace("T", " ") ?? `row ${start}`];
}

function spotOf({ series, group, start, end, startTime, endTime }: Found, { positionOf, columns }: Context): Spot {
  return { position: positionOf(series), group, start, end, startTime, endTime, columns };
}

function shapesOf(own: Values | undefined, other: Values | undefined): NonNullable<Card["shapes"]> {
  return [shapeOf(own), shapeOf(other)];
}

/** Of the first channel: few enough points for a card, with no spike lost. */
function shapeOf(given: Values = {}): Float64Array {
  const values = floatsOf(Object.values(given)[0]);
  const step = Math.ceil(values.length / SHAPE_STEPS);
  if (step <= 1) return values;
  const steps = Array.from({ length: Math.ceil(values.length / step) }, (_, i) => i * step);
  return Float64Array.from(steps.flatMap((row) => extent(values.subarray(row, row + step)) as number[]));
}

function floatsOf(values: Values[string] = []): Float64Array {
  return Float64Array.from(values, (value) => value ?? Number.NaN);
}
