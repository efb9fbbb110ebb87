// What `motifs` and `anomalies` have in common: their flags, and an answer that may be the best so far.
import { duration, rowsAndTime } from "@mrpyca/workflow";
import type { Command } from "commander";
import type { CallOptions, MiningOptions, MiningResult } from "mrpyca";
import { callAndShow, type Flags } from "./call.js";
import { addReadFlags, duringFlag } from "./flags.js";
import { print, say, warn } from "./terminal.js";

export interface MiningCommand<Result> {
  /** What one result is called, and several. */
  readonly nouns: readonly [one: string, several: string];
  find(paths: string[], options: MiningOptions & CallOptions<Result>): Promise<Result>;
  countOf(result: Result): number;
  tableOf(result: Result): string;
}

export function addMiningFlags(command: Command, what: "motifs" | "anomalies"): Command {
  command
    .argument("<files...>", "recordings, their folders or URLs, or - for standard input; each is mined on its own")
    .optionsGroup("The windows:")
    .option("--length <rows|time>", "256, 800ms or 2h; default: from the signal's period")
    .option("--rows <first:end>", "only these rows, counted from 0, without the end")
    .option("--from <time>", "only from this time")
    .option("--until <time>", "and up to this time, which is included")
    .addOption(duringFlag("only windows within these periods"))
    .option("--group <name>", "only this group; default: each on its own")
    .option("--against <file>", "look for neighbours in all of this recording instead")
    .option("--step <time|none>", "mine on an even grid: 60, 500ms or 5min; none compares uneven rows as they are")
    .option("--min-spread <amount>", "the least deviation of a window: 0.5, temp=0.5, or 5% of the channel's")
    .option("--no-normalize", "compare the values as they are, not as z-scores")
    .optionsGroup("The answer:")
    .option("-k <count>", `this many ${what}; default 3`)
    .option("--exclusion <rows>", "a neighbour starts further away than this; default a quarter of the length")
    .option("--spacing <rows>", "pass over starts this near an earlier result; by default none overlap");
  if (what === "motifs") {
    command.option("--radius <distance>", "list the occurrences within this; default about twice the motif's");
  }
  command
    .option("--jobs <count>", "threads, where all pairs are compared; default: the number of cores")
    .optionsGroup("Output:")
    .option("-o, --output <path>", `write the ${what} as a table: .csv, .tsv, .json, .jsonl, .parquet or .arrow`)
    .option("--plot <file.svg>", "draw where they lie, and their shapes")
    .option("--json", "print one JSON object");
  return addReadFlags(command);
}

/** After a signal it prints the best so far, and writes no file. */
export async function mine<Result extends MiningResult>(
  command: MiningCommand<Result>,
  paths: string[],
  flags: Flags<MiningOptions>,
): Promise<void> {
  await callAndShow<Result>(
    flags,
    (hooks) => command.find(paths, { ...flags, ...hooks, allowEmpty: false }),
    (result) => printAnswer(command, result, flags),
    ({ length, lengthReason }) => {
      if (lengthReason && !flags.json) say(`length ${length}: ${lengthReason}`);
    },
  );
}

function printAnswer<Result extends MiningResult>(
  command: MiningCommand<Result>,
  result: Result,
  { output }: MiningOptions,
): void {
  const { final, length, lengthSeconds, seconds, warnings } = result;
  const count = command.countOf(result);
  warn(warnings);
  if (!final) print(count > 0 ? "Not final: the best so far." : "Not final: nothing found so far.");
  if (count > 0 && (output !== "-" || !final)) print(command.tableOf(result));
  const found = `${count} ${command.nouns[count === 1 ? 0 : 1]} of ${rowsAndTime(length, lengthSeconds)}`;
  say(final ? `${found}, in ${duration(seconds)}` : `stopped after ${duration(seconds)}; no file was written`);
}
