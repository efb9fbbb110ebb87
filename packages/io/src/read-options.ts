import { OptionError } from "@mrpyca/series";
import { checkChoice, checkCount, checkOptionNames, show } from "@mrpyca/series/internal";
import type { DateOrder, InputFormat, ReadOptions, TimeUnit } from "./recording.js";

const INPUT_FORMATS: readonly InputFormat[] = ["csv", "json", "geojson", "jsonl", "gpx", "parquet", "xlsx", "mrp"];
export const DATE_ORDERS: readonly DateOrder[] = ["dmy", "mdy", "ymd"];
export const TIME_UNITS: readonly TimeUnit[] = ["elapsed", "s", "ms", "us", "ns", "serial"];

const TEXT_OPTIONS = ["name", "time", "encoding", "delimiter", "sheet"] as const;
const OTHER_OPTIONS = ["format", "columns", "missing", "decimal", "header", "dateOrder", "timeUnit", "skipBadRows"];

export function checkReadOptions(options: ReadOptions): void {
  checkOptionNames(options, [...TEXT_OPTIONS, ...OTHER_OPTIONS, "sort", "onProgress"]);
  for (const name of TEXT_OPTIONS) {
    const value = options[name] ?? "";
    if (typeof value !== "string") throw new OptionError(`${name} must be text, but is ${show(value)}.`);
  }
  for (const name of ["columns", "missing"] as const) {
    const value = options[name] ?? [];
    if (!Array.isArray(value)) throw new OptionError(`${name} must be an array, but is ${show(value)}.`);
  }
  if (!/^[^"\r\n]$/.test(options.delimiter ?? ",")) {
    throw new OptionError(`delimiter must be one character other than a quote, but is ${show(options.delimiter)}.`);
  }
  checkChoice("format", options.format ?? "csv", INPUT_FORMATS);
  checkChoice("decimal", options.decimal ?? ".", [".", ","]);
  checkChoice("dateOrder", options.dateOrder ?? "dmy", DATE_ORDERS);
  checkChoice("timeUnit", options.timeUnit ?? "s", TIME_UNITS);
  checkCount("header", options.header ?? 0, 0);
}
