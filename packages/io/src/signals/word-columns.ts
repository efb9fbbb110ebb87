// The columns of a table that may be groups or states. Only the whole table shows which they are: its first lines may all
// be of one sensor, or each of another.
import { type Labels, LimitError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import type { ColumnRole } from "../recording.js";
import type { Plan } from "../table/columns.js";
import type { Fields } from "../table/fields.js";
import { groupHint, MOST_STATES } from "./vocabulary.js";
import { WordColumn } from "./word-column.js";

/** A column with more distinct cells than this is free text, and is no longer followed. One that the user names may have more. */
const MOST_WORDS = 100_000;
const MOST_STATED_WORDS = 2_000_000;

export class WordColumns {
  readonly #file: string;
  readonly #plan: Plan;
  /** As the rows so far have corrected them. */
  readonly #roles: readonly ColumnRole[];
  readonly #mostWords: number;
  #columns: WordColumn[];

  constructor(file: string, plan: Plan, roles: readonly ColumnRole[]) {
    this.#file = file;
    this.#plan = plan;
    this.#roles = roles;
    // One more is for blanks.
    this.#mostWords = plan.by ? MOST_STATES + 1 : MOST_WORDS;
    this.#columns = [...plan.names.keys()].filter((c) => isFollowed(plan, c)).map((c) => new WordColumn(c));
  }

  /** Without fields, the row is blank. */
  push(fields?: Fields): void {
    for (const words of this.#columns) {
      words.push(fields);
      const isChannel = this.#roles[words.column] === "channel" && !this.#plan.keepsSpelling[words.column];
      if (words.size > this.#mostWords || isChannel) this.#giveUp(words);
    }
  }

  /** By column. */
  finish(): Map<number, Labels> {
    const telling = this.#columns.filter(({ column, size }) => size > 1 || this.#roles[column] !== "empty");
    return new Map(telling.map((words) => [words.column, words.labels(this.#plan.names[words.column])]));
  }

  #giveUp(words: WordColumn): void {
    if (!isStated(this.#plan, words.column)) {
      this.#columns = this.#columns.filter((other) => other !== words);
    } else if (words.size > MOST_STATED_WORDS) {
      const column = show(this.#plan.names[words.column]);
      throw new LimitError(`${this.#file} has over ${MOST_STATED_WORDS / 1e6} million groups or states in ${column}.`, {
        file: this.#file,
      });
    }
  }
}

function isStated({ roles }: Plan, column: number): boolean {
  return roles[column] === "group" || roles[column] === "state";
}

function isFollowed(plan: Plan, column: number): boolean {
  const { roles, kinds, by, states } = plan;
  if (isStated(plan, column)) return true;
  if (by && states) return false;
  if (roles[column] === "channel") return !by && plan.keepsSpelling[column];
  if (roles[column] === "text") return kinds[column] === "word";
  if (roles[column] === "counter" || roles[column] === "unused") return !by && mayBeGroups(plan, column);
  return roles[column] === "label" || roles[column] === "empty";
}

/** For numbers that are not read as a channel. Without a telling name, only a clock could show them to be groups. */
function mayBeGroups({ names, time, mayNumberGroups }: Plan, column: number): boolean {
  return groupHint(names[column], true) !== "none" || (time !== undefined && mayNumberGroups[column]);
}
