// What the page asks, and what it gets: the same for every question, and for a table as for archives.
import type { Table } from "@mrpyca/io";
import type { Place } from "mrpyca";
import type { Range, Where } from "../charts/clock.js";
import type { Command } from "../page/commands.js";

export type CommandName = "when" | "search" | "detect" | "regimes" | "motifs" | "anomalies" | "stats" | "overlay";

export type Period = Place & { readonly series: string };

/** One command, as the library is to be called. */
export interface Question {
  readonly name: CommandName;
  /** Of its inputs among the page's entries. */
  readonly positions: readonly number[];
  /** For a search: the one that the range is taken from. */
  readonly origin?: number;
  /** All but the range, the group and the columns are text, as it was typed. */
  readonly options: Range & {
    readonly group?: string | undefined;
    readonly columns?: readonly string[] | undefined;
    readonly [option: string]: unknown;
  };
  /** The periods of an earlier answer. */
  readonly during?: readonly Period[];
}

/** Where a result lies. */
export interface Spot extends Where {
  readonly position: number;
  readonly group?: string | undefined;
  /** Those that it was found in. */
  readonly columns?: readonly string[] | undefined;
}

export interface Card {
  readonly title: string;
  /** Lines under the title. In a table, the cells after it. */
  readonly notes: readonly string[];
  readonly spot: Spot;
  /** Regimes that are alike share one. */
  readonly tint?: number;
  /** Its own shape, and the one that it is compared with. */
  readonly shapes?: readonly [own: Float64Array, other: Float64Array];
  /** In an overlay: a line for each channel. */
  readonly curves?: readonly Float64Array[];
}

/** A result of the library, in the terms of the page. */
export interface Listing {
  readonly summary: string;
  readonly cards: readonly Card[];
  /** Set where the cards are the rows of a table. */
  readonly headings?: readonly string[];
  /** Set where they are laid over each other. `typical` is a position among the cards. */
  readonly overlay?: {
    readonly channels: readonly string[];
    readonly times: readonly number[];
    readonly unit: string;
    readonly typical: number;
  };
  /** What was searched for. */
  readonly query?: Spot;
  /** As `--during` reads them from the table. */
  readonly periods: readonly Period[];
  /** As `-o` writes it. */
  readonly table: Table;
  readonly warnings: readonly string[];
}

export interface Findings extends Listing {
  /** It gives the table. */
  readonly command: Command;
  /** Of the command's inputs. */
  readonly positions: readonly number[];
  /** False for what was found so far. */
  readonly isWhole: boolean;
  /** By position: how many rows each archive had. */
  readonly rows: ReadonlyMap<number, number>;
}
