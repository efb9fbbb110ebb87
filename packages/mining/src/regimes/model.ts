// What the search for boundaries needs to know of a kind of change.
import type { SegmentCost } from "@mrpyca/cost";

/** What differs from one regime to the next: a channel's mean or spread, its straight line, or the shape that it repeats. */
export type RegimeKind = "level" | "trend" | "shape";

export const REGIME_KINDS: readonly RegimeKind[] = ["level", "trend", "shape"];

/** A signal that repeats tells of no boundary beside a regime with fewer of its cycles than this. */
export const LEAST_CYCLES = 2;

/** Its first row, and the one after its last. */
export type Span = readonly [first: number, end: number];

/** Rows where regimes meet, in increasing order: 0, the first row of each later regime, and the count of rows. */
export type Edges = Uint32Array;

export interface Evidence {
  readonly channel: number;
  readonly aspect: RegimeKind | "spread";
  /** From 1 on, the change stands out from chance. */
  readonly strength: number;
  /** Of a shape: 0 where the two sides find their like on either, and 1 where each finds it only on its own. */
  readonly separation?: number;
}

export type Telling = (channel: number, aspect: Evidence["aspect"]) => boolean;

export interface Model {
  readonly kind: RegimeKind;
  readonly rows: number;
  readonly minLength: number;
  /** A boundary that saves less than this is not worth having. */
  readonly leastPrice: number;
  /** About `count` rows among which the boundaries lie. */
  shortlist(count: number): Edges;
  /** The cost of a regime between any two of these. */
  costAt(edges: Edges): SegmentCost;
  /** That two regimes which follow one another differ. Each piece is worked out as it is taken. */
  evidence(before: number, at: number, after: number): Iterable<Evidence>;
  /** The best row for a boundary near `at`. */
  settle(before: number, at: number, after: number): number;
  /** Two regimes are plainly unlike from 1 on. Only what `counts` is compared. */
  distance(one: Span, other: Span, counts: Telling): number;
}

export function spansOf(edges: Edges): Span[] {
  return Array.from(edges.subarray(1), (end, k) => [edges[k], end]);
}

/** The edges of so many equal parts, or of each row. */
export function evenEdges([first, end]: Span, parts: number): Edges {
  const count = Math.max(1, Math.min(Math.floor(parts), end - first));
  const edges = new Uint32Array(count + 1);
  for (let k = 0; k <= count; k++) edges[k] = first + Math.floor((k * (end - first)) / count);
  return edges;
}

export function costOf(model: Model, edges: Edges): number {
  const { error } = model.costAt(edges);
  let sum = 0;
  for (let k = 1; k < edges.length; k++) sum += error(k - 1, k);
  return sum;
}
