// What `motifs` and `anomalies` have in common: from flags to a search, and from its results to every output.
import type { MiningProgress, RankingOptions } from "@mrpyca/mining";
import type { ThreadOptions } from "@mrpyca/mining/node";
import { OptionError, type Series } from "@mrpyca/series";
import { figure, MINING_STAGES, parseAmounts } from "@mrpyca/workflow";
import { checkOutputName, checkOutputs } from "@mrpyca/workflow/node";
import { exit } from "../exit.js";
import { stoppingOnSignals } from "../files.js";
import { tableFormatOf, writeResults } from "../result-table.js";
import { progressBar, say } from "../terminal.js";
import { type Excerpt, readExcerpt, readReference } from "./excerpt.js";
import { DEFAULT_RESULTS, type MiningFlags } from "./flags.js";
import { checkLength, lengthOf } from "./length.js";
import type { Miner } from "./miner.js";
import { locatorOf } from "./places.js";
import { type Answer, plotAnswer, printAnswer, printAsJson } from "./report.js";
import { cautionsOf, whyNone } from "./warnings.js";

export async function mine<Result extends { distance: number }>(
  miner: Miner<Result>,
  path: string,
  flags: MiningFlags,
): Promise<void> {
  const { output, plot, against } = flags;
  if (path === "-" && against === "-")
    throw new OptionError("Standard input cannot be both the recording and --against.");
  checkOutputs([path, against ?? path], [output, plot]);
  checkOutputName("--plot", plot, "svg");
  const format = tableFormatOf(miner.name, flags);

  const { answer, stoppedWith } = await search(miner, path, flags);
  if (answer.final && output !== undefined) await writeResults(output, answer.table, format);
  if (answer.final && plot !== undefined) await plotAnswer(plot, answer, flags);
  if (flags.json) printAsJson(answer);
  else printAnswer(answer, flags);
  // A pipe takes what was written in its own time.
  if (stoppedWith !== undefined) await new Promise(() => process.stdout.write("", () => exit(stoppedWith)));
}

async function search<Result extends { distance: number }>(
  miner: Miner<Result>,
  path: string,
  flags: MiningFlags,
): Promise<{ answer: Answer; stoppedWith: number | undefined }> {
  const own = await readExcerpt(path, flags);
  const other = flags.against === undefined ? undefined : await readReference(flags.against, own, flags);
  const length = lengthOf(own, flags.length, miner.name);
  const { rows, reason } = length;
  if (other) checkLength(other, rows);
  if (reason && !flags.json) say(`length ${rows}: ${reason}`);

  const started = performance.now();
  const { results, stoppedWith } = await findUntilStopped(miner, own.series, optionsOf(own, other, rows, flags), flags);
  const seconds = (performance.now() - started) / 1000;
  const final = stoppedWith === undefined;

  const outputs = miner.toOutputs(results, { own: locatorOf(own, rows), other: locatorOf(other ?? own, rows) }, rows);
  const none = final && results.length === 0 ? [whyNone(own, rows, flags)] : [];
  const warnings = [...new Set([...cautionsOf(own, other, rows), ...outputs.warnings, ...none])];
  return { answer: { ...outputs, miner, own, other, length, final, seconds, warnings }, stoppedWith };
}

function optionsOf(
  own: Excerpt,
  other: Excerpt | undefined,
  length: number,
  flags: MiningFlags,
): RankingOptions<unknown> & ThreadOptions {
  const { k = DEFAULT_RESULTS, exclusion, spacing, normalize, minSpread, jobs } = flags;
  return {
    length,
    k,
    exclusion,
    spacing,
    normalize,
    minSpread: minSpread === undefined ? undefined : parseAmounts("--min-spread", minSpread, own.series.names, 0),
    against: other?.series,
    threads: jobs,
  };
}

/** After a signal, the best so far, and the exit code. */
function findUntilStopped<Result extends { distance: number }>(
  miner: Miner<Result>,
  series: Series,
  options: RankingOptions<unknown> & ThreadOptions,
  flags: MiningFlags,
): Promise<{ results: Result[]; stoppedWith: number | undefined }> {
  const draw = progressBar("");
  let soFar: Result[] = [];
  const onProgress = ({ stage, share, best }: MiningProgress<Result[]>): void => {
    soFar = best;
    const doing = MINING_STAGES[stage];
    draw(share, best.length > 0 ? `${doing}; best so far ${figure(best[0].distance)}` : doing);
  };
  return stoppingOnSignals(async (signal) => {
    try {
      return { results: await miner.find(series, { ...options, onProgress, signal }, flags), stoppedWith: undefined };
    } catch (error) {
      if (!signal.aborted || error !== signal.reason) throw error;
      return { results: soFar, stoppedWith: signal.reason };
    }
  });
}
