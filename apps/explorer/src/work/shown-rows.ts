// Between what the page draws and what the library is asked: a selection as options, and a result's place as a spot.
import type { Series } from "@mrpyca/series";
import type { Data, MiningOptions, Place } from "mrpyca";
import type { Selection, Spot } from "./findings.js";

export interface Selected {
  readonly name: string;
  readonly input: Data;
  /** The selection, as `search`, `motifs` and `anomalies` take it. */
  readonly options: Pick<MiningOptions, "rows" | "from" | "until" | "group" | "step">;
  /** Its channels, with the rows as they are drawn. */
  readonly drawn: Pick<Series, "names" | "rows" | "kinds"> & { readonly missing: readonly number[] };
  /** Whether those are all that the recording has. */
  readonly hasAllChannels: boolean;
  readonly warnings: readonly string[];
}

/** What else is searched, and what could not be. */
export interface Others {
  readonly inputs: readonly Data[];
  readonly warnings: readonly string[];
  /** How much has been read of them all, in words. */
  describeReading?(): string;
}

export interface ShownRows {
  /** How many recordings the page has. */
  readonly count: number;
  select(selection: Selection, purpose: "search for" | "mine"): Promise<Selected>;
  /** With the selected one first, since its matches are the likeliest. */
  all(selection: Selection, selected: Selected): Promise<Others>;
  spotOf(place: Place & { readonly series: string }): Spot;
  /** Runs `work`, and again if what it reads has changed meanwhile. */
  fresh<Result>(work: () => Promise<Result>): Promise<Result>;
}
