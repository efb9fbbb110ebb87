// Generated tables with a date on each row, as files.
import { appendFileSync, writeFileSync } from "node:fs";
import { generate } from "@mrpyca-tooling/testkit";

const START = Date.UTC(2024, 0, 1);
const LINES_AT_ONCE = 100_000;

/** Returns the path. */
export function writeLines(path: string, header: string, rows: number, lineOf: (row: number) => string): string {
  writeFileSync(path, `${header}\n`);
  for (let first = 0; first < rows; first += LINES_AT_ONCE) {
    const length = Math.min(LINES_AT_ONCE, rows - first);
    appendFileSync(path, Array.from({ length }, (_, i) => `${lineOf(first + i)}\n`).join(""));
  }
  return path;
}

export function dateOf(second: number): string {
  return new Date(START + 1000 * second).toISOString().slice(0, 19);
}

/** A row each second, and a random walk for each entry of `decimals`. */
export function writeWalks(path: string, rows: number, decimals: readonly number[]): string {
  const walks = generate("walk", rows, decimals.length);
  const header = `time,${decimals.map((_, c) => "abcdefgh"[c])}`;
  return writeLines(
    path,
    header,
    rows,
    (row) => `${dateOf(row)},${decimals.map((places, c) => walks[c][row].toFixed(places))}`,
  );
}
