// Stage 4: what each column holds, judged on a sample.
import { InputError, OptionError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import type { ColumnRole, ReadOptions } from "../recording.js";
import { type CellKind, kindOf } from "./cell-kinds.js";
import { chooseMarks } from "./decimal-mark.js";
import { bare } from "./fields.js";
import type { Header } from "./header.js";
import { type DecimalMark, parseNumber, unitBehind } from "./numbers.js";
import { planTime, type TimePlan } from "./time-plan.js";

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

export interface Plan {
  readonly names: readonly string[];
  readonly units: readonly string[];
  readonly roles: readonly ColumnRole[];
  /** The columns to read as channels. One whose role is `"empty"` is on trial until a value shows what it is. */
  readonly channels: readonly number[];
  /** Undefined until a cell shows the mark. */
  readonly marks: readonly (DecimalMark | undefined)[];
  /** The unit that a column writes behind each number. */
  readonly suffixes: readonly string[];
  readonly time: TimePlan | undefined;
  readonly warnings: readonly string[];
}

/** Cells judged per column, spread over the sample. */
const SAMPLE_CELLS = 400;
const COUNTER_NAME =
  /^(#|index|idx|id|record|rec|row|n|no\.?|nr\.?|seq|sequence|sample|scan|frame|unnamed: ?0|__index_level_0__)$/i;
const LABEL_NAME = /^(label|class|anomaly|is_\w+)$/i;

/** `delimiter` is undefined where cells did not come from text. */
export function planColumns(file: string, header: Header, options: ReadOptions, delimiter?: string): Plan {
  const sentinels = new Set(options.missing?.map(String));
  const names = uniqueNames(header.names);
  const step = Math.ceil(header.body.length / SAMPLE_CELLS);
  const sample = header.body.filter(({ cells }, i) => i % step === 0 && !header.lines.includes(cells.join()));
  const columns = names.map((name, c): Column => {
    const rows = sample.filter(({ cells }) => kindOf(cells[c]) !== "missing" && !sentinels.has(bare(cells[c])));
    const cells = rows.map((row) => bare(row.cells[c]));
    return { name, named: header.names[c] !== "", kind: columnKind(cells), cells, lines: rows.map(({ line }) => line) };
  });

  const warnings: string[] = [];
  const wanted = options.columns && findColumns(file, "--columns", names, options.columns.map(String));
  const marks = chooseMarks(file, columns, options.decimal, delimiter, warnings);
  const counters = columns.map((column, c) => isCounter(header, column, c, marks[c]));
  const time = planTime(file, columns, marks, options, (c) => counters[c] || !!wanted?.includes(c));
  const roles = columns.map((column, c): ColumnRole => {
    if (wanted?.includes(c)) return "channel";
    if (time?.columns.includes(c)) return "time";
    if (column.kind !== "number") return column.kind === "missing" ? "empty" : "text";
    if (counters[c] || (c === 0 && isRowNames(columns))) return "counter";
    if (LABEL_NAME.test(column.name) && column.cells.every((cell) => /^-?\d+(\.0)?$/.test(cell))) return "label";
    return wanted ? "unused" : "channel";
  });
  if (!roles.includes("channel")) {
    const last = roles.findLastIndex((role) => role === "counter" || role === "label");
    if (last >= 0) roles[last] = "channel";
  }
  const channels = wanted ?? Array.from(roles.keys()).filter((c) => roles[c] === "channel" || roles[c] === "empty");
  if (channels.length === 0) throw noChannels(file, names, roles);
  columns.forEach(({ name, cells, kind }, c) => {
    if (wanted || roles[c] !== "text" || kind !== "word" || !columns[c].named) return;
    if (4 * cells.filter((cell) => kindOf(cell) === "number").length < cells.length) return;
    warnings.push(
      `Column ${show(name)} mixes numbers and text, so it is not a channel. Name its words with --missing.`,
    );
  });

  const suffixes = columns.map(({ cells }) => unitBehind(cells[0] ?? ""));
  const units = names.map((name, c) => header.units[c] || suffixes[c] || unitInName(name));
  return { names, units, roles, channels, marks, suffixes, time, warnings: [...warnings, ...(time?.warnings ?? [])] };
}

export function noChannels(file: string, names: readonly string[], roles: readonly ColumnRole[]): InputError {
  const found = names.slice(0, 8).map((name, c) => `${show(name)} (${roles[c]})`);
  return new InputError(`${file} has no column of numbers to use as a channel. It has ${found.join(", ")}.`);
}

/** A few stray words do not retype a column; reading then stops at the first of them. */
function columnKind(cells: readonly string[]): CellKind {
  if (cells.length === 0) return "missing";
  const kinds = cells.map(kindOf);
  const count = (kind: CellKind): number => kinds.filter((each) => each === kind).length;
  const [kind] = (["number", "date", "clock"] as const).toSorted((a, b) => count(b) - count(a));
  const strays = cells.filter((_, i) => kinds[i] !== kind);
  const few = strays.length <= cells.length / 10 || (new Set(strays).size <= 3 && strays.length <= count(kind));
  if (kind === "number" && new Set(cells.filter((_, i) => kinds[i] === kind).map(unitBehind)).size > 2) return "word";
  return few || (kind !== "number" && count("date") + count("clock") > cells.length / 2) ? kind : "word";
}

/** The first column, or one named like a counter, that goes up by one; the named one may skip. */
function isCounter({ body }: Header, column: Column, c: number, mark: DecimalMark | undefined): boolean {
  const byName = COUNTER_NAME.test(column.name);
  if (column.kind !== "number" || (c > 0 && !byName)) return false;
  const values = body.slice(0, SAMPLE_CELLS).map(({ cells }) => parseNumber(bare(cells[c]), mark ?? "."));
  const steps = values
    .slice(1)
    .map((value, i) => value - values[i])
    .filter((step) => !Number.isNaN(step));
  const share = (holds: (step: number) => boolean): number => steps.filter(holds).length / steps.length;
  if (byName)
    return (
      Number.isInteger(values[0]) && (steps.length === 0 || share((step) => step > 0 && Number.isInteger(step)) > 0.9)
    );
  return (
    Number.isInteger(values[0]) &&
    values[0] < 1e8 &&
    steps.length > 1 &&
    share((step) => step === 1) > 0.98 &&
    (!column.named || values[0] === 0 || values[0] === 1)
  );
}

/** R and pandas leave the first column unnamed. Its numbers still rise, but skip, once rows have been dropped. */
function isRowNames([first, second]: readonly Column[]): boolean {
  const rises = (cell: string, i: number): boolean =>
    /^\d+$/.test(cell) && !(Number(cell) <= Number(first.cells[i - 1]));
  return !first.named && second?.named && first.cells.every(rises);
}

function uniqueNames(given: readonly string[]): string[] {
  const taken = new Set(given);
  const used = new Set<string>();
  const repeats = new Map<string, number>();
  return given.map((own, c) => {
    const base = own || `column ${c + 1}`;
    let name = base;
    while (used.has(name) || (name !== own && taken.has(name))) {
      repeats.set(base, (repeats.get(base) ?? 1) + 1);
      name = `${base} ${repeats.get(base)}`;
    }
    used.add(name);
    return name;
  });
}

/** `Speed (m/s)`, `Speed [m/s]`, or HOBO's `Temp, °C (serial numbers)`. */
function unitInName(name: string): string {
  return (/, ([^\s(]{1,8})(?: \(|$)/.exec(name) ?? /(?: \(|\[)([^()[\]]{1,12})[)\]]$/.exec(name))?.[1] ?? "";
}

/** Columns by name, or by number from 1. A name that holds commas may arrive cut at them. */
export function findColumns(file: string, flag: string, names: readonly string[], parts: readonly string[]): number[] {
  const found: number[] = [];
  for (let first = 0, last = 0; first < parts.length; first = last) {
    let column = -1;
    for (last = Math.min(parts.length, first + 8); column < 0 && last > first; last--) {
      column = names.indexOf(parts.slice(first, last).join(",").trim());
    }
    last++;
    const part = parts[first].trim();
    if (column < 0) {
      const alike = names.filter((name) => name.toLowerCase() === part.toLowerCase());
      column = alike.length === 1 ? names.indexOf(alike[0]) : /^\d+$/.test(part) ? Number(part) - 1 : -1;
    }
    if (names[column] === undefined) {
      const listed = names.slice(0, 40).map(show).join(", ");
      throw new OptionError(`${flag} names ${show(part)}, but the columns of ${file} are ${listed}.`);
    }
    if (!found.includes(column)) found.push(column);
  }
  if (found.length === 0) throw new OptionError(`${flag} must name at least one column.`);
  return found;
}
