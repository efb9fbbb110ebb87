import { lengthsOf } from "@mrpyca/search/internal";
import { MrpycaError, OptionError, type Series } from "@mrpyca/series";
import { parseAmounts } from "@mrpyca/workflow";
import { checkOutputName, checkOutputs } from "@mrpyca/workflow/node";
import type { Command } from "commander";
import { distanceOptionsOf } from "../flags.js";
import { type Columns, columnsToRead, readingsOf } from "../search/columns.js";
import { joinOutcomes, type Outcome, type Request } from "../search/finding.js";
import { addSearchFlags, DEFAULT_MATCHES, type SearchFlags } from "../search/flags.js";
import { searchMembers } from "../search/in-memory.js";
import { formatOf, plotFindings, writeFindings } from "../search/output.js";
import { readQuery } from "../search/query.js";
import { printReport, type SearchReport } from "../search/report.js";
import { checkLevel, openTargets, type Targets } from "../search/targets.js";
import { printJson } from "../terminal.js";

export function register(program: Command): void {
  const command = program
    .command("search")
    .summary("find where else a shape occurs")
    .description(
      "Find the stretches of some recordings that are most like a query. The answer is exact. Of an archive, only what its coarse levels cannot rule out is read.",
    )
    .argument("<targets...>", "archives, their URLs or folders; other files; - for standard input; or an index folder");
  addSearchFlags(command)
    .addHelpText(
      "after",
      "\nExamples:\n  mrpyca search ecg.mrp --rows 7000:7300 -k 10 --plot beats.svg\n  mrpyca search archives/ --query fault.csv --columns p=Pressure --stretch 0.8:1.25",
    )
    .action((paths, flags) => run(paths, { ...flags, until: flags.until ?? flags.to }));
}

interface Opened {
  readonly targets: Targets;
  readonly query: Series;
  readonly warnings: string[];
}

async function run(paths: string[], flags: SearchFlags): Promise<void> {
  const { output, plot } = flags;
  const checkAgainst = (inputs: readonly string[]): void =>
    checkOutputs([...inputs, flags.query ?? paths[0]], [output, plot]);
  checkAgainst(paths);
  formatOf(flags);
  if (flags.warpLengths && !flags.whole) throw new OptionError("--warp-lengths applies only with --whole.");
  distanceOptionsOf(flags);
  const { targets, query, warnings } = await openAny(paths, flags, readingsOf(flags.columns));
  try {
    checkAgainst(targets.paths);
    checkOutputName("--plot", plot, "svg");
    const started = performance.now();
    const outcome = await search(targets, requestOf(query, flags), flags);
    const seconds = (performance.now() - started) / 1000;
    if (plot !== undefined) await plotFindings(plot, outcome.findings, query, flags.normalize);
    if (output !== undefined) await writeFindings(output, outcome.findings, query, flags);
    const stretches =
      flags.stretch &&
      lengthsOf(query.rows, flags.stretch)
        .map((rows) => rows / query.rows)
        .sort((a, b) => a - b);
    const report: SearchReport = {
      query: { rows: query.rows, channels: query.names, ...(stretches && { stretches }) },
      matches: outcome.findings.map(({ match }) => match),
      explain: { ...outcome.explain, seconds },
      warnings: [...new Set([...targets.warnings, ...outcome.warnings, ...warnings])],
    };
    if (flags.json) printJson(report);
    else printReport(report, { matches: output !== "-", levels: flags.explain ?? false });
  } finally {
    await close(targets);
  }
}

/** By the first reading of --columns that works. */
async function openAny(paths: readonly string[], flags: SearchFlags, [columns, ...others]: Columns[]): Promise<Opened> {
  let targets: Targets | undefined;
  try {
    const sides = flags.query === undefined ? (["target", "query"] as const) : (["target"] as const);
    targets = await openTargets(paths, { ...flags, columns: columnsToRead(columns, sides) });
    checkLevel(targets, flags);
    const warnings: string[] = [];
    return { targets, query: await readQuery(targets, flags, columns, warnings), warnings };
  } catch (error) {
    if (targets) await close(targets);
    if (others.length === 0 || !(error instanceof MrpycaError)) throw error;
    return openAny(paths, flags, others);
  }
}

async function close({ archives }: Targets): Promise<void> {
  await Promise.all(archives.map((archive) => archive.close()));
}

function requestOf(query: Series, flags: SearchFlags): Request {
  const { radius, exclusion, stretch, k = radius === undefined ? DEFAULT_MATCHES : undefined } = flags;
  const minSpread =
    flags.minSpread === undefined ? undefined : parseAmounts("--min-spread", flags.minSpread, query.names, 0);
  return {
    query,
    options: {
      channels: flags.columns && query.names,
      k,
      radius,
      exclusion,
      stretch,
      minSpread,
      ...distanceOptionsOf(flags),
    },
    isWhole: flags.whole ?? false,
  };
}

async function search({ members, archives }: Targets, request: Request, flags: SearchFlags): Promise<Outcome> {
  const outcomes = members.length > 0 || archives.length === 0 ? [searchMembers(members, request)] : [];
  if (archives.length > 0) {
    const { searchInPlace } = await import("../search/in-place.js");
    outcomes.push(await searchInPlace(archives, request, flags));
  }
  return joinOutcomes(outcomes, request.options.k);
}
