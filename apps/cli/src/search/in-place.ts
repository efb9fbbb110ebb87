// The search of archives, which reads only what their levels cannot rule out.
import { formatTime } from "@mrpyca/io";
import { type ArchiveMatch, type ArchiveProgress, searchArchives } from "@mrpyca/search/archives";
import { createSeries, splitGroups, type TimeInput } from "@mrpyca/series";
import type { ArchiveMember } from "./archive-member.js";
import type { Finding, MatchRows, Outcome, Request } from "./finding.js";
import type { SearchFlags } from "./flags.js";

export async function searchInPlace(
  archives: readonly ArchiveMember[],
  request: Request,
  flags: SearchFlags,
): Promise<Outcome> {
  const { matches, levels, compared, archivesCompared, bytesTotal, ...found } = await search(archives, request, flags);
  const findings = matches.map((match) => toFinding(match, archives[match.series], request, archives.length > 1));
  // One archive is searched through its member, whose count has those bytes already.
  const bytesRead = archives.reduce(
    (sum, archive) => sum + archive.bytesRead,
    archives.length > 1 ? found.bytesRead : 0,
  );
  const isAnswered = (warning: string): boolean => flags.step === "none" && warning.includes("Give --step ");
  return {
    findings,
    explain: { levels, compared, seriesLoaded: archivesCompared, series: archives.length, bytesRead, bytesTotal },
    warnings: found.warnings.filter((warning) => !isAnswered(warning)),
  };
}

async function search(
  archives: readonly ArchiveMember[],
  request: Request,
  { level, jobs }: SearchFlags,
): Promise<ArchiveProgress> {
  const options = { ...request.options, whole: request.isWhole, level };
  if (archives.length === 1) return searchArchives([await archives[0].archive()], request.query, options);
  const { searchArchiveFiles } = await import("@mrpyca/search/node");
  const paths = archives.map(({ path }) => path);
  return searchArchiveFiles(paths, request.query, { ...options, threads: jobs });
}

/** With `closes`, its archive is not left open, since there may be thousands with a match. */
function toFinding(found: ArchiveMatch, member: ArchiveMember, { query }: Request, closes: boolean): Finding {
  const { group, start, end, distance, bounds, stretch } = found;
  const [startTime, endTime] = timesOf(found);
  const read = async (): Promise<MatchRows> => {
    const [archive, names, utcOffset] = [await member.archive(), await member.names(), await member.utcOffset()];
    // An archive of one channel may have been searched under another name than the query's.
    const channels = names.length === 1 ? names : query.names;
    const whole = await archive.read({ rows: [start, end + 1], channels });
    if (closes) await member.close();
    const { series, sourceRows } =
      splitGroups(whole).find(({ name }) => name === (group ?? "")) ?? splitGroups(whole)[0];
    const window = { ...series, names: query.names, time: whole.time && series.time };
    return { window, rows: Array.from(sourceRows, (row) => start + row), utcOffset };
  };
  return {
    match: {
      series: member.name,
      ...(group !== undefined && { group }),
      ...{ start, end, startTime, endTime, distance },
      ...(bounds && { bounds }),
      ...(stretch !== undefined && { stretch }),
    },
    read,
  };
}

function timesOf({ times, epochUnit, utcOffset, group, start, end }: ArchiveMatch): (string | null)[] {
  // Without a clock, a group's time is the row of the whole.
  if (!times) return [start, end].map((row) => (group === undefined ? null : String(row)));
  const ends = createSeries({ channels: [[0, 0]], time: times as TimeInput, epochUnit });
  return [0, 1].map((row) => formatTime(ends, row, utcOffset));
}
