import type { Answer, Duration, Period, QuestionOptions } from "../types.js";

export const CERTAINTIES = ["stored", "certain", "possible"] as const;

/** On a lossy archive: the rows whose stored values satisfy a condition, those whose originals did, or those whose originals may have. */
export type Certainty = (typeof CERTAINTIES)[number];

/** Options of {@link when}. */
export interface WhenOptions extends QuestionOptions {
  /** As in `"temp > 80 and flow < 2"`. */
  where: string;
  /** A period then goes on until a row satisfies this. */
  ends?: string | undefined;
  /** Joins periods that are no further apart than this. */
  bridge?: Duration | undefined;
  /** Then drops those that are shorter than this. */
  for?: Duration | undefined;
  /** Default: `"stored"`. */
  certainty?: Certainty | undefined;
}

/** A period that {@link when} has found. */
export interface TimedPeriod extends Period {
  /** From its first row to the row after its last; or to its last, where an outage or the end follows. In the times' own unit if they are no dates. */
  readonly seconds: number;
}

/** What {@link when} gives. */
export interface WhenAnswer extends Answer {
  /** By group, and then by time. */
  periods: TimedPeriod[];
}
