// How far two regimes keep their links to themselves, against what chance would give: a graph-based test of two samples (Chen
// and Zhang, 2015). Links come in runs, so chance is judged from how they vary between batches.
import { lowerBound } from "@mrpyca/series/internal";
import type { Span } from "../model.js";
import type { Links } from "./graph.js";

export interface Separation {
  /** Of the links that chance would put between the two, those that are lacking: 0 for one shape, and 1 for two distinct ones. */
  readonly share: number;
  /** The same in standard deviations. */
  readonly score: number;
}

const BATCHES = { least: 8, most: 64, leastOfEach: 2 };

/** The spans count in blocks, and `batch` is the least blocks of a batch. */
export function separationOf(views: readonly Links[], spans: readonly [Span, Span], batch: number): Separation {
  const lengths = spans.map(([first, end]) => end - first);
  const both = lengths[0] + lengths[1];
  const wanted = Math.min(BATCHES.most, Math.max(BATCHES.least, both / batch));
  const counts = lengths.map((own) => Math.min(own, Math.max(BATCHES.leastOfEach, Math.round((wanted * own) / both))));
  const [left, size] = [counts[0], counts[0] + counts[1]];
  const observed = linksBetweenBatches(views, spans, counts);
  const pull = pullsOf(observed, size);

  const sums = { observed: 0, expected: 0, across: 0, expectedAcross: 0, expectedOfLeft: 0 };
  forEachPair(size, (i, j) => {
    const [own, expected] = [observed[i * size + j], pull[i] * pull[j]];
    sums.observed += own;
    sums.expected += expected;
    sums.expectedOfLeft += (expected * (Number(i < left) + Number(j < left))) / 2;
    if (i >= left || j < left) return;
    sums.across += own;
    sums.expectedAcross += expected;
  });
  if (!(sums.expectedAcross > 0)) return { share: 0, score: 0 };
  const scale = sums.observed / sums.expected;
  let chiSquare = 0;
  forEachPair(size, (i, j) => {
    const expected = scale * pull[i] * pull[j];
    if (expected > 0) chiSquare += (observed[i * size + j] - expected) ** 2 / expected;
  });
  const [expected, leftShare] = [scale * sums.expectedAcross, sums.expectedOfLeft / sums.expected];
  const dispersion = chiSquare / Math.max(1, (size * (size - 3)) / 2);
  const variance = dispersion * expected * 2 * leftShare * (1 - leftShare);
  return {
    share: 1 - sums.across / expected,
    score: variance > 0 ? (expected - sums.across) / Math.sqrt(variance) : 0,
  };
}

/** Above the diagonal of a square table. Links within a batch are left out, since overlap alone makes its windows alike. */
function linksBetweenBatches(views: readonly Links[], spans: readonly Span[], counts: readonly number[]): Float64Array {
  const size = counts[0] + counts[1];
  const batchOf = batchesOfBlocks(spans, counts);
  const table = new Float64Array(size * size);
  const addFrom = ({ from, to, weight }: Links, [first, end]: Span): void => {
    for (let k = lowerBound(from, first), stop = lowerBound(from, end); k < stop; k++) {
      const i = batchOf[from[k]];
      const j = to[k] < batchOf.length ? batchOf[to[k]] : -1;
      if (j >= 0 && j !== i) table[Math.min(i, j) * size + Math.max(i, j)] += weight;
    }
  };
  for (const links of views) for (const span of spans) addFrom(links, span);
  return table;
}

/** -1 for a block outside the spans. */
function batchesOfBlocks(spans: readonly Span[], counts: readonly number[]): Int8Array {
  const batchOf = new Int8Array(Math.max(spans[0][1], spans[1][1])).fill(-1);
  for (const [side, [first, end]] of spans.entries()) {
    for (let block = first; block < end; block++) {
      batchOf[block] = side * counts[0] + Math.floor(((block - first) * counts[side]) / (end - first));
    }
  }
  return batchOf;
}

/** By chance, two batches share links in proportion to the product of these, which give each its own total. */
function pullsOf(observed: Float64Array, size: number): Float64Array {
  const degrees = new Float64Array(size);
  forEachPair(size, (i, j) => {
    degrees[i] += observed[i * size + j];
    degrees[j] += observed[i * size + j];
  });
  let pull = degrees;
  for (let round = 0; round < 3; round++) {
    const total = pull.reduce((sum, own) => sum + own, 0);
    pull = pull.map((own, i) => (own > 0 ? Math.sqrt((own * degrees[i]) / (total - own)) : 0));
  }
  return pull;
}

function forEachPair(size: number, visit: (i: number, j: number) => void): void {
  for (let i = 0; i < size; i++) for (let j = i + 1; j < size; j++) visit(i, j);
}
