import { createSeries, InputError, type Series } from "@mrpyca/series";
import { checkOptionNames, LARGEST_VALUE, show } from "@mrpyca/series/internal";
import { LONGEST_NUMBER } from "../limits.js";
import { openInput } from "../open-input.js";
import type { Input } from "../source.js";
import { bare } from "../table/fields.js";
import { parseNumber } from "../table/numbers.js";
import { decodeDocument } from "../text/decode.js";

/** Series with a class each. */
export interface LabelledSet {
  readonly series: readonly Series[];
  readonly labels: readonly string[];
  /** Whether the labels are numbers to predict, and not classes. */
  readonly regression: boolean;
}

/** Reads a classification set: the UCR archive's `.tsv`, with the label first, or sktime's `.ts`, with the label last. */
export async function readLabelled(input: Input, options: { name?: string | undefined } = {}): Promise<LabelledSet> {
  checkOptionNames(options, ["name"]);
  const { source, format } = await openInput(input, options);
  if (["mrp", "parquet", "arrow", "feather", "xlsx", "npy"].includes(format)) {
    throw new InputError(
      `${source.name} is a .${format} file, but a labelled set is text: UCR's .tsv or sktime's .ts.`,
      { file: source.name },
    );
  }
  const lines = linesOf(source.name, (await decodeDocument(source, {})).text);
  const settings = lines.filter(isSetting).map(({ text }) => text.toLowerCase());
  const has = (setting: string): boolean => settings.some((text) => new RegExp(`^@${setting}\\s+true`).test(text));
  const isTs = settings.length > 0;
  if (isTs && !has("classlabel") && !has("targetlabel")) {
    throw new InputError(`${source.name} has no labels: its header lacks "@classLabel true".`, { file: source.name });
  }
  const cases = lines.filter((line) => !isSetting(line));
  if (cases.length === 0) throw new InputError(`${source.name} has no series.`, { file: source.name });

  const series: Series[] = [];
  const labels: string[] = [];
  for (const { text, place } of cases) {
    const [label, cells] = isTs ? splitTs(text, has("timestamps")) : splitUcr(text);
    series.push(toSeries(cells, place));
    labels.push(plainLabel(label));
  }
  checkWidths(series, cases);
  return { series, labels, regression: has("targetlabel") };
}

interface Line {
  readonly text: string;
  readonly place: string;
}

/** Without comments and empty lines. */
function linesOf(name: string, document: string): Line[] {
  return document
    .split(/\r\n|\n|\r/)
    .map((text, i) => ({ text: text.trim(), place: `${name} line ${i + 1}` }))
    .filter(({ text }) => !/^([#%]|[\s,;]*$)/.test(text));
}

function isSetting({ text }: Line): boolean {
  return text.startsWith("@");
}

function toSeries(cells: readonly string[][], place: string): Series {
  const channels = cells.map((channel) => withoutPadding(channel.map((cell) => toNumber(cell, place))));
  const rows = channels.reduce((most, values) => Math.max(most, values.length), 0);
  if (rows === 0) throw new InputError(`${place} has no values. Expected a label and a series.`);
  const padded = channels.map((values) => Float64Array.from({ length: rows }, (_, row) => values[row] ?? Number.NaN));
  return createSeries({ channels: padded });
}

/** The archive writes the same class as 1 and as 1.0000000e+00. */
function plainLabel(label: string): string {
  return /\d[.e]/.test(label) && Number.isFinite(Number(label)) ? String(Number(label)) : label;
}

function checkWidths(series: readonly Series[], lines: readonly Line[]): void {
  const widths = series.map(({ channels }) => channels.length);
  const odd = widths.findIndex((width) => width !== widths[0]);
  if (odd < 0) return;
  throw new InputError(`${lines[odd].place} has ${widths[odd]} channels, but the first series has ${widths[0]}.`);
}

function splitUcr(text: string): [string, string[][]] {
  const [label, ...cells] = text.split(["\t", ";", ","].find((delimiter) => text.includes(delimiter)) ?? /\s+/);
  return [bare(label), [cells]];
}

/** With time stamps, each value is `(time,value)`, and the times hold colons too. Search goes by position, so they are dropped. */
function splitTs(text: string, stamped: boolean): [string, string[][]] {
  const parts = (stamped ? text.replace(/\([^()]*,([^(),]*)\)/g, "$1") : text).split(":");
  return [(parts.pop() as string).trim(), parts.map((part) => part.split(","))];
}

function toNumber(cell: string, place: string): number {
  const text = bare(cell);
  if (/^(|\?|nan|na)$/i.test(text)) return Number.NaN;
  const value = text.includes(",") ? parseNumber(text.slice(0, LONGEST_NUMBER), ",") : Number(text);
  if (Math.abs(value) <= LARGEST_VALUE) return value;
  throw new InputError(`${place}: ${show(text)} is not a number. Write NaN or ? for a missing value.`);
}

/** The archive pads short series with NaN. */
function withoutPadding(values: number[]): number[] {
  return values.slice(0, values.findLastIndex((value) => !Number.isNaN(value)) + 1);
}
