import { OptionError } from "@mrpyca/series";
import { checkChoice, checkCount, checkNumber, checkOptionNames, show } from "@mrpyca/series/internal";
import type { DateOrder, InputFormat, ReadOptions, TimeUnit } from "./recording.js";

const INPUT_FORMATS: readonly InputFormat[] = [
  "csv",
  "json",
  "geojson",
  "jsonl",
  "gpx",
  "parquet",
  "arrow",
  "feather",
  "xlsx",
  "npy",
  "mrp",
];
const DATE_ORDERS: readonly DateOrder[] = ["dmy", "mdy", "ymd"];
export const TIME_UNITS: readonly TimeUnit[] = ["elapsed", "s", "ms", "us", "ns", "serial"];

const TEXT_OPTIONS = ["name", "time", "encoding", "delimiter", "sheet", "timeFormat"] as const;
const LINE_OPTIONS = ["header", "dataStart", "table"];
const OTHER_OPTIONS = ["format", "columns", "missing", "decimal", "dateOrder", "timeUnit", "year", "skipBadRows"];
export const COLUMN_OPTIONS = ["by", "states", "hold", "angles", "log"] as const;
export const SIGNAL_OPTIONS: readonly string[] = [...COLUMN_OPTIONS, "maxGap", "rate"];

export function checkReadOptions(options: ReadOptions): void {
  checkOptionNames(options, [
    ...TEXT_OPTIONS,
    ...LINE_OPTIONS,
    ...OTHER_OPTIONS,
    ...SIGNAL_OPTIONS,
    "sort",
    "onProgress",
  ]);
  const isText = (value: unknown): boolean => typeof value === "string";
  checkEach(options, TEXT_OPTIONS, "text", isText);
  checkEach(options, ["columns", "missing"], "an array", Array.isArray);
  checkEach(options, COLUMN_OPTIONS, "text or an array", (value) => isText(value) || Array.isArray(value));
  if (!/^[^"\r\n]$/.test(options.delimiter ?? ",")) {
    throw new OptionError(`delimiter must be one character other than a quote, but is ${show(options.delimiter)}.`, {
      option: "delimiter",
    });
  }
  checkChoice("format", options.format ?? "csv", INPUT_FORMATS);
  checkChoice("decimal", options.decimal ?? ".", [".", ","]);
  checkChoice("dateOrder", options.dateOrder ?? "dmy", DATE_ORDERS);
  checkChoice("timeUnit", options.timeUnit ?? "s", TIME_UNITS);
  checkCount("header", options.header ?? 0, 0);
  const firstFree = (options.header ?? 0) + 1;
  checkCount("dataStart", options.dataStart ?? firstFree, firstFree);
  checkEach(options, ["table"], "text or a number", (value) => isText(value) || typeof value === "number");
  checkNumber("year", options.year ?? 2000, "of four digits", (year) => /^\d{4}$/.test(String(year)));
  checkNumber("rate", options.rate ?? 1, "above 0", (rate) => Number.isFinite(rate) && rate > 0);
}

function checkEach(
  options: ReadOptions,
  names: readonly (keyof ReadOptions)[],
  rule: string,
  holds: (value: unknown) => boolean,
): void {
  for (const name of names) {
    const value = options[name] ?? undefined;
    if (value !== undefined && !holds(value))
      throw new OptionError(`${name} must be ${rule}, but is ${show(value)}.`, { option: name });
  }
}

/** The parts of an option that lists columns. Empty for `"none"`, and undefined where the reader is to decide. */
export function listedIn(option: string | readonly string[] | undefined): string[] | undefined {
  const parts = typeof option === "string" ? option.split(",") : option?.map(String);
  return parts?.join() === "none" ? [] : parts;
}
