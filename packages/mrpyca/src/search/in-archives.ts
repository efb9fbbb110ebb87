// The search of archives, which reads only what their levels cannot rule out.
import { formatTime } from "@mrpyca/io";
import {
  type ArchiveMatch,
  type ArchiveProgress,
  type ArchiveSearchOptions,
  refineArchives,
} from "@mrpyca/search/archives";
import { createSeries, type Series, type TimeInput } from "@mrpyca/series";
import { node } from "../platform.js";
import type { ArchiveRecording } from "../recording/archive-recording.js";
import type { Finding, Outcome, Question } from "./finding.js";
import type { SearchSettings } from "./settings.js";

/** Starting a thread takes as long as searching this many bytes. */
const BYTES_PER_THREAD = 2 ** 24;

export async function* searchInArchives(
  archives: readonly ArchiveRecording[],
  { query, options, isWhole }: Question,
  { level, step, jobs }: SearchSettings,
  signal: AbortSignal | undefined,
): AsyncIterable<Outcome> {
  const all = { ...options, whole: isWhole, level, acceptUneven: step === "none", signal };
  const paths = archives.flatMap(({ path }) => path ?? []);
  const threads =
    paths.length === archives.length && !areQuickerHere(archives, jobs) ? await node?.searchOnThreads() : undefined;
  const steps = threads ? threads(paths, query, { ...all, threads: jobs }) : searchHere(archives, query, all);
  for await (const { matches, levels, compared, archivesCompared, bytesTotal, warnings, done, ...own } of steps) {
    // Threads open the archives for themselves. Otherwise the recordings' own counts have those bytes already.
    const bytesRead = archives.reduce((sum, archive) => sum + archive.bytesRead, threads ? own.bytesRead : 0);
    yield {
      findings: () => matches.map((match) => toFinding(match, archives[match.series])),
      explain: { levels, compared, seriesLoaded: archivesCompared, series: archives.length, bytesRead, bytesTotal },
      warnings,
      done,
    };
  }
}

/** Threads would open again what is open already. */
function areQuickerHere(archives: readonly ArchiveRecording[], jobs: number | undefined): boolean {
  if (archives.length === 1) return true;
  if (archives.some(({ bytes }) => bytes === undefined)) return false;
  return jobs === undefined ? archives.reduce((sum, { bytes = 0 }) => sum + bytes, 0) <= BYTES_PER_THREAD : jobs === 1;
}

async function* searchHere(
  recordings: readonly ArchiveRecording[],
  query: Series,
  options: ArchiveSearchOptions,
): AsyncIterable<ArchiveProgress> {
  yield* refineArchives(await Promise.all(recordings.map((each) => each.archive())), query, options);
}

function toFinding(found: ArchiveMatch, recording: ArchiveRecording): Finding {
  const { group, start, end, distance, bounds, stretch } = found;
  const [startTime, endTime] = timesOf(found);
  const match = {
    series: recording.name,
    ...(group !== undefined && { group }),
    ...{ start, end, startTime, endTime, distance },
    ...(bounds && { bounds }),
    ...(stretch !== undefined && { stretch }),
  };
  return { match, recording };
}

function timesOf({ times, epochUnit, utcOffset, group, start, end }: ArchiveMatch): (string | null)[] {
  // Without a clock, a group's time is the row of the whole.
  if (!times) return [start, end].map((row) => (group === undefined ? null : String(row)));
  const ends = createSeries({ channels: [[0, 0]], time: times as TimeInput, epochUnit });
  return [0, 1].map((row) => formatTime(ends, row, utcOffset));
}
