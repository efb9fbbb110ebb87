// Everything that is said to a person. Data goes to standard output, and all else to standard error.
import { counted, withFlags } from "@mrpyca/workflow";
import type { EachResult } from "mrpyca";

const BAR_WIDTH = 24;
const USUAL_COLUMNS = 80;
/** Work that ends sooner than this shows no bar, and a bar is redrawn no more often. */
const BAR_DELAY_MS = 200;

const MOST_ALIKE = 3;
const FILE_NAME = /[^\s"]+\.(mrp|csv|tsv|txt|jsonl?|parquet)(\.gz)?\b/g;

let barShown = false;
let drawnAt: number | undefined;
/** A warning that the library passed on at once is in its result too. */
const warned = new Set<string>();

/** Names come from files, and must not be able to move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function clearProgress(): void {
  if (barShown) process.stderr.write("\r\x1b[K");
  barShown = false;
}

export function say(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(withFlags(text))}\n`);
}

/** Of many that differ only in the file that they name, the first few are shown. */
export function warn(warnings: readonly string[]): void {
  const counts = new Map<string, number>();
  for (const warning of new Set(warnings)) {
    if (warned.has(warning)) continue;
    warned.add(warning);
    const form = warning.replace(FILE_NAME, "...");
    counts.set(form, (counts.get(form) ?? 0) + 1);
    if ((counts.get(form) as number) <= MOST_ALIKE) say(`warning: ${warning}`);
  }
  for (const [form, count] of counts) {
    if (count > MOST_ALIKE)
      say(`warning: And of ${counted(count - MOST_ALIKE, "more file")}, which --json names: ${form}`);
  }
}

/** Before a command line runs. */
export function resetTerminal(): void {
  warned.clear();
  drawnAt = undefined;
}

/** A report that is the command's result. */
export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${printable(text)}\n`);
}

/** The fields of a result that hold messages. */
const MESSAGE_FIELDS = ["why", "warnings", "error", "evidence", "reason"];

export function printJson(value: unknown): void {
  clearProgress();
  process.stdout.write(`${jsonOf(value)}\n`);
}

/** Its messages name flags. */
export function jsonOf(value: unknown): string {
  const worded = (item: unknown): unknown => (typeof item === "string" ? withFlags(item) : item);
  const plain = (name: string, item: unknown): unknown => {
    if (!MESSAGE_FIELDS.includes(name)) return item;
    return Array.isArray(item) ? item.map(worded) : worded(item);
  };
  return JSON.stringify(value, plain);
}

/** The result of one recording, or those of many with a line between. */
export function printEach<Result extends { readonly warnings: readonly string[] }>(
  result: Result | EachResult<Result>,
  isJson: boolean | undefined,
  describe: (result: Result) => string,
): void {
  if (isJson) {
    printJson(result);
    return;
  }
  for (const [i, each] of ("recordings" in result ? result.recordings : [result]).entries()) {
    print((i > 0 ? "\n" : "") + describe(each));
    warn(each.warnings);
  }
  warn(result.warnings);
}

/** A bar for a share from 0 to 1, on a terminal only. */
export function drawProgress(share: number, label: string): void {
  drawnAt ??= performance.now();
  if (!process.stderr.isTTY || performance.now() - drawnAt < BAR_DELAY_MS) return;
  drawnAt = performance.now();
  barShown = true;
  const filled = Math.round(share * BAR_WIDTH);
  const bar = `${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${Math.floor(100 * share)}% ${printable(label)}`;
  process.stderr.write(`\r${bar.slice(0, (process.stderr.columns || USUAL_COLUMNS) - 1)}\x1b[K`);
}

/** Aligned columns: the first `textColumns` to the left, the rest to the right. */
export function table(rows: readonly (readonly string[])[], textColumns = 1, indent = ""): string {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => (indent + row.map(pad).join("  ")).replaceAll("\n", " ").trimEnd()).join("\n");
}
