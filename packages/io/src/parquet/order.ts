import { allRows } from "@mrpyca/series/internal";

/** The positions of these rows, lowest row first. Pages are unpacked once each only if rows are visited so. */
export function ascendingOrder(rows: ArrayLike<number>): Uint32Array {
  return allRows(rows.length).sort((a, b) => rows[a] - rows[b]);
}
