import { readFileSync, writeFileSync } from "node:fs";
import { ROOT } from "@mrpyca-tooling/testkit";

const PAGE = `${ROOT}docs/benchmarks.md`;

/** A suite's exit code when it has skipped something. */
export const EXIT_INCOMPLETE = 3;

/** Says what is left out. The page's figures are those of whole suites, so from here on results are only printed. */
export function reportSkipped(reason: string): void {
  console.log(`Skipped: ${reason}.`);
  process.exitCode = EXIT_INCOMPLETE;
}

/** Three significant digits. */
export function round(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

export function times(ratio: number): string {
  return `${Number(ratio.toPrecision(2))}x`;
}

export function percent(share: number): string {
  return `${Number((100 * share).toFixed(share < 0.1 ? 1 : 0))}%`;
}

/** Markdown, padded so that it also reads in a terminal. */
export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = head.map((_, c) => Math.max(3, ...[head, ...rows].map((row) => row[c].length)));
  const rule = widths.map((width) => "-".repeat(width));
  const line = (row: readonly string[]): string => `| ${row.map((cell, c) => cell.padEnd(widths[c])).join(" | ")} |`;
  return [head, rule, ...rows].map(line).join("\n");
}

/** docs/benchmarks.md in three parts, of which the second lies between the markers of a result. */
function splitPage(name: string): [before: string, result: string, after: string] {
  const page = readFileSync(PAGE, "utf8");
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  if (!page.includes(open)) throw new Error(`docs/benchmarks.md has no ${open} marker.`);
  const [start, end] = [page.indexOf(open) + open.length, page.indexOf(close)];
  return [page.slice(0, start), page.slice(start, end), page.slice(end)];
}

export function published(name: string): string {
  return splitPage(name)[1].trim();
}

/** Prints a result, and puts it between its markers in docs/benchmarks.md. */
export function publish(name: string, markdown: string): void {
  console.log(`\n${name}\n${markdown}`);
  if (process.exitCode === EXIT_INCOMPLETE) return;
  const [before, , after] = splitPage(name);
  writeFileSync(PAGE, `${before}\n${markdown}\n${after}`);
}

export function publishFigure(name: string, svg: string): void {
  if (process.exitCode === EXIT_INCOMPLETE) return;
  writeFileSync(`${ROOT}docs/figures/${name}.svg`, svg);
}

/** A measured figure in bold, and whether it is on the right side of its limit. */
export function held(figure: string, isMet: boolean): string {
  return `**${figure}**${isMet ? "" : " (missed)"}`;
}

export function judged(ratio: number, most: number): string {
  return held(times(ratio), !(ratio > most));
}
