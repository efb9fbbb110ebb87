// The groups and states of a stream, which are decided on its first rows.
import { InputError } from "@mrpyca/series";
import { show, WORD_JOINT } from "@mrpyca/series/internal";
import type { ReadOptions } from "../recording.js";
import { findSignals } from "../signals/find-signals.js";
import { isShort, MOST_STATES } from "../signals/vocabulary.js";
import { WordColumns } from "../signals/word-columns.js";
import { type Plan, planColumns } from "../table/columns.js";
import { bare, Fields } from "../table/fields.js";
import { RowReader } from "../table/row-reader.js";
import type { Layout } from "./layout.js";

/** The plan again, with its groups and states settled. */
export function planSignals(file: string, layout: Layout, options: ReadOptions): Plan {
  const { header, plan, delimiter } = layout;
  const reader = new RowReader(file, "line", header, plan, options);
  reader.time?.settleOn(header.body);
  const words = new WordColumns(file, plan, reader.roles);
  const rows: Float64Array[] = [];
  const times: (number | bigint)[] = [];
  const fields = new Fields();
  try {
    for (const { cells, line, raw } of header.body) {
      if (!reader.read(fields.hold(cells, line, raw))) continue;
      words.push(fields);
      rows.push(reader.values.slice());
      if (reader.time) times.push(reader.time.current());
    }
  } catch (error) {
    // The stream meets the bad row itself, once it has written those before it.
    if (!(error instanceof InputError)) throw error;
  }
  const numbers = plan.channels.map((column, c): [number, Float64Array] => [
    column,
    Float64Array.from(rows, (row) => row[c]),
  ]);
  const channels = new Map(numbers.filter(([column]) => reader.roles[column] === "channel"));
  const found = findSignals(plan, words.finish(), { time: reader.time && times, channels, unfinished: true });
  const named = (columns: Iterable<number>): string[] => Array.from(columns, (column) => plan.names[column]);
  const stated = { ...options, by: named(found.by.keys()), states: named(found.states.keys()) };
  const settled = planColumns(file, header, stated, delimiter);
  return { ...settled, warnings: [...settled.warnings, ...found.warnings] };
}

/** Reads the group and the states of each row. */
export class LabelReader {
  group: string | undefined;
  readonly states: string[] | undefined;
  readonly #plan: Plan;
  readonly #warnings: string[];
  /** The words so far of each state that was only guessed. */
  readonly #seen: Set<string>[];
  readonly #givenUp = new Set<number>();

  constructor(plan: Plan, guessed: boolean, warnings: string[]) {
    this.states = plan.states?.length ? plan.states.map(() => "") : undefined;
    this.#plan = plan;
    this.#warnings = warnings;
    this.#seen = guessed ? (plan.states ?? []).map(() => new Set()) : [];
  }

  read(fields: Fields): void {
    const { by = [], states = [] } = this.#plan;
    if (by.length > 0) this.group = by.map((column) => bare(fields.cell(column))).join(WORD_JOINT);
    for (let i = 0; i < states.length; i++) {
      if (!this.#givenUp.has(i)) this.#readState(i, bare(fields.cell(states[i])), fields.line);
    }
  }

  #readState(i: number, word: string, line: number): void {
    const states = this.states as string[];
    if (word === states[i]) return;
    states[i] = word;
    const seen = this.#seen[i]?.add(word);
    if (!seen || (seen.size <= MOST_STATES + 1 && isShort(word))) return;
    this.#givenUp.add(i);
    const name = show(this.#plan.names[this.#plan.states?.[i] ?? 0]);
    this.#warnings.push(`Column ${name} turned out to be free text, so its changes after line ${line} were not kept.`);
  }
}
