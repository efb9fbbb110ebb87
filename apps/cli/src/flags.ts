// The flags that several commands share, and the parsing of their values.
import { DATE_ORDERS, TIME_UNITS } from "@mrpyca/io/internal";
import type { NearestOptions } from "@mrpyca/search";
import { OptionError } from "@mrpyca/series";
import { type Command, InvalidArgumentError, Option } from "commander";

export function numberWhere(rule: string, holds: (value: number) => boolean): (text: string) => number {
  return (text) => {
    if (text.trim() !== "" && Number.isFinite(Number(text)) && holds(Number(text))) return Number(text);
    throw new InvalidArgumentError(`It must be ${rule}.`);
  };
}

export function wholeNumber(least: number): (text: string) => number {
  return numberWhere(`a whole number, ${least} or more`, (value) => Number.isInteger(value) && value >= least);
}

export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

export function list(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(",")];
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** The text counts whole as well, since a value may have a decimal comma. */
function missingValues(text: string, earlier: string[] = []): string[] {
  return [...list(text, earlier), text];
}

function rowNumbers(text: string, earlier: number[] = []): number[] {
  return [...earlier, ...list(text).map(wholeNumber(0))];
}

const INPUT_FORMATS = ["csv", "json", "jsonl", "parquet", "xlsx", "geojson", "gpx", "mrp"];

const DELIMITER_NAMES = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["space", " "],
  ["comma", ","],
  ["semicolon", ";"],
]);

export function addReadFlags(command: Command, sortHelp = "put the rows in order of time"): Command {
  return command
    .optionsGroup("Reading (each is worked out if not given):")
    .option("--time <column>", 'the time column, "Date,Time" or "Y,M,D" for its parts, or "none"')
    .option("--columns <a,b>", "the columns to use as channels", list)
    .option("--missing <values>", "values that mean missing, as in --missing=-200,ERR or wind=99", missingValues)
    .addOption(choice("--format <name>", "the input's format", INPUT_FORMATS))
    .option("--encoding <name>", "such as windows-1252")
    .option("--delimiter <character>", "or tab, or space", (text) => DELIMITER_NAMES.get(text) ?? text)
    .addOption(choice("--decimal <mark>", "the decimal mark", [".", ","]))
    .option("--header <line>", "the line of the column names; 0 if there is none", wholeNumber(0))
    .option("--data-start <line>", "the line of the first row of data", wholeNumber(1))
    .option("--table <number|name>", "which of several tables, in a text, JSON or zip file")
    .option("--time-format <format>", 'how times are written, such as "%d.%m.%Y %Hh%M"')
    .option("--year <year>", "the year of the first row, for dates with none", wholeNumber(1000))
    .addOption(choice("--date-order <order>", "for dates such as 01/02/2024", DATE_ORDERS))
    .addOption(choice("--time-unit <unit>", "what a numeric time counts", TIME_UNITS))
    .option("--sheet <name>", "the sheet of a workbook")
    .option("--skip-bad-rows", "skip rows with the wrong number of fields or no readable time")
    .option("--sort", sortHelp)
    .optionsGroup("Signals:")
    .option("--by <a,b|none>", "the columns that tell several sensors apart; worked out if not given", list)
    .option("--states <a,b|none>", "the columns whose every change is kept; worked out if not given", list)
    .option("--hold <a,b>", "channels that hold their value until the next kept row", list)
    .option("--angles <a,b=period>", "channels that are angles; in degrees unless given a period", list)
    .option("--log <a,b>", "channels on a log scale; an error of 5% is then of the value", list)
    .option("--max-gap <time|none>", "a longer pause is an outage: 60 or 5min; worked out if not given")
    .option("--rate <hz>", "rows a second, for a file with no time", positive);
}

export function addPlotFlags(command: Command, description: string): Command {
  return command
    .option("--plot <file.svg>", description)
    .addOption(new Option("--plot-rows <first:end>", "draw only these rows").conflicts(["plotFrom", "plotUntil"]))
    .option("--plot-from <time>", "draw only from this time")
    .option("--plot-until <time>", "and up to this time");
}

export function maxErrorFlag(description: string): Option {
  return new Option("--max-error <error>", `${description}: 0.5, 1% or temp=0.5,rh=2`).conflicts(["segments", "ratio"]);
}

function parseRatio(text: string): number {
  const whole = text.endsWith("%") ? 100 : 1;
  const parse = numberWhere("above 0 and at most 1, or 100%", (share) => share > 0 && share <= whole);
  return parse(text.replace(/%$/, "")) / whole;
}

export function addSizeFlags(command: Command): Command {
  return command
    .addOption(new Option("--segments <count>", "draw this many segments").argParser(wholeNumber(1)).conflicts("ratio"))
    .option("--ratio <share>", "keep this share of the rows: 0.05 or 5%", parseRatio);
}

export function addErrorFlags(command: Command): Command {
  return command
    .optionsGroup("What counts as error:")
    .addOption(
      choice("--scale <kind>", "std (default) divides each channel by its deviation; none suits coordinates", [
        "std",
        "none",
      ]),
    )
    .option("--weights <a=2,b=0.5>", "favour some channels")
    .addOption(
      choice("--cost <name>", "synchronous (default) goes by time; perpendicular is for shapes", [
        "synchronous",
        "perpendicular",
      ]),
    )
    .option("--keep <rows>", "rows to keep, counted from 0", rowNumbers)
    .addOption(choice("--gaps <how>", "keep (default) leaves gaps visible; bridge draws across", ["keep", "bridge"]))
    .addOption(choice("--effort <level>", "how hard to search; default medium", ["low", "medium", "high"]));
}

export const positive: (text: string) => number = numberWhere("above 0", (value) => value > 0);

export const nonNegative: (text: string) => number = numberWhere("0 or more", (value) => value >= 0);

export const parseRho: (text: string) => number = numberWhere("above 0 and below 1", (rho) => rho > 0 && rho < 1);

export interface FleetFlags {
  jobs?: number;
  queue?: string;
  force?: boolean;
  json?: boolean;
}

export function addFleetFlags(command: Command): Command {
  return command
    .optionsGroup("Many files:")
    .addOption(
      new Option("--jobs <count>", "files at a time; default: the number of cores")
        .argParser(wholeNumber(1))
        .conflicts("queue"),
    )
    .option("--queue <redis://...>", "hand the files to the workers of this queue")
    .option("--force", "do again what is already done");
}

export interface DistanceFlags {
  distance?: "euclidean" | "dtw";
  window?: number;
  normalize: boolean;
  warpLengths?: boolean;
}

export function addDistanceFlags(command: Command): Command {
  return command
    .optionsGroup("Distance:")
    .addOption(
      choice("--distance <name>", "default euclidean; dtw lets a shape run faster or slower", ["euclidean", "dtw"]),
    )
    .option(
      "--window <share>",
      "for dtw, how far rows may shift; default 0.05",
      numberWhere("from 0 to 1", (share) => share >= 0 && share <= 1),
    )
    .option("--warp-lengths", "for dtw on whole series: warp unequal lengths as they are, without stretching")
    .option("--no-normalize", "compare the values as they are, not as z-scores");
}

export function distanceOptionsOf({ distance, window, normalize, warpLengths }: DistanceFlags): NearestOptions {
  if (window && distance !== "dtw") throw new OptionError("--window applies only with --distance dtw.");
  if (warpLengths && distance !== "dtw") throw new OptionError("--warp-lengths applies only with --distance dtw.");
  return { distance, window, normalize, warpLengths };
}
