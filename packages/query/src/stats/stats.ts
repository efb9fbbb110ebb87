// How much: measures of each column by the calendar, by period, or over a whole recording.
import { checkOptionNames, isList, optionError, show, showList, showOption } from "@mrpyca/series/internal";
import { cellColumnsOf, channelsOf, extentOf, extremesWarnings } from "@mrpyca/store/archive/internal";
import { nearestName } from "../condition/nearest-name.js";
import { type Asking, QUESTION_OPTIONS, Question } from "../question.js";
import { figuresFor } from "../result-size.js";
import { openSource } from "../source/open-source.js";
import type { Columns } from "../source/read-pieces.js";
import type { Source } from "../source/source.js";
import { walk } from "../source/walk.js";
import { type Calendar, calendarOf } from "../time/calendar.js";
import type { Recording } from "../types.js";
import { Accumulators } from "./accumulators.js";
import { addFromSums } from "./from-sums.js";
import { type Measures, measuresOf } from "./measures.js";
import { Results } from "./results.js";
import { type Pass, RowCounter } from "./row-counter.js";
import type { StatsAnswer, StatsOptions } from "./types.js";

/** With some columns from sums and others from rows, all accumulators are held between the two. Past this many, rows serve for all. */
const MOST_HELD_TALLIES = 200_000;

/**
 * Measures each channel and state: by the calendar, in each of some periods, or over all rows. The answer is exact. An archive's
 * stored sums stand in for its rows wherever they fit.
 * @example
 * ```js
 * import { stats } from "@mrpyca/query";
 * import { createSeries } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: { temp: [20, 22, 30, 34] }, time: [0, 1800, 3600, 5400], epochUnit: "s" });
 * const { stats: hours } = await stats(series, { every: "1h" });
 * console.log(hours[1].startTime, hours[1].channels.temp.mean); // 1970-01-01T01:00:00Z 32
 * ```
 */
export async function stats(recording: Recording, options: StatsOptions = {}): Promise<StatsAnswer> {
  checkOptionNames(options, [...QUESTION_OPTIONS, "every", "columns", "measures"]);
  return statsIn(openSource(recording, options?.signal), options);
}

export async function statsIn(source: Source, options: Asking<StatsOptions>): Promise<StatsAnswer> {
  const measures = measuresOf(options.measures);
  const { channels, cells } = columnsIn(source, options.columns);
  const question = await Question.about(source, options);
  const all = channelsOf(source.schema);
  const calendar = options.every === undefined ? undefined : calendarOf(options.every, question.timeline);
  const figures = channels.reduce((sum, c) => sum + figuresFor(measures.names.length, all[c].bound > 0), 0);
  const accumulators = new Accumulators(calendar, options.during !== undefined, all.length, figures);
  const results = new Results(question, { channels, cells }, measures.names);
  const shared = { question, accumulators, results, measures, numbers: question.windows.needsRows };

  // Sums know nothing of directions.
  const summable = measures.areSummed ? channels.filter((c) => all[c].kind.period === undefined) : [];
  const isMixed = summable.length < channels.length + cells.length;
  const summed = isMixed && bucketsIn(question, calendar) > MOST_HELD_TALLIES ? [] : summable;
  const others = channels.filter((c) => !summed.includes(c));
  const needsRows = others.length + cells.length > 0;
  const isEven =
    (summed.length > 0 || !needsRows) &&
    (await addFromSums({ ...shared, channels: summed, cells: [], isLast: !needsRows }));
  if (needsRows) await addFromRows({ ...shared, channels: others, cells, isLast: true });

  if (source.file) question.warnings.push(...extremesWarnings(source.file, channels));
  if (channels.length > 0 && !isEven && !question.isOutside)
    question.warnings.push(...(await unevenWarnings(source, measures)));
  results.add(accumulators.take(() => true));
  return { stats: results.all(), ...question.answer() };
}

/** At most, over the whole recording. */
function bucketsIn({ source, timeline }: Question, calendar: Calendar | undefined): number {
  const { from, until } = timeline.timesOf(extentOf(source.pages));
  return calendar ? Math.min(source.rows, (Math.max(1, source.groups.length) * (until - from)) / calendar.length) : 0;
}

async function addFromRows(pass: Pass): Promise<void> {
  const { question, measures, cells } = pass;
  const hasLines = measures.hasLines || cells.length > 0;
  const counter = new RowCounter({ ...pass, gapOf: hasLines ? await question.gaps() : undefined });
  const order = hasLines || measures.hasEnds ? "time" : "any";
  for await (const { pieces, horizon } of walk(question, { ...pass, order, hasNeighbours: hasLines })) {
    for (const piece of pieces) counter.add(piece);
    counter.settle(horizon);
  }
}

function columnsIn(
  { name, schema }: Source,
  given: readonly string[] | undefined,
): Pick<Columns, "channels" | "cells"> {
  const [channels, cells] = [channelsOf(schema), cellColumnsOf(schema)];
  const known = [...channels, ...cells.filter(({ role }) => role === "state")].map((column) => column.name);
  if (given !== undefined && !isList(given))
    throw optionError("columns", `must list some names, but is ${show(given)}.`);
  const names = [...new Set(given ?? known)];
  const unknown = names.find((own) => !known.includes(own));
  if (unknown !== undefined) {
    const nearest = nearestName(String(unknown), known);
    const advice =
      nearest === undefined ? `It has ${showList(known.map(show), 20)}.` : `Did you mean ${show(nearest)}?`;
    throw optionError("columns", `names ${show(unknown)}, which is no channel or state of ${name}. ${advice}`, {
      code: "UNKNOWN_COLUMN",
      file: name,
    });
  }
  const placesIn = (columns: readonly { name: string }[]): number[] =>
    names.map((own) => columns.findIndex((column) => column.name === own)).filter((c) => c >= 0);
  return { channels: placesIn(channels), cells: placesIn(cells) };
}

async function unevenWarnings(source: Source, { names }: Measures): Promise<string[]> {
  if (!names.includes("mean") || names.includes("timeMean")) return [];
  if (!(await source.samplings()).some((sampling) => sampling?.isUneven)) return [];
  return [
    `The times of ${source.name} are uneven, and mean counts every row alike. ${showOption("measures", "timeMean")} weighs by time, and is likely the one that is wanted.`,
  ];
}
