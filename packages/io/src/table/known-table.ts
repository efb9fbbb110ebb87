// What an archive's earlier tables have settled, for reading the next.
import type { DateOrder, ReadOptions, TimeUnit } from "../recording.js";
import type { DecimalMark } from "./numbers.js";

/**
 * How a column is read. `"words"` keep their text, `"numbers"` are carried without being a channel, and `"either"` is text
 * of which it is not known which.
 */
export type KnownColumn = "channel" | "words" | "numbers" | "either";

export interface KnownTime {
  /** Its columns, as the option `time` names them, and any format that they were said to have. */
  readonly columns: string;
  readonly format: string | undefined;
  /** What numbers in it count. */
  readonly unit: TimeUnit | undefined;
}

export interface KnownTable {
  /** By the table's own names. One that has had no values yet is not listed. */
  readonly columns: ReadonlyMap<string, KnownColumn>;
  /** Every name that is taken, of the empty columns too. */
  readonly names: ReadonlySet<string>;
  /** In a table of states alone, those. Undefined while groups and states are still to be found. */
  readonly states: readonly string[] | undefined;
  /** Undefined where nothing is settled. */
  readonly time: KnownTime | "none" | undefined;
  /** Rows a second, where tables have no time of their own. */
  readonly rate: number | undefined;
  readonly decimal: { readonly mark: DecimalMark; readonly delimiter: string | undefined } | undefined;
  readonly dateOrder: DateOrder | undefined;
  readonly missing: readonly string[];
  /** The latest date so far, in milliseconds. New rows most likely follow it. */
  readonly latest: number | undefined;
}

/** The reading options, with what only packing gives. */
export interface TableOptions extends ReadOptions {
  /** The rows will be kept for good, so what would otherwise be rounded or guessed in silence is not. */
  isForArchive?: boolean | undefined;
  known?: KnownTable | undefined;
}
