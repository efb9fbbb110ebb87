import type { ReadSettings } from "@mrpyca/workflow";
import { type Command, InvalidArgumentError, Option } from "commander";
import { addDistanceFlags, addReadFlags, type DistanceFlags, nonNegative, wholeNumber } from "../flags.js";

export interface RangeFlags {
  rows?: string | undefined;
  from?: string | undefined;
  until?: string | undefined;
  group?: string | undefined;
}

export interface SearchFlags extends ReadSettings, RangeFlags, DistanceFlags {
  query?: string;
  /** The released name of `until`. */
  to?: string;
  in?: string;
  resample?: boolean;
  step?: string;
  k?: number;
  radius?: number;
  exclusion?: number;
  stretch?: [least: number, greatest: number];
  minSpread?: string;
  whole?: boolean;
  level?: number;
  jobs?: number;
  output?: string;
  matchRows?: boolean;
  plot?: string;
  explain?: boolean;
  json?: boolean;
}

export const DEFAULT_MATCHES = 5;

function parseStretch(text: string): [number, number] {
  const [least, greatest, ...more] = text.split(":").map(Number);
  if (more.length === 0 && least >= 0.1 && least <= greatest && greatest <= 10) return [least, greatest];
  throw new InvalidArgumentError("It must be two rising factors from 0.1 to 10, as in 0.8:1.25.");
}

export function addSearchFlags(command: Command): Command {
  command
    .optionsGroup("The query:")
    .option("--query <file>", "take it from this file or URL; otherwise from the target")
    .addOption(
      new Option("--rows <first:end>", "take these rows, counted from 0, without the end").conflicts([
        "from",
        "until",
        "to",
      ]),
    )
    .option("--from <time>", "take the rows from this time")
    .option("--until <time>", "up to this time, which is included")
    .addOption(new Option("--to <time>", "the same as --until").conflicts("until"))
    .option("--in <series>", "which of several recordings to take the range from")
    .option("--group <name>", "the group to take the range from; default: that of the first of --rows")
    .option("--resample", "bring the query to the target's sampling rate")
    .option("--step <time|none>", "search on an even grid: 60, 500ms or 5min; none compares uneven rows as they are")
    .optionsGroup("The answer:")
    .option("-k <count>", `this many matches; default ${DEFAULT_MATCHES}`, wholeNumber(1))
    .option("--radius <distance>", "all within this distance", nonNegative)
    .option(
      "--exclusion <rows>",
      "pass over starts this near a better match; default a quarter of the query",
      wholeNumber(0),
    )
    .option("--stretch <least:greatest>", "find the shape faster or slower too, as in 0.8:1.25", parseStretch)
    .option("--min-spread <amount>", "the least deviation of a match: 0.5, temp=0.5, or 20% of the query's")
    .addOption(new Option("--whole", "compare whole recordings, not stretches").conflicts(["exclusion", "stretch"]))
    .option(
      "--level <number>",
      "a quick, approximate answer from this level of an archive; 0 is the coarsest",
      wholeNumber(0),
    )
    .option("--jobs <count>", "threads for many archives; default: the number of cores", wholeNumber(1))
    .optionsGroup("Output:")
    .option("-o, --output <path>", "write the matches as a table: .csv, .tsv, .json, .jsonl or .parquet")
    .option("--match-rows", "with -o, write the rows of each match instead")
    .option("--plot <file.svg>", "draw each match over the query")
    .option("--explain", "say how many candidates each level dismissed, and the bytes read")
    .option("--json", "print one JSON object");
  return addReadFlags(addDistanceFlags(command));
}
