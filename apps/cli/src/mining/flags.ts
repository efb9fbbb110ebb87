import type { ReadSettings } from "@mrpyca/workflow";
import { type Command, Option } from "commander";
import { addReadFlags, nonNegative, wholeNumber } from "../flags.js";
import type { RangeFlags } from "../search/flags.js";

export interface MiningFlags extends ReadSettings, Omit<RangeFlags, "group"> {
  length?: string;
  against?: string;
  step?: string;
  k?: number;
  exclusion?: number;
  spacing?: number;
  radius?: number;
  minSpread?: string;
  normalize: boolean;
  jobs?: number;
  output?: string;
  plot?: string;
  json?: boolean;
}

export const DEFAULT_RESULTS = 3;

export function addMiningFlags(command: Command, what: "motifs" | "anomalies"): Command {
  command
    .argument("<file>", "a recording, an archive or its URL, or - for standard input")
    .optionsGroup("The windows:")
    .option("--length <rows|time>", "256, 800ms or 2h; default: from the signal's period")
    .addOption(
      new Option("--rows <first:end>", "only these rows, counted from 0, without the end").conflicts(["from", "until"]),
    )
    .option("--from <time>", "only from this time")
    .option("--until <time>", "and up to this time, which is included")
    .option("--against <file>", "look for neighbours in all of this recording instead")
    .option("--step <time|none>", "mine on an even grid: 60, 500ms or 5min; none compares uneven rows as they are")
    .option("--min-spread <amount>", "the least deviation of a window: 0.5, temp=0.5, or 5% of the channel's")
    .option("--no-normalize", "compare the values as they are, not as z-scores")
    .optionsGroup("The answer:")
    .option("-k <count>", `this many ${what}; default ${DEFAULT_RESULTS}`, wholeNumber(1))
    .addOption(
      new Option("--exclusion <rows>", "a neighbour starts further away than this; default a quarter of the length")
        .argParser(wholeNumber(0))
        .conflicts("against"),
    )
    .option(
      "--spacing <rows>",
      "pass over starts this near an earlier result; by default none overlap",
      wholeNumber(0),
    );
  if (what === "motifs") {
    command.option(
      "--radius <distance>",
      "list the occurrences within this; default about twice the motif's",
      nonNegative,
    );
  }
  command
    .option("--jobs <count>", "threads, where all pairs are compared; default: the number of cores", wholeNumber(1))
    .optionsGroup("Output:")
    .option("-o, --output <path>", `write the ${what} as a table: .csv, .tsv, .json, .jsonl or .parquet`)
    .option("--plot <file.svg>", "draw where they lie, and their shapes")
    .option("--json", "print one JSON object");
  return addReadFlags(command);
}
