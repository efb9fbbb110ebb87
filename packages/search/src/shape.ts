import { type Query, stretchedTo } from "./query.js";
import { toWarpedQuery, type WarpedQuery } from "./warped-query.js";

/** A query as it is compared with candidates of one length. */
export interface Shape {
  /** Stretched to that length. */
  readonly query: Query;
  /** Scales a squared distance to the query's own length, so that long and short candidates compete fairly. */
  readonly weight: number;
  /** For DTW. */
  readonly warped: WarpedQuery | undefined;
}

/** With `warpsLengths`, DTW takes the query at its own length, and its distance stands as it is. */
export function shapeOf(own: Query, rows: number, warpsLengths: boolean): Shape {
  const { window, normalize } = own;
  const query = stretchedTo(own, rows);
  if (warpsLengths) return { query, weight: 1, warped: toWarpedQuery(own.given, window, normalize, rows) };
  const warped = window > 0 ? toWarpedQuery(query.given, window, normalize) : undefined;
  return { query, weight: own.rows / rows, warped };
}
