// The query: a file, a range of a file, or a range of a target; under the target's names, and at its rate.
import { createSeries, type Group, OptionError, type Series, splitGroups } from "@mrpyca/series";
import { between, interruptionsOf, lineValues, show, showList, showOption } from "@mrpyca/series/internal";
import type { Control } from "../control.js";
import type { Location } from "../inputs/location.js";
import { LISTED_GROUPS, openRecording, readRange } from "../recording/open-recording.js";
import { type Window, windowAt } from "../recording/place.js";
import type { Range } from "../recording/range.js";
import { noRows } from "../recording/range.js";
import type { Excerpt, Recording } from "../recording/recording.js";
import { type Columns, columnsToRead, paired } from "./columns.js";
import { underTargetNames } from "./names.js";
import { atRateOf } from "./rate.js";
import type { SearchSettings } from "./settings.js";
import type { Targets } from "./targets.js";
import type { SearchResult } from "./types.js";

export interface Query {
  readonly series: Series;
  readonly source: SearchResult["query"]["source"];
  readonly warnings: readonly string[];
}

/** What is needed to read it. `file` is that of the option `query`. */
interface QueryInputs {
  readonly targets: Targets;
  readonly file: Location | undefined;
  readonly settings: SearchSettings;
  readonly columns: Columns;
  readonly control: Control;
}

/** A query's own file, and the channels that are taken from it. */
interface QueryFile {
  readonly recording: Recording;
  readonly channels: readonly string[];
  readonly isStandIn: boolean;
}

/** The options describe the target. A query's file may well lack its time column, and those of its groups and states. */
const FOR_THE_TARGET = ["time", "by", "states", "hold", "angles", "log", "step"];

export function checkQueryIsGiven({ query, rows, from, until, group }: SearchSettings): void {
  if ((query ?? rows ?? from ?? until ?? group) !== undefined) return;
  const [ofFile, ofRows, start, end] = ["query", "rows", "from", "until"].map((name) => showOption(name));
  throw new OptionError(`Say what to look for: ${ofFile}, ${ofRows}, or ${start} and ${end}.`, { option: "query" });
}

export async function readQuery(inputs: QueryInputs): Promise<Query> {
  const { targets, file, settings, columns } = inputs;
  const own = file && (await openQueryFile(file, inputs));
  const recording = own?.recording ?? targets.named(settings.in);
  try {
    const channels = own?.channels ?? (await recording.channelsNamed(columnsToRead(columns, ["query"])));
    const excerpt = await readRange(recording, settings, channels);
    if (!excerpt) throw noRows(recording.name, settings);
    const warnings: string[] = [];
    const { place, series, rows } = cutQuery(excerpt, settings, warnings);
    if (rows === 1 && settings.normalize !== false) throw hasOneRow(recording.name, settings);
    if (own) warnings.push(...excerpt.warnings);
    const cut = paired(recording.name, shapeOf(series, rows), columns);
    const query = await underTargetNames(cut, targets, columns, own?.isStandIn ?? false);
    const sampled = { query, interval: excerpt.interval, isDated: series.epochUnit !== undefined };
    const fitted = settings.whole ? query : await atRateOf(targets, sampled, settings.resample ?? false, warnings);
    return { series: fitted, source: { series: recording.name, ...place }, warnings };
  } finally {
    await own?.recording.close();
  }
}

/** Normalized, one row is like every other. */
function hasOneRow(file: string, { rows, from, until }: Range): OptionError {
  const option = Object.entries({ rows, until, from }).find(([, bound]) => bound !== undefined)?.[0];
  const [place, advice] = option
    ? [`That range of ${file}`, `Widen it with ${showOption(option)}`]
    : [file, "Give more rows"];
  return new OptionError(
    `${place} holds one row, which has no shape. ${advice}, or give ${showOption("normalize", false)} to look for its values.`,
    { option: option ?? "query" },
  );
}

/** Its first rows, without times. Angles count on past a whole turn, so that resampling draws them the short way. */
function shapeOf({ channels, names, kinds }: Series, rows: number): Series {
  return createSeries({
    channels: channels.map((values, c) => lineValues(values.subarray(0, rows), { ...kinds[c], log: false })),
    names,
  });
}

/** A file of one channel stands for any one column that it lacks. */
async function openQueryFile(file: Location, { settings, columns, control }: QueryInputs): Promise<QueryFile> {
  const open = async (wanted: string[] | undefined, isStandIn: boolean): Promise<QueryFile> => {
    const recording = await openLeniently(file, { ...settings, columns: wanted }, control);
    try {
      return { recording, channels: await recording.channelsNamed(wanted), isStandIn };
    } catch (error) {
      await recording.close();
      throw error;
    }
  };
  try {
    return await open(columnsToRead(columns, ["query"]), false);
  } catch (error) {
    const isOneLacking =
      optionOf(error) === "columns" && columns.pairs.length === 0 && /^[^,=]+$/.test(columns.shared.join());
    const whole = isOneLacking ? await open(undefined, true) : undefined;
    if (whole?.channels.length === 1) return whole;
    await whole?.recording.close();
    throw error;
  }
}

async function openLeniently(file: Location, settings: SearchSettings, control: Control): Promise<Recording> {
  try {
    return await openRecording(file, settings, control);
  } catch (error) {
    const lacking = optionOf(error) as keyof SearchSettings;
    if (!FOR_THE_TARGET.includes(lacking) || !settings[lacking]) throw error;
    return openLeniently(file, { ...settings, [lacking]: undefined }, control);
  }
}

function optionOf(error: unknown): string | undefined {
  return error instanceof OptionError ? error.option : undefined;
}

/** Of the rows within two times, the first that nothing interrupts. */
function cutQuery(excerpt: Excerpt, range: Range, warnings: string[]): Window {
  const { series, sourceRows } = chooseGroup(excerpt, range);
  const [end = series.rows] = (range.from ?? range.until) === undefined ? [] : interruptionsOf(series);
  const kinds = { "an outage": series.outages, "a break": series.breaks };
  for (const [kind, rows] of Object.entries(kinds)) {
    if (rows.includes(end)) warnings.push(`The query ends early, at ${kind} of ${excerpt.name}.`);
    if (between(rows, 1, end - 1).length > 0) warnings.push(`The query spans ${kind}, which no match does.`);
  }
  return windowAt(excerpt, sourceRows[0], end);
}

/** Groups come in order of first appearance, so the first is that of the first row. */
function chooseGroup({ name, series }: Excerpt, { rows }: Range): Group {
  const groups = splitGroups(series);
  if (groups.length === 1 || rows) return groups[0];
  const names = showList(
    groups.map((group) => show(group.name)),
    LISTED_GROUPS,
  );
  throw new OptionError(`Give ${showOption("group")} with the group of ${name} to take the query from: ${names}.`, {
    option: "group",
  });
}
