// What a command has found, as a table. A column is there only if some result has a value for it.
import { counted } from "@mrpyca/workflow";
import type { Place, Written } from "mrpyca";
import { say, table } from "../terminal.js";

export function sayWritten(written: Written | undefined): void {
  if (written && written.file !== "-") say(`wrote ${written.file}, ${counted(written.rows, "row")}`);
}

/** A fraction with as many digits as a double holds, as a rate of 360 gives. */
const ENDLESS = /^-?(?=[\d.]{16})\d+\.\d{7,}$/;

/** Such a time is cut to six digits, or to three decimals if that is more. Tables and JSON have every digit. */
export function printedTime(time: string): string {
  if (!ENDLESS.test(time)) return time;
  const seconds = Number(time);
  return String(Number(Math.abs(seconds) < 1000 ? seconds.toPrecision(6) : seconds.toFixed(3)));
}

export type PrintedColumn<Item> = [name: string, cellOf: (item: Item) => string | null | undefined];

export const PRINTED_PLACE: Record<"texts" | "numbers", readonly PrintedColumn<Place>[]> = {
  texts: [
    ["group", ({ group }) => group],
    ["from", ({ startTime }) => startTime && printedTime(startTime)],
    ["to", ({ endTime }) => endTime && printedTime(endTime)],
  ],
  numbers: [
    ["first row", ({ start }) => String(start)],
    ["last row", ({ end }) => String(end)],
  ],
};

export function printedTable<Item>(
  items: readonly Item[],
  texts: readonly PrintedColumn<Item>[],
  numbers: readonly PrintedColumn<Item>[],
): string {
  const isUsed = ([, cellOf]: PrintedColumn<Item>): boolean => items.some((item) => typeof cellOf(item) === "string");
  const columns = [...texts, ...numbers].filter(isUsed);
  const rows = items.map((item) => columns.map(([, cellOf]) => cellOf(item) ?? ""));
  return table([columns.map(([name]) => name), ...rows], texts.filter(isUsed).length);
}

/** With a last column of words, which are too long to align. */
export function withWords(printed: string, heading: string, words: readonly string[]): string {
  const cells = [heading, ...words.map((own) => own.replaceAll("\n", " "))];
  return printed
    .split("\n")
    .map((line, i) => `${line}  ${cells[i]}`.trimEnd())
    .join("\n");
}
