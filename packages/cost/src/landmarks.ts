import { MinHeap } from "@mrpyca/runtime";
import { union } from "@mrpyca/series/internal";
import { type Farthest, type FindFarthest, farthestInTime } from "./farthest.js";
import { copyRows, evenRows } from "./flat-rows.js";
import type { RowPass } from "./synchronous/row-pass.js";

/** The share of landmarks on the even grid. The rest go to wherever rows stray furthest from it. */
const GRID_SHARE = 0.6;
/** The rows on either side of a split come along, so that a one-row spike or a step can be cut out exactly. */
const ROWS_PER_SPLIT = 3;

/** An even grid of blocks, then repeated splits at the row furthest from its block's chord. */
export function findLandmarks(pass: RowPass, count: number): Uint32Array {
  const { memory } = pass;
  const last = pass.samples.rows - 1;
  if (last <= 2 * count) return evenRows(memory, last);
  const grid = evenRows(memory, last, Math.ceil(Math.max(count * GRID_SHARE, last / (pass.longestBlock - 1))));
  const splits = Math.ceil((count * (1 - GRID_SHARE)) / ROWS_PER_SPLIT);
  return copyRows(memory, union(grid, splitAtPeaks(pass, grid, splits).sort()));
}

/** The rows around each split, in no order. Splits that nothing called for leave row 0. */
function splitAtPeaks(pass: RowPass, grid: Uint32Array, splits: number): Uint32Array {
  const spans = new SpansByPeak(grid.length - 1 + 2 * splits, farthestInTime(pass.samples));
  const peaks = pass.peaks(grid);
  for (let block = 0; block < peaks.length; block++) spans.add(grid[block], grid[block + 1], peaks[block]);

  const found = new Uint32Array(ROWS_PER_SPLIT * splits);
  for (let split = 0; split < splits && !spans.empty; split++) {
    const row = spans.splitHighest();
    for (let side = 0; side < ROWS_PER_SPLIT; side++) found[ROWS_PER_SPLIT * split + side] = row - 1 + side;
  }
  return found;
}

/** No peak lies on row 0, which is inside no span. */
const NOT_LOCATED = 0;

/** Spans of rows, in order of how far they stray from their chords. */
class SpansByPeak {
  readonly #starts: Uint32Array;
  readonly #ends: Uint32Array;
  readonly #peakRows: Uint32Array;
  readonly #queue: MinHeap;
  readonly #findFarthest: FindFarthest;
  readonly #farthest: Farthest = { row: 0, distance: 0 };
  #count = 0;

  constructor(capacity: number, findFarthest: FindFarthest) {
    this.#starts = new Uint32Array(capacity);
    this.#ends = new Uint32Array(capacity);
    this.#peakRows = new Uint32Array(capacity);
    this.#queue = new MinHeap(capacity);
    this.#findFarthest = findFarthest;
  }

  get empty(): boolean {
    return this.#queue.size === 0;
  }

  add(start: number, end: number, peak: number, peakRow: number = NOT_LOCATED): void {
    if (!(peak > 0)) return;
    const span = this.#count;
    this.#starts[span] = start;
    this.#ends[span] = end;
    this.#peakRows[span] = peakRow;
    this.#queue.push(span, -peak);
    this.#count++;
  }

  /** Replaces the span with the highest peak by its two sides, and returns the peak's row. */
  splitHighest(): number {
    const span = this.#queue.pop();
    const start = this.#starts[span];
    const end = this.#ends[span];
    const row = this.#peakRows[span] === NOT_LOCATED ? this.#locatePeak(start, end).row : this.#peakRows[span];
    this.#addSide(start, row - 1);
    this.#addSide(row + 1, end);
    return row;
  }

  #addSide(start: number, end: number): void {
    if (end - start < 2) return;
    const { row, distance } = this.#locatePeak(start, end);
    this.add(start, end, distance, row);
  }

  #locatePeak(start: number, end: number): Farthest {
    this.#findFarthest(start, end, this.#farthest);
    return this.#farthest;
  }
}
