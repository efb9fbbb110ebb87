import type { Rows } from "./timeline.js";

/** What every chart draws. */
export interface Scene {
  /** The ends of the horizontal axis, and the rows that they take in. */
  readonly view: readonly [number, number];
  readonly rows: Rows;
  readonly line: Uint32Array | undefined;
  readonly baseline: Uint32Array | undefined;
  /** The query and its matches. */
  readonly marks: readonly Rows[];
}

export interface Chart {
  draw(): void;
  destroy(): void;
}
