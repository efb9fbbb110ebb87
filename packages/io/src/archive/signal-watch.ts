// Groups and states that show only after an archive's first rows. They are judged as for a table that is read whole, on all
// rows while those are few, and then on a sample that keeps the place where each word first comes.
import type { Labels } from "@mrpyca/series";
import { labelsOf } from "@mrpyca/series/internal";
import {
  type Batch,
  type Cell,
  type Column,
  cellColumnsOf,
  channelsOf,
  groupColumns,
  joinRows,
  type Rows,
  respelled,
  roughTimes,
  type Schema,
  sliceRows,
} from "@mrpyca/store/archive/internal";
import type { ColumnRole } from "../recording.js";
import { findSignals, type SignalPlan } from "../signals/find-signals.js";
import { groupHint } from "../signals/vocabulary.js";
import { isLabelName } from "../table/columns.js";

/** The sample has at most about these many rows and cells. */
const SAMPLE = { rows: 2 ** 19, cells: 2 ** 22 };
/** It is thinned in runs of this many rows, since the evidence is in how rows follow each other. */
const RUN_ROWS = 512;
/** The first places of so many words of a column are kept. A column with more shows its words in any sample. */
const MOST_FIRST_PLACES = 128;

/** By name. */
export interface Verdict {
  readonly by: readonly string[];
  readonly states: readonly string[];
  readonly warnings: readonly string[];
}

/** Some runs of one batch, with each one's number among all. A run that must stay has 0. */
interface Kept {
  readonly batch: Batch;
  readonly numbers: readonly number[] | undefined;
}

export class SignalWatch {
  /** All that it has been given. */
  rows = 0;
  #kept: Kept[] = [];
  /** Every run with a multiple of this for its number is kept. */
  #stride = 1;
  #runs = 0;
  readonly #seen = new Map<string, Set<Cell>>();

  add(batch: Batch): void {
    this.rows += batch.rows.count;
    this.#kept.push(this.#stride > 1 ? this.#thinned({ batch, numbers: undefined }) : { batch, numbers: undefined });
    const most = Math.min(SAMPLE.rows, SAMPLE.cells / batch.schema.columns.length);
    while (this.#kept.length > 1 && this.#stride < this.rows && this.#sampled > most) {
      this.#stride *= 2;
      this.#kept = this.#kept.map((kept) => this.#thinned(kept)).filter((kept) => kept.batch.rows.count > 0);
    }
  }

  /** `align` brings a batch into the columns of `schema`. */
  judge(schema: Schema, align: (batch: Batch) => Batch): Verdict {
    const rows = joinRows(this.#kept.map(({ batch }) => align(batch).rows));
    const names = schema.columns.map(({ name }) => name);
    const named = (role: Column["role"]): number[] => [...names.keys()].filter((c) => schema.columns[c].role === role);
    const words = wordsIn(rows, schema);
    const { areGroupsStated, areStatesStated, areChannelsStated = false } = schema.reading ?? {};
    const plan: SignalPlan = {
      names,
      roles: schema.columns.map(roleOf),
      kinds: names.map((_, c) => (words.get(c)?.words.every((word) => /^\d*$/.test(word)) ? "number" : "word")),
      by: areGroupsStated ? named("group") : undefined,
      states: areStatesStated ? named("state") : undefined,
      channelsAreStated: areChannelsStated,
    };
    const channels = new Map(named("channel").map((column, c) => [column, rows.channels[c]?.values as Float64Array]));
    const time = rows.time && schema.reading?.rate === undefined ? roughTimes(rows, 0) : undefined;
    const { by, states, warnings } = findSignals(plan, words, { time, channels, unfinished: false });
    return { by: Array.from(by.keys(), (c) => names[c]), states: Array.from(states.keys(), (c) => names[c]), warnings };
  }

  /** The rows of the runs that are there for their number. */
  get #sampled(): number {
    const rowsOf = ({ batch, numbers }: Kept): number =>
      numbers ? RUN_ROWS * numbers.filter(Boolean).length : batch.rows.count;
    return this.#kept.reduce((sum, kept) => sum + rowsOf(kept), 0);
  }

  #thinned({ batch, numbers = this.#numbersOf(batch) }: Kept): Kept {
    const stays = (number: number): boolean => number % this.#stride === 0;
    const runOf = (run: number): Rows =>
      sliceRows(batch.rows, run * RUN_ROWS, Math.min(batch.rows.count, (run + 1) * RUN_ROWS));
    const runs = numbers.flatMap((number, run) => (stays(number) ? [runOf(run)] : []));
    // With the empty part, the result is always a copy, and does not keep the whole batch in memory.
    const rows = joinRows([sliceRows(batch.rows, 0, 0), ...runs]);
    return { batch: { ...batch, rows }, numbers: numbers.filter(stays) };
  }

  #numbersOf({ schema, rows }: Batch): number[] {
    const numbers = Array.from({ length: Math.ceil(rows.count / RUN_ROWS) }, () => ++this.#runs);
    const keepNews = (name: string, cells: ArrayLike<Cell> | undefined): void => {
      const seen = this.#seen.get(name) ?? new Set();
      this.#seen.set(name, seen);
      for (let row = 0; cells && row < cells.length; row++) {
        if ((row > 0 && cells[row] === cells[row - 1]) || seen.has(cells[row])) continue;
        if (seen.size >= MOST_FIRST_PLACES) return;
        seen.add(cells[row]);
        numbers[Math.floor(row / RUN_ROWS)] = 0;
        numbers[Math.floor(Math.max(0, row - 1) / RUN_ROWS)] = 0;
      }
    };
    keepNews("", rows.groups);
    for (const [c, column] of cellColumnsOf(schema).entries())
      keepNews(column.name, isFollowed(column) ? rows.cells[c] : undefined);
    for (const [c, { name }] of channelsOf(schema).entries())
      keepNews(name, mayNumberGroups(name) ? rows.channels[c]?.values : undefined);
    return numbers;
  }
}

export function mayNumberGroups(name: string): boolean {
  return groupHint(name, true) !== "none";
}

/** Whether it is a group or a state, or may become one. */
export function isFollowed({ role, name, contents }: Column): boolean {
  if (role !== "text") return role === "group" || role === "state";
  return contents === "words" || (contents === "numbers" && (isLabelName(name) || mayNumberGroups(name)));
}

/** What the column would be taken for before groups and states are told. */
function roleOf({ role, name, contents }: Column): ColumnRole {
  if (role === "time" || role === "channel") return role;
  if (contents !== "numbers" || role === "group") return "text";
  return isLabelName(name) ? "label" : "unused";
}

/** By the column's number. */
function wordsIn(rows: Rows, schema: Schema): Map<number, Labels> {
  const groups = groupColumns(rows, schema);
  const cellColumns = cellColumnsOf(schema);
  const labelsIn = (column: Column): Labels => {
    if (column.role === "group") return groups.find(({ name }) => name === column.name) as Labels;
    return respelled(labelsOf(column.name, rows.cells[cellColumns.indexOf(column)] ?? []), (word) => word.trim());
  };
  return new Map(
    [...schema.columns.entries()]
      .filter(([, column]) => isFollowed(column))
      .map(([c, column]) => [c, labelsIn(column)]),
  );
}
