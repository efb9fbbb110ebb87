// The search of the recordings that are in memory, or in an index.
import { formatTime } from "@mrpyca/io";
import { createIndex, type Match, type Neighbor, type Progress, refineMatches, refineNearest } from "@mrpyca/search";
import { boundsOfWindow, lengthsOf } from "@mrpyca/search/internal";
import { createSeries, type Series, splitGroups } from "@mrpyca/series";
import { isGrouped, kindOptionsOf, lowerBound, show, timesAt } from "@mrpyca/series/internal";
import type { Finding, MatchRows, Outcome, Request } from "./finding.js";
import type { Member } from "./member.js";

export function searchMembers(members: readonly Member[], request: Request): Outcome {
  const { query, options, isWhole } = request;
  const hasChannels = ({ names }: Member): boolean => query.names.every((name) => names.includes(name));
  const searched = members.filter(hasChannels);
  const index = createIndex(searched.map(({ indexed }) => indexed));
  const steps = (isWhole ? refineNearest : refineMatches)(index, query, options);
  const { matches, levels, compared } = [...steps].at(-1) as Progress<Match | Neighbor>;
  const findings = matches.map((match) => toFinding(match, searched[match.series], request));

  const states = members.map((member) => member.state());
  const sum = (field: "bytesRead" | "bytesTotal"): number => states.reduce((total, state) => total + state[field], 0);
  const seriesLoaded = states.filter(({ isLoaded }) => isLoaded).length;
  const shortest = Math.min(...lengthsOf(query.rows, options.stretch));
  const isTooLong = !isWhole && searched.length > 0 && searched.every(({ rows }) => rows < shortest);
  const lacking = members.filter((member) => !member.isOfIndex && !hasChannels(member));
  return {
    findings,
    explain: {
      levels,
      compared,
      seriesLoaded,
      series: members.length,
      bytesRead: sum("bytesRead"),
      bytesTotal: sum("bytesTotal"),
    },
    warnings: [
      ...states.flatMap(({ warnings }) => warnings),
      ...lacking.map(({ name }) => `Left out ${name}, without ${query.names.map(show).join(" and ")}.`),
      ...(isTooLong ? [`The query's ${query.rows} rows are more than any series has.`] : []),
    ],
  };
}

/** A neighbour is its whole series, or its whole group. */
function toFinding(found: Match | Neighbor, member: Member, { query, options }: Request): Finding {
  const { name, utcOffset, errors } = member;
  const { distance, stretch } = found as Match;
  const whole = member.load();
  const group = isGrouped(whole) ? splitGroups(whole).find((each) => each.name === found.group) : undefined;
  const series = group?.series ?? whole;
  const sourceRow = "start" in found ? found.start : 0;
  const first = group ? lowerBound(group.sourceRows, sourceRow) : sourceRow;
  const last = first + ("start" in found ? Math.round(query.rows * (stretch ?? 1)) : series.rows) - 1;
  const [start, end] = [first, last].map((row) => group?.sourceRows[row] ?? row);
  const [startTime, endTime] = [first, last].map((row) => (series.time ? formatTime(series, row, utcOffset) : null));
  const read = (): MatchRows => {
    const own = new Uint32Array(last - first + 1).map((_, i) => first + i);
    return { window: windowOf(series, own), rows: group ? group.sourceRows.subarray(first, last + 1) : own, utcOffset };
  };
  const bounds =
    errors &&
    boundsOfWindow(query, options, { window: read().window, distance }, { rows: whole.rows, channels: errors });
  return {
    match: {
      series: name,
      ...(group && { group: group.name }),
      ...{ start, end, startTime, endTime, distance },
      ...(bounds && { bounds }),
      ...(stretch !== undefined && { stretch }),
    },
    read: async () => read(),
  };
}

/** `rows` are consecutive. */
function windowOf(series: Series, rows: Uint32Array): Series {
  const { names, timeName, epochUnit } = series;
  const channels = series.channels.map((values) => values.subarray(rows[0], rows[0] + rows.length));
  return createSeries({ channels, names, ...kindOptionsOf(series), time: timesAt(series, rows), timeName, epochUnit });
}
