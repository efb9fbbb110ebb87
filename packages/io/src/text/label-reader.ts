import { show, WORD_JOINT } from "@mrpyca/series/internal";
import type { ColumnRole } from "../recording.js";
import { MOST_STATES, mayBeStates } from "../signals/vocabulary.js";
import type { Plan } from "../table/columns.js";
import { bare, type Fields } from "../table/fields.js";

/** Reads the group and the states of each row of a stream. */
export class LabelReader {
  group: string | undefined;
  readonly states: string[] | undefined;
  readonly #plan: Plan;
  /** As the rows so far have corrected them. */
  readonly #roles: readonly ColumnRole[];
  readonly #warnings: string[];
  readonly #columns: readonly number[];
  /** The words so far of each state, if the states were only guessed. */
  readonly #seen: Set<string>[] | undefined;

  constructor(plan: Plan, roles: readonly ColumnRole[], guessed: boolean, warnings: string[]) {
    // A column that is empty so far may be an alarm that has not gone off yet.
    const mayShowWords = (column: number): boolean =>
      guessed && roles[column] === "empty" && mayBeStates(plan.names[column], []);
    this.#columns = [...(plan.states ?? []), ...[...roles.keys()].filter(mayShowWords)];
    this.states = this.#columns.length > 0 ? this.#columns.map(() => "") : undefined;
    this.#plan = plan;
    this.#roles = roles;
    this.#warnings = warnings;
    this.#seen = guessed ? this.#columns.map(() => new Set()) : undefined;
  }

  read(fields: Fields): void {
    const { by = [] } = this.#plan;
    if (by.length > 0) this.group = by.map((column) => bare(fields.cell(column))).join(WORD_JOINT);
    this.#columns.forEach((column, i) => {
      const holdsWords = this.#roles[column] === "state" || this.#roles[column] === "text";
      if (holdsWords && !this.#isFreeText(i)) this.#readState(i, bare(fields.cell(column)), fields.line);
    });
  }

  /** One more word than a state may have is the blank. */
  #isFreeText(i: number): boolean {
    return this.#seen !== undefined && this.#seen[i].size > MOST_STATES + 1;
  }

  #readState(i: number, word: string, line: number): void {
    const states = this.states as string[];
    if (word === states[i]) return;
    states[i] = word;
    this.#seen?.[i].add(word);
    if (!this.#isFreeText(i)) return;
    const name = show(this.#plan.names[this.#columns[i]]);
    this.#warnings.push(`Column ${name} turned out to be free text, so its changes after line ${line} were not kept.`);
  }
}
