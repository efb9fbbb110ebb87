import { readFileSync, writeFileSync } from "node:fs";
import { ROOT } from "@mrpyca-tooling/testkit";

const PAGE = `${ROOT}docs/benchmarks.md`;

/** Three significant digits. */
export function round(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

export function times(ratio: number): string {
  return `${Number(ratio.toPrecision(2))}x`;
}

export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

/** Prints a result, and puts it between its markers in docs/benchmarks.md. */
export function publish(name: string, markdown: string): void {
  console.log(`\n${name}\n${markdown}`);
  const page = readFileSync(PAGE, "utf8");
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  if (!page.includes(open)) throw new Error(`docs/benchmarks.md has no ${open} marker.`);
  writeFileSync(PAGE, `${page.slice(0, page.indexOf(open))}${open}\n${markdown}\n${page.slice(page.indexOf(close))}`);
}

export function publishFigure(name: string, svg: string): void {
  writeFileSync(`${ROOT}docs/figures/${name}.svg`, svg);
}

/** A measured ratio in bold, and whether it is on the right side of its limit. */
export function judged(ratio: number, most: number): string {
  return `**${times(ratio)}**${ratio > most ? " (missed)" : ""}`;
}
