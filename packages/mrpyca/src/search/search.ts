import { lengthsOf } from "@mrpyca/search/internal";
import { MrpycaError, type Series } from "@mrpyca/series";
import { optionError, showOption } from "@mrpyca/series/internal";
import { type Match, parseAmounts, tableOfMatches } from "@mrpyca/workflow";
import type { Control } from "../control.js";
import { locate, locateOne } from "../inputs/locate.js";
import type { Location } from "../inputs/location.js";
import { parseOptions } from "../options/parse-options.js";
import { distanceOptionsOf } from "../options/shared.js";
import { checkPlotName } from "../outputs/output-names.js";
import { tableFormatOf, writeResults } from "../outputs/result-table.js";
import { asJson, checkOutputs, writeOutput } from "../outputs/write.js";
import { readDuring, type SettledPeriod } from "../periods/during.js";
import type { Input } from "../types.js";
import { type Columns, columnsToRead, readingsOf } from "./columns.js";
import { limitedTo, spansDuring, unsearched } from "./during.js";
import { joinOutcomes, type Outcome, type Question } from "./finding.js";
import { searchInMemory } from "./in-memory.js";
import { allValuesOf, MatchReader } from "./output.js";
import { checkQueryIsGiven, type Query, readQuery } from "./query.js";
import { SEARCH, SEARCH_CONFLICTS, type SearchSettings } from "./settings.js";
import { MOST_OPEN, Targets } from "./targets.js";
import type { SearchOptions, SearchResult } from "./types.js";

const DEFAULT_MATCHES = 5;
/** Within one level, the best so far are told no more often than this, since their values may have to be read. */
const PARTIAL_MS = 250;

interface Call {
  readonly locations: readonly Location[];
  readonly file: Location | undefined;
  readonly periods: readonly SettledPeriod[] | undefined;
  readonly settings: SearchSettings;
  readonly control: Control;
}

export async function run(input: Input, options: SearchOptions): Promise<SearchResult> {
  const { settings: given, control } = parseOptions(options, SEARCH, SEARCH_CONFLICTS);
  const settings = { ...given, until: given.until ?? given.to };
  checkSettings(settings);
  const { locations } = await locate(input, control, { prefersArchives: true });
  const file = await locateQuery(settings.query, locations, control);
  checkOutputs(file ? [...locations, file] : locations, [settings.output, settings.plot]);
  checkPlotName(settings.plot);
  const periods = await readDuring(
    settings.during,
    file?.path === "-" ? [...locations, file] : locations,
    [settings.output, settings.plot],
    control,
  );
  const call = { locations, file, periods, settings, control };
  const { targets, query } = await openAny(call, readingsOf(settings.columns));
  try {
    const result = await answer(call, targets, query);
    return asJson(targets.leftOut.noteIn(result));
  } finally {
    await targets.close();
  }
}

function checkSettings(settings: SearchSettings): void {
  const { output, matchRows, warpLengths, whole } = settings;
  if (output === undefined && matchRows)
    throw optionError("matchRows", `needs ${showOption("output")}, with a file or - for standard output.`);
  if (warpLengths && !whole) throw optionError("warpLengths", `applies only with ${showOption("whole")}.`);
  tableFormatOf("search", output);
  distanceOptionsOf(settings);
  checkQueryIsGiven(settings);
}

/** Standard input can be read only once, so it is the same location as both. */
async function locateQuery(
  query: Input | undefined,
  locations: readonly Location[],
  control: Control,
): Promise<Location | undefined> {
  if (query === undefined) return undefined;
  return locations.find(({ path }) => path === "-" && query === "-") ?? locateOne(query, "query", control);
}

/** By the first reading of `columns` that works. */
async function openAny(call: Call, [columns, ...others]: Columns[]): Promise<{ targets: Targets; query: Query }> {
  const { locations, file, periods, settings, control } = call;
  let targets: Targets | undefined;
  try {
    const wanted = columnsToRead(columns, file ? ["target"] : ["target", "query"]);
    targets = await Targets.open(locations, { ...settings, columns: wanted }, periods, control);
    return { targets, query: await readQuery({ targets, file, settings, columns, control }) };
  } catch (error) {
    await targets?.close();
    if (others.length === 0 || !(error instanceof MrpycaError)) throw error;
    return openAny(call, others);
  }
}

async function answer(call: Call, targets: Targets, query: Query): Promise<SearchResult> {
  const { locations, settings, control } = call;
  const { output, plot, values } = settings;
  const reader = new MatchReader(query.series, locations.length > MOST_OPEN);
  const description = describeQuery(query, settings);
  const question = questionOf(query.series, settings);
  const started = performance.now();
  const resultOf = async (outcome: Omit<Outcome, "done">): Promise<() => SearchResult> => {
    const explain = { ...outcome.explain, seconds: (performance.now() - started) / 1000 };
    const withValues = values ? await reader.withValues(outcome.findings()) : undefined;
    const matches = (): Match[] => withValues ?? outcome.findings().map(({ match }) => match);
    return () => ({
      query: description,
      matches: matches(),
      explain,
      warnings: control.before([...outcome.warnings, ...query.warnings]),
    });
  };

  const finished: Outcome[] = [];
  control.report({ stage: "searching" });
  let told = { levels: -1, at: 0 };
  for await (const outcome of searchAll(call, targets, question)) {
    const now = { levels: outcome.explain.levels.length, at: performance.now() };
    if (outcome.done) finished.push(outcome);
    else if (now.levels !== told.levels || now.at - told.at > PARTIAL_MS) {
      control.report({ stage: "searching" }, await resultOf(joinOutcomes([...finished, outcome], question.options.k)));
      told = { ...now, at: performance.now() };
    }
  }
  const outcome = joinOutcomes(finished, question.options.k);
  const result = (await resultOf(outcome))();
  if (plot !== undefined)
    await writeOutput(plot, [await reader.picture(outcome.findings(), settings.normalize ?? true)], control);
  if (output === undefined) return result;
  const table = settings.matchRows ? await reader.tableOfRows(outcome.findings()) : tableOfMatches(result.matches);
  return { ...result, written: await writeResults(output, table, tableFormatOf("search", output), control) };
}

async function* searchAll(call: Call, targets: Targets, question: Question): AsyncIterable<Outcome> {
  const { inMemory, archives, leftOut } = targets;
  const { periods, settings, control } = call;
  if (inMemory.length > 0) {
    const spans = periods && (await spansDuring(inMemory, periods, control));
    yield* searchInMemory(inMemory, limitedTo(spans, question));
  }
  if (archives.length === 0) return;
  const { searchInArchives } = await import("./in-archives.js");
  const context = { settings, control, leftOut };
  if (!periods) return yield* searchInArchives(archives, question, context);
  const spans = await spansDuring(archives, periods, control, (i, error) => leftOut.add(archives[i].location, error));
  // An archive that no period reaches is not read any further.
  const isReached = (_: unknown, i: number): boolean => spans[i].length > 0;
  const others = archives.filter((own, i) => !isReached(own, i));
  yield unsearched(others);
  yield* searchInArchives(archives.filter(isReached), limitedTo(spans.filter(isReached), question), context);
}

function questionOf(query: Series, settings: SearchSettings): Question {
  const { radius, exclusion, stretch, k = radius === undefined ? DEFAULT_MATCHES : undefined } = settings;
  const minSpread =
    settings.minSpread === undefined ? undefined : parseAmounts("minSpread", settings.minSpread, query.names, 0);
  const channels = settings.columns && query.names;
  return {
    query,
    options: { channels, k, radius, exclusion, stretch, minSpread, ...distanceOptionsOf(settings) },
    isWhole: settings.whole ?? false,
  };
}

function describeQuery({ series, source }: Query, { stretch, values }: SearchSettings): SearchResult["query"] {
  const { rows, names } = series;
  const factors = stretch && lengthsOf(rows, stretch).map((own) => own / rows);
  return {
    rows,
    channels: names,
    source,
    ...(factors && { stretches: factors.sort((a, b) => a - b) }),
    ...(values && { values: allValuesOf(series) }),
  };
}
