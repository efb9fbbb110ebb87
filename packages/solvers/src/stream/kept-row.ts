/** A row that a stream keeps. */
export interface KeptRow<Tag = undefined> {
  /** How many rows were pushed before it. */
  readonly index: number;
  /** As it was pushed; the index if it had no time. */
  readonly time: number | bigint;
  /** NaN is missing. */
  readonly values: number[];
  /** Whatever was pushed with the row, such as its line of text. */
  readonly tag: Tag;
}
