// Regimes and overlaid periods, as results have them and as tables.
import type { Table } from "@mrpyca/io";
import { type Place, periodColumnsOf, tableOf, timeCell, type Values } from "./result-tables.js";

/** Rows in which a recording behaves in one way. */
export interface FoundRegime extends Place {
  readonly series: string;
  /** A letter, which the regimes of one recording and group share if they are alike. */
  readonly label: string;
  /** From the regime before, clearest first. The first regime has none. */
  readonly changes: readonly {
    readonly channel: string;
    /** A slope is per second, or per unit of times that are no dates, or per row. `"value"` is a jump between sloping lines. */
    readonly measure: "mean" | "std" | "slope" | "value" | "shape";
    /** A shape has neither, but a `separation` from 0 to 1. */
    readonly before?: number;
    readonly after?: number;
    readonly separation?: number;
    /** As in "flow fell from 122 to 31". */
    readonly description: string;
  }[];
}

/** A period among those that it was laid over. Its times from the start are seconds, or in the unit of times that are no dates, or rows. */
export interface ComparedPeriod extends Place {
  readonly series: string;
  /** Its number among the periods of `during`, from 1. */
  readonly period?: number;
  /** A position in `clusters`. */
  readonly cluster: number;
  /** From its cluster's typical period: a root mean square, in deviations of each channel. Null if they share no point. */
  readonly distance: number | null;
  /** 1 for the furthest. */
  readonly rank: number;
  /** The share of the typical period's values that it has too. */
  readonly coverage: number;
  /** With `align: "shift"`: how much later it runs than the typical period. */
  readonly shift?: number;
  /** Where it leaves what its cluster usually does. Null if it never does. */
  readonly departure: {
    readonly channel: string;
    readonly direction: "above" | "below";
    /** From the period's start. */
    readonly from: number;
    readonly until: number;
    /** The recording's time at `from`. */
    readonly time: string | null;
  } | null;
  /** One for each of its cluster's `times`. */
  readonly values?: Values;
}

export function tableOfRegimes(regimes: readonly FoundRegime[]): Table {
  return tableOf(regimes, [
    ["regime", false, (_, rank) => rank + 1],
    ["series", false, ({ series }) => series],
    ...periodColumnsOf(regimes),
    ["label", false, ({ label }) => label],
    ["channel", false, ({ changes }) => changes[0]?.channel],
    ["measure", false, ({ changes }) => changes[0]?.measure],
    ["before", true, ({ changes }) => changes[0]?.before],
    ["after", true, ({ changes }) => changes[0]?.after],
    ["separation", true, ({ changes }) => changes[0]?.separation],
    ["description", false, ({ changes }) => changes.map(({ description }) => description).join("; ") || undefined],
  ]);
}

export function furthestFirst(periods: readonly ComparedPeriod[]): ComparedPeriod[] {
  return periods.toSorted((a, b) => a.rank - b.rank);
}

export function tableOfOverlay(periods: readonly ComparedPeriod[]): Table {
  return tableOf(furthestFirst(periods), [
    ["rank", false, ({ rank }) => rank],
    ["period", true, ({ period }) => period],
    ["series", false, ({ series }) => series],
    ...periodColumnsOf(periods),
    ["cluster", false, ({ cluster }) => cluster],
    ["distance", false, ({ distance }) => distance],
    ["coverage", false, ({ coverage }) => coverage],
    ["shift", true, ({ shift }) => shift],
    ["channel", false, ({ departure }) => departure?.channel],
    ["direction", false, ({ departure }) => departure?.direction],
    ["departsAfter", false, ({ departure }) => departure?.from],
    ["departsAt", true, ({ departure }) => timeCell(departure?.time ?? null)],
  ]);
}
