// Stage 2: which delimiter cuts the text into a table.
import { LimitError } from "@mrpyca/series";
import type { ReadOptions } from "../recording.js";
import { type Decided, decide, type Rule, statedBy } from "../rules.js";
import { isTyped } from "../table/cell-kinds.js";
import { isBlank, mostCommon, type SampleRow } from "../table/fields.js";
import { RecordSplitter, SPACES } from "./records.js";

/** No text holds this, so it leaves each line whole. */
export const ONE_COLUMN = "\x1f";

/** Each delimiter's weight: commas and spaces also occur inside numbers and dates, so they need a clearer win. */
const DELIMITERS: [string, number][] = [
  ["\t", 1],
  [";", 1],
  ["|", 1],
  [",", 0.95],
  [SPACES, 0.7],
];
/** The delimiters are tried on at most this much text. */
const TRIAL = { length: 2 ** 16, lines: 600 };
/** A fit is judged on this many rows and columns. */
const JUDGED = 100;
/** What is left of a fit when the row above the data disagrees with it. */
const DISAGREEING = 0.8;
/** Commas that fit this well part two numbers, and are not the decimal mark of one. */
const CLEAR_COMMAS = 0.9;

export function firstLines(text: string, count: number): string {
  let end = 0;
  for (let line = 0; line < count; line++) {
    end = text.indexOf("\n", end) + 1;
    if (end === 0) return text;
  }
  return text.slice(0, end);
}

/** The records of the start of a file. Unless the text is `whole`, its last line may be cut short and is left out. */
export function sampleRecords(name: string, text: string, delimiter: string, whole: boolean): SampleRow[] {
  const rows: SampleRow[] = [];
  const splitter = new RecordSplitter(name, delimiter, (fields) => rows.push(fields.copy()));
  splitter.push(text);
  if (whole) splitter.end();
  return rows;
}

/** The start of a file. Unless the text is `whole`, its last line may be cut short. */
interface Start {
  readonly name: string;
  readonly text: string;
  readonly whole: boolean;
  readonly options: ReadOptions;
}

const RULES: readonly Rule<Start, string>[] = [
  statedBy("delimiter", ({ options }) => options.delimiter),
  {
    name: "declared",
    evidence: "the first line says sep=",
    apply: ({ text }) => /^\uFEFF?"?sep=([^"\r\n])/i.exec(text)?.[1],
  },
  { name: "best fit", evidence: "it cuts the rows most evenly into numbers and dates", apply: bestFit },
  {
    name: "first found",
    evidence: "none gives a table of numbers",
    apply: ({ text }) => firstFound(text),
  },
];

export function detectDelimiter(start: Start): Decided<string> {
  return decide("separator", RULES, start);
}

/** For a whole text that is meant to have several columns, even where its rows lack some. */
export function delimiterOfColumns(name: string, text: string): string {
  const { verdict } = detectDelimiter({ name, text, whole: true, options: {} });
  return verdict === ONE_COLUMN ? firstFound(text) : verdict;
}

function firstFound(text: string): string {
  return DELIMITERS.find(([delimiter]) => shortened(text).includes(delimiter))?.[0] ?? ONE_COLUMN;
}

function shortened(text: string): string {
  return firstLines(text.slice(0, TRIAL.length), TRIAL.lines);
}

function bestFit({ name, text: all, whole, options }: Start): string | undefined {
  const linesAbove = (options.header || options.dataStart || 1) - 1;
  const text = all.slice(firstLines(all, linesAbove).length);
  // A limit that the wrong delimiter runs into matters only if no other fits.
  const refusals: LimitError[] = [];
  for (const trial of [shortened(text), text]) {
    const isWhole = whole && trial.length === text.length;
    const best = bestDelimiter(trial, (delimiter) => trialRows(name, trial, delimiter, isWhole, refusals));
    if (best !== undefined) return best;
  }
  if (refusals.length > 0) throw refusals[0];
  return undefined;
}

/** Without blank lines and comments. */
function trialRows(name: string, text: string, delimiter: string, whole: boolean, refusals: LimitError[]): SampleRow[] {
  try {
    return sampleRecords(name, text, delimiter, whole).filter((row) => !isBlank(row.cells) && !/^#\s/.test(row.raw));
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    refusals.push(error);
    return [];
  }
}

function bestDelimiter(text: string, rowsBy: (delimiter: string) => SampleRow[]): string | undefined {
  const scores = DELIMITERS.map(([delimiter, weight]) =>
    text.includes(delimiter) ? weight * fit(rowsBy(delimiter), 2) : 0,
  );
  const best = Math.max(...scores);
  const [delimiter] = DELIMITERS[scores.indexOf(best)];
  const single = fit(rowsBy(ONE_COLUMN), 1);
  // "1,5" is one number or two. Only the header can tell; without one, it is two.
  const twoNumbers = delimiter === "," && best > CLEAR_COMMAS;
  if (single > best && !twoNumbers) return ONE_COLUMN;
  return best > 0 ? delimiter : undefined;
}

/** From 0 to 1: how evenly the later rows split, how much of them is numbers and dates, and whether a header agrees. */
function fit(rows: SampleRow[], leastWidth: number): number {
  const body = rows.slice(rows.length >> 1).slice(0, JUDGED);
  const width = mostCommon(body.map(({ cells }) => cells.length)) ?? 0;
  if (width < leastWidth) return 0;
  const even = body.filter(({ cells }) => cells.length === width);
  const filled = even.flatMap(({ cells }) => cells.slice(0, JUDGED)).filter((cell) => cell.trim() !== "");
  const typed = filled.filter(isTyped).length;
  if (typed === 0) return 0;
  const evenness = even.length / body.length;
  const typedness = 0.5 + typed / filled.length / 2;
  return evenness * typedness * (headerAgrees(rows, width) ? 1 : DISAGREEING);
}

function headerAgrees(rows: readonly SampleRow[], width: number): boolean {
  const first = rows.findIndex(({ cells }) => cells.length === width && cells.some(isTyped));
  const above = rows[first - 1]?.cells;
  if (!above) return true;
  return width === 1 ? !/[,;\t]/.test(above[0]) : above.length >= width;
}
