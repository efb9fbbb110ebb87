// The cells of each column in a sample of rows, and what kind they are.
import type { ReadOptions } from "../recording.js";
import { type CellKind, kindOf } from "./cell-kinds.js";
import { uniqueNames } from "./column-names.js";
import { bare } from "./fields.js";
import type { Header } from "./header.js";
import { unitBehind } from "./numbers.js";

/** A column as the sample shows it. */
export interface Column {
  /** Unique, and never empty. */
  readonly name: string;
  readonly named: boolean;
  readonly kind: CellKind;
  /** The cells that are not missing, and their lines. */
  readonly cells: readonly string[];
  readonly lines: readonly number[];
}

/** Cells judged per column, spread over the sample. */
export const SAMPLE_CELLS = 400;
/** Cells of another kind are strays if they are at most one in this many, or a few words that repeat. */
const CELLS_PER_STRAY = 10;
const MOST_STRAY_WORDS = 3;
/** Numbers may have one unit behind them, or none. With more, they are text. */
const MOST_SUFFIXES = 2;

export function sampleColumns(header: Header, options: ReadOptions): Column[] {
  const sentinels = new Set(options.missing?.map(String));
  const step = Math.ceil(header.body.length / SAMPLE_CELLS);
  const sample = header.body.filter(({ cells }, i) => i % step === 0 && !header.lines.includes(cells.join()));
  return uniqueNames(header.names).map((name, c) => {
    const rows = sample.filter(({ cells }) => kindOf(cells[c]) !== "missing" && !sentinels.has(bare(cells[c])));
    const cells = rows.map((row) => bare(row.cells[c]));
    return { name, named: header.names[c] !== "", kind: columnKind(cells), cells, lines: rows.map(({ line }) => line) };
  });
}

/** A few stray words do not retype a column; reading then stops at the first of them. */
function columnKind(cells: readonly string[]): CellKind {
  if (cells.length === 0) return "missing";
  const kinds = cells.map(kindOf);
  const count = (kind: CellKind): number => kinds.filter((each) => each === kind).length;
  const [commonest] = (["number", "date", "clock"] as const).toSorted((a, b) => count(b) - count(a));
  const typical = cells.filter((_, i) => kinds[i] === commonest);
  const strays = cells.filter((_, i) => kinds[i] !== commonest);
  if (commonest === "number" && new Set(typical.map(unitBehind)).size > MOST_SUFFIXES) return "word";

  const rare = strays.length <= cells.length / CELLS_PER_STRAY;
  const fewWords = new Set(strays).size <= MOST_STRAY_WORDS && strays.length <= typical.length;
  const mostlyTimes = commonest !== "number" && count("date") + count("clock") > cells.length / 2;
  return rare || fewWords || mostlyTimes ? commonest : "word";
}
