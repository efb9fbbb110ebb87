// The search of the recordings that are in memory, or in an index.
import { formatTime } from "@mrpyca/io";
import { createIndex, type Match, type Neighbor, refineMatches, refineNearest } from "@mrpyca/search";
import { boundsOfWindow, lackingWarning, lengthsOf } from "@mrpyca/search/internal";
import { createSeries, type Series, splitGroups } from "@mrpyca/series";
import { isGrouped, kindOptionsOf, lowerBound } from "@mrpyca/series/internal";
import type { MemoryRecording } from "../recording/memory-recording.js";
import type { Finding, Outcome, Question } from "./finding.js";

export function* searchInMemory(recordings: readonly MemoryRecording[], question: Question): Iterable<Outcome> {
  const { query, options, isWhole } = question;
  const hasChannels = ({ contents }: MemoryRecording): boolean =>
    query.names.every((name) => contents.stored.names.includes(name));
  const searched = recordings.filter(hasChannels);
  const shortest = Math.min(...lengthsOf(query.rows, options.stretch));
  const isTooLong =
    !isWhole && searched.length > 0 && searched.every(({ contents }) => contents.stored.rows < shortest);
  const lacking = recordings.filter((each) => !each.contents.isOfIndex && !hasChannels(each));
  const cautions = [
    ...lacking.map(({ name, contents }) => lackingWarning(name, contents.stored.names, query)),
    ...(isTooLong ? [`The query's ${query.rows} rows are more than any series has.`] : []),
  ];

  const positions = options.within ? recordings.map((each) => searched.indexOf(each)) : [];
  const within = options.within
    ?.map((range) => ({ ...range, series: positions[range.series] }))
    .filter(({ series }) => series >= 0);
  const index = createIndex(searched.map(({ contents }) => contents.stored));
  for (const { matches, levels, compared, done } of (isWhole ? refineNearest : refineMatches)(
    index,
    query,
    within ? { ...options, within } : options,
  )) {
    // Locating a match loads its series, which counts.
    const locate = (): Finding[] => matches.map((match) => toFinding(match, searched[match.series], question));
    const final = done ? locate() : undefined;
    const usages = done ? recordings.map(({ contents }) => contents.usage()) : [];
    const sum = (field: "bytesRead" | "bytesTotal"): number => usages.reduce((total, usage) => total + usage[field], 0);
    const seriesLoaded = usages.filter(({ isLoaded }) => isLoaded).length;
    yield {
      findings: () => final ?? locate(),
      explain: {
        levels,
        compared,
        seriesLoaded,
        series: recordings.length,
        bytesRead: sum("bytesRead"),
        bytesTotal: sum("bytesTotal"),
      },
      warnings: [...usages.flatMap(({ warnings }) => warnings), ...cautions],
      done,
    };
  }
}

/** A neighbour is its whole series, or its whole group. */
function toFinding(found: Match | Neighbor, recording: MemoryRecording, { query, options }: Question): Finding {
  const { load, utcOffset, errors } = recording.contents;
  const { distance, stretch } = found as Match;
  const whole = load();
  const group = isGrouped(whole) ? splitGroups(whole).find((each) => each.name === found.group) : undefined;
  const series = group?.series ?? whole;
  const sourceRow = "start" in found ? found.start : 0;
  const first = group ? lowerBound(group.sourceRows, sourceRow) : sourceRow;
  const last = first + ("start" in found ? Math.round(query.rows * (stretch ?? 1)) : series.rows) - 1;
  const [start, end] = [first, last].map((row) => group?.sourceRows[row] ?? row);
  const [startTime, endTime] = [first, last].map((row) => (series.time ? formatTime(series, row, utcOffset) : null));
  const bounds =
    errors &&
    boundsOfWindow(
      query,
      options,
      { window: partOf(series, first, last), distance },
      { rows: whole.rows, channels: errors },
    );
  const match = {
    series: recording.name,
    ...(group && { group: group.name }),
    ...{ start, end, startTime, endTime, distance },
    ...(bounds && { bounds }),
    ...(stretch !== undefined && { stretch }),
  };
  return { match, recording };
}

function partOf(series: Series, first: number, last: number): Series {
  const channels = series.channels.map((values) => values.subarray(first, last + 1));
  return createSeries({ channels, names: series.names, ...kindOptionsOf(series) });
}
