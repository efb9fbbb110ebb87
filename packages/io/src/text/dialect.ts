// Stage 2: which delimiter cuts the text into a table.
import { LimitError } from "@mrpyca/series";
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

export function detectDelimiter(name: string, text: string, whole: boolean): string {
  const declared = /^\uFEFF?"?sep=([^"\r\n])/i.exec(text)?.[1];
  if (declared) return declared;
  const short = firstLines(text.slice(0, TRIAL.length), TRIAL.lines);
  let refusal: unknown;
  for (const trial of [short, text]) {
    const tried = (delimiter: string): SampleRow[] => {
      try {
        const rows = sampleRecords(name, trial, delimiter, whole && trial.length === text.length);
        return rows.filter((row) => !isBlank(row.cells) && !/^#\s/.test(row.raw));
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        refusal ??= error;
        return [];
      }
    };
    const scores = DELIMITERS.map(([delimiter, weight]) =>
      trial.includes(delimiter) ? weight * fit(tried(delimiter), 2) : 0,
    );
    const best = Math.max(...scores);
    const delimiter = DELIMITERS[scores.indexOf(best)][0];
    const single = fit(tried(ONE_COLUMN), 1);
    // "1,5" is one number or two. Only the header can tell; without one, it is two.
    const twoNumbers = delimiter === "," && best > 0.9 && single <= 1;
    if (single > best && !twoNumbers) return ONE_COLUMN;
    if (best > 0) return delimiter;
  }
  if (refusal) throw refusal;
  return DELIMITERS.find(([delimiter]) => short.includes(delimiter))?.[0] ?? ONE_COLUMN;
}

/** From 0 to 1: how evenly the later rows split, how much of them is numbers and dates, and whether a header agrees. */
function fit(rows: SampleRow[], leastWidth: number): number {
  const body = rows.slice(rows.length >> 1).slice(0, 100);
  const width = mostCommon(body.map(({ cells }) => cells.length)) ?? 0;
  if (width < leastWidth) return 0;
  const even = body.filter(({ cells }) => cells.length === width);
  const filled = even.flatMap(({ cells }) => cells.slice(0, 100)).filter((cell) => cell.trim() !== "");
  const typed = filled.filter(isTyped).length / (filled.length || 1);
  const first = rows.findIndex(({ cells }) => cells.length === width && cells.some(isTyped));
  const above = rows[first - 1]?.cells;
  const agrees = !above || (width === 1 ? !/[,;\t]/.test(above[0]) : above.length >= width);
  return typed === 0 ? 0 : (even.length / body.length) * (0.5 + typed / 2) * (agrees ? 1 : 0.8);
}
