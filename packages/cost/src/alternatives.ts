/** Rows `from` to `to`, cut into `cells`, are to be tried as the vertex between rows `start` and `end`. */
export interface Move {
  readonly start: number;
  readonly end: number;
  readonly from: number;
  readonly to: number;
  readonly cells: number;
}

/** Writes the best row of each of the move's cells to `found`, from `count` on. */
type SearchCells = (move: Move, vertex: number, found: Uint32Array, count: number) => void;

/** Lays out the moves of `Candidates.alternatives`, which do not overlap, and leaves the search to the cost. */
export function collectAlternatives(
  vertices: Uint32Array,
  cells: number,
  reach: number,
  search: SearchCells,
): Uint32Array {
  const found = new Uint32Array(Math.min(cells * vertices.length, vertices[vertices.length - 1] - vertices[0]));
  let count = 0;
  for (let vertex = 1; vertex < vertices.length - 1; vertex++) {
    const start = vertices[vertex - 1];
    const row = vertices[vertex];
    const end = vertices[vertex + 1];
    const from = row - rowsInReach((row - start) * reach, cells, (row - start) / 2);
    const to = row + rowsInReach((end - row) * reach, cells, (end - row - 1) / 2);
    if (to - from < cells) {
      for (let each = from; each <= to; each++) found[count++] = each;
    } else {
      search({ start, end, from, to, cells }, vertex, found, count);
      count += cells;
    }
  }
  return found.subarray(0, count);
}

/** On one side of a vertex. A narrow reach still covers a row for every cell, as far as the middle of the segment. */
function rowsInReach(wanted: number, cells: number, toMiddle: number): number {
  return Math.floor(Math.min(toMiddle, Math.max(cells / 2, wanted)));
}
