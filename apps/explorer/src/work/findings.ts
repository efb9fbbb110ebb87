// What the page asks a finder, and what it gets: the same for a recording in memory and for archives.

/** A stretch of one group. `span` is its first and last row there, or in an archive its times. */
export interface Spot {
  /** 0 for a recording in memory. */
  readonly archive: number;
  readonly group: string | undefined;
  readonly span: readonly [number, number];
}

export interface Selection extends Spot {
  /** The channels and states that are drawn. */
  readonly columns: readonly string[];
}

export interface SearchSettings {
  readonly k: number;
  readonly distance: "euclidean" | "dtw";
}

export interface MiningSettings {
  readonly purpose: "motifs" | "anomalies";
  readonly k: number;
  /** In rows. Default: from the signal's period. */
  readonly length: number | undefined;
  readonly skipsFlat: boolean;
}

export interface Card {
  readonly title: string;
  /** Lines under the title. The last says where it is. */
  readonly notes: readonly string[];
  readonly spot: Spot;
  /** Its own shape, and the one that it is compared with. */
  readonly shape: Float64Array;
  readonly behind: Float64Array;
}

export interface Findings {
  readonly summary: string;
  readonly cards: readonly Card[];
  /** What is marked on the charts. */
  readonly spots: readonly Spot[];
  readonly warnings: readonly string[];
  /** As the command writes them, once they are final. */
  readonly csv?: Blob;
}
