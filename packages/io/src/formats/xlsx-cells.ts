// The workbook reader makes room for blank cells, cuts dates down to the millisecond, and reads ISO dates in the
// machine's zone. So a sheet's XML is mended before it gets there.
import { DAY_SECONDS } from "../table/stamp.js";

const DAY_MS = 1000 * DAY_SECONDS;
/** A column of dates that ends within this many days of the workbook's day 0 holds lengths of time. */
const LONGEST_DURATION_DAYS = 1000;

const DIMENSION = /<(\w+:)?dimension\b[^<>]*\/>/;
const BLANK_CELL = /<(?:\w+:)?c r="\w+"[^<>]*?(?:\/>|><\/(?:\w+:)?c>)/g;
const BLANK_ROW = /<(?:\w+:)?row r="\d+"[^<>]*?(?:\/>|><\/(?:\w+:)?row>)/g;
/** Its attributes, any formula, and its value. */
const FILLED_CELL = /(<(?:\w+:)?c\s[^<>]*>)((?:<(?:\w+:)?f\b[^<>]*>(?:[^<]*<\/(?:\w+:)?f>)?)?<(?:\w+:)?v>)([^<]+)/g;
const STYLE = /\ss="(\d+)"/;

/** Which styles are those of dates, and the time that a value of 0 stands for. */
export interface Dating {
  readonly styles: ReadonlySet<string>;
  readonly dayZero: number;
}

export function stylesIn(xml: string): string[] {
  return Array.from(xml.matchAll(/<(?:\w+:)?c\s[^<>]*?\bs="(\d+)"/g), ([, style]) => style);
}

/** A sheet with a 0 in each style, a row for each. What the reader makes of it shows the {@link Dating}. */
export function probeSheet(styles: readonly string[]): string {
  const rows = styles.map((style, i) => `<row r="${i + 1}"><c r="A${i + 1}" s="${style}"><v>0</v></c></row>`);
  return `<worksheet><sheetData>${rows.join("")}</sheetData></worksheet>`;
}

export function datingOf(styles: readonly string[], probed: readonly (readonly unknown[])[]): Dating {
  const date = probed.flat().find((cell) => cell instanceof Date);
  return { styles: new Set(styles.filter((_, i) => probed[i]?.[0] instanceof Date)), dayZero: date?.getTime() ?? 0 };
}

export function withoutBlanks(xml: string): string {
  return xml.replace(DIMENSION, "").replace(BLANK_CELL, "").replace(BLANK_ROW, "");
}

/** ISO dates become text, and serial dates move up by half a millisecond, so that cutting them down rounds them. */
export function withExactDates(xml: string, { styles }: Dating): string {
  return xml.replace(FILLED_CELL, (cell, tag: string, between: string, value: string) => {
    if (tag.includes(' t="d"')) return tag.replace(' t="d"', ' t="str"') + between + value;
    const isSerial = styles.has(STYLE.exec(tag)?.[1] ?? "") && !/\st="(?!n")/.test(tag);
    return isSerial ? `${tag}${between}${Number(value) + 0.5 / DAY_MS}` : cell;
  });
}

/** Times of day and lengths of time, which come as dates just after day 0, as a stopwatch shows them. */
export function withDurations(rows: readonly (readonly unknown[])[], { dayZero }: Dating): unknown[][] {
  const lasts: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => {
      if (cell instanceof Date) lasts[column] = cell.getTime() - dayZero;
    });
  }
  const spelled = (cell: unknown, column: number): unknown => {
    const ms = cell instanceof Date ? cell.getTime() - dayZero : Number.NaN;
    const limit = lasts[column] < LONGEST_DURATION_DAYS * DAY_MS ? LONGEST_DURATION_DAYS * DAY_MS : DAY_MS;
    return ms >= 0 && ms < limit ? stopwatchText(ms) : cell;
  };
  return rows.map((row) => row.map(spelled));
}

function stopwatchText(ms: number): string {
  const hours = String(Math.floor(ms / 3_600_000)).padStart(2, "0");
  return hours + new Date(ms).toISOString().slice("1970-01-01T00".length, -1);
}
