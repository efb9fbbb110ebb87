import { type Match, type Neighbor, type Progress, refineMatches, refineNearest } from "@mrpyca/search";
import { splitGroups } from "@mrpyca/series";
import { lowerBound } from "@mrpyca/series/internal";
import type { Stretch } from "@mrpyca/workflow/figures";
import { checkOutputs } from "@mrpyca/workflow/node";
import { type Command, Option } from "commander";
import { writeOutput } from "../files.js";
import {
  addDistanceFlags,
  addReadFlags,
  type DistanceFlags,
  distanceOptionsOf,
  nonNegative,
  wholeNumber,
} from "../flags.js";
import { type QueryFlags, readQuery } from "../search/query.js";
import { printReport, type SearchReport, toReported } from "../search/report.js";
import { type Member, openTarget } from "../search/target.js";
import { printJson } from "../terminal.js";

interface Flags extends QueryFlags, DistanceFlags {
  k?: number;
  radius?: number;
  exclusion?: number;
  plot?: string;
  explain?: boolean;
  json?: boolean;
}

const DEFAULT_MATCHES = 5;

export function register(program: Command): void {
  const command = program
    .command("search")
    .summary("find where else a shape occurs")
    .description(
      "Find the stretches of a recording, or of all in an index, that are most like a query. The answer is exact.",
    )
    .argument("<target>", "a file, - for standard input, or an index folder")
    .optionsGroup("The query:")
    .option("--query <file>", "take it from this file; otherwise from the target")
    .addOption(
      new Option("--rows <first:end>", "take these rows, counted from 0, without the end").conflicts(["from", "to"]),
    )
    .option("--from <time>", "take the rows from this time")
    .option("--to <time>", "up to this time")
    .option("--in <series>", "the series of an index to take the range from")
    .option("--group <name>", "the group to take the range from; default: that of the first of --rows")
    .option("--resample", "bring the query to the target's sampling rate")
    .optionsGroup("The answer:")
    .option("-k <count>", `this many matches; default ${DEFAULT_MATCHES}`, wholeNumber(1))
    .option("--radius <distance>", "all within this distance", nonNegative)
    .option(
      "--exclusion <rows>",
      "pass over starts this near a better match; default a quarter of the query",
      wholeNumber(0),
    )
    .addOption(new Option("--whole", "compare whole recordings, not stretches").conflicts("exclusion"))
    .option("--plot <file.svg>", "draw each match over the query")
    .option("--explain", "say how many candidates each level dismissed")
    .option("--json", "print one JSON object");
  addReadFlags(addDistanceFlags(command))
    .addHelpText(
      "after",
      "\nExamples:\n  mrpyca search ecg.csv --rows 7000:7300 -k 10 --plot beats.svg\n  mrpyca search plant-index --query fault.csv --columns Pressure --distance dtw",
    )
    .action(run);
}

async function run(path: string, flags: Flags): Promise<void> {
  checkOutputs([path, flags.query ?? path], [flags.plot]);
  const { radius, exclusion, k = radius === undefined ? DEFAULT_MATCHES : undefined } = flags;
  const options = { k, radius, ...distanceOptionsOf(flags) };
  const target = await openTarget(path, flags);
  const warnings = [...target.warnings];
  const query = await readQuery(target, flags, warnings);
  // A file was read with --columns already; an index has all of its channels.
  const channels = flags.columns?.every((name) => query.names.includes(name)) ? flags.columns : undefined;
  const started = performance.now();
  const steps = flags.whole
    ? refineNearest(target.index, query, { ...options, channels })
    : refineMatches(target.index, query, { ...options, channels, exclusion });
  const { matches: found, levels, compared } = [...steps].at(-1) as Progress<Match | Neighbor>;
  const seconds = (performance.now() - started) / 1000;
  const explain = { levels, compared, seriesLoaded: target.loaded(), series: target.members.length, seconds };

  const stretches = found.map((match) => toStretch(match, target.members[match.series], query.rows));
  const names = channels ?? query.names;
  if (!flags.whole && target.members.every(({ rows }) => rows < query.rows)) {
    warnings.push(`The query's ${query.rows} rows are more than any series has.`);
  }
  if (flags.plot !== undefined) {
    const { plotMatches } = await import("@mrpyca/workflow/figures");
    await writeOutput(flags.plot, [plotMatches(query, names, stretches, flags.normalize)]);
  }
  const report: SearchReport = {
    query: { rows: query.rows, channels: names },
    matches: stretches.map(toReported),
    explain,
    warnings,
  };
  if (flags.json) printJson(report);
  else printReport(report, flags.explain ?? false);
}

/** A neighbour is its whole series, or its whole group. */
function toStretch(match: Match | Neighbor, member: Member, queryRows: number): Stretch {
  const whole = member.load();
  const group = match.group === undefined ? undefined : splitGroups(whole).find(({ name }) => name === match.group);
  const series = group?.series ?? whole;
  const sourceRow = "start" in match ? match.start : 0;
  const start = group ? lowerBound(group.sourceRows, sourceRow) : sourceRow;
  const rows = "start" in match ? queryRows : series.rows;
  const { name, utcOffset } = member;
  return { name, group, series, utcOffset, start, end: start + rows - 1, distance: match.distance };
}
