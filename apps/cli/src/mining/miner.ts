// What tells `motifs` and `anomalies` apart.
import type { Table } from "@mrpyca/io";
import type { RankingOptions } from "@mrpyca/mining";
import type { ThreadOptions } from "@mrpyca/mining/node";
import type { Series } from "@mrpyca/series";
import type { Mined } from "@mrpyca/workflow/figures";
import type { MiningFlags } from "./flags.js";
import type { Located } from "./places.js";

/** From starts to windows: those of the recording, and those that neighbours are among. */
export type Locators = Record<"own" | "other", (start: number) => Located>;

/** Some results in each form that they are put out in. */
export interface Outputs {
  readonly json: readonly unknown[];
  readonly printed: string;
  readonly table: Table;
  readonly drawn: Mined["results"];
  readonly warnings: readonly string[];
}

export interface Miner<Result> {
  readonly name: "motifs" | "anomalies";
  readonly one: string;
  readonly roles: Mined["roles"];
  find(series: Series, options: RankingOptions<Result[]> & ThreadOptions, flags: MiningFlags): Promise<Result[]>;
  toOutputs(results: readonly Result[], locate: Locators, length: number): Outputs;
}
