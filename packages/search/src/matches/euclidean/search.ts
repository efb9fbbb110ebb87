import { STORED_BLOCK } from "../../blocks.js";
import { lastStep, type Step } from "../../progress.js";
import type { Ranges } from "../ranges.js";
import type { Search } from "../search.js";
import { compareInFull } from "./compare.js";
import { SMALLEST_BLOCK } from "./cost-model.js";
import { coreBlocks } from "./groups.js";
import { planFinish } from "./plan.js";
import { prune } from "./prune.js";
import { isWorthPruning, isWorthStarting } from "./sample.js";
import { scan } from "./scan.js";

/** The coarsest level has at least this many blocks under the query. With fewer, its shifts differ too much to prune. */
const LEAST_BLOCKS = 12;
/** A core of fewer blocks than this has no shape to tell windows apart. */
const LEAST_CORE = 3;

/** Coarse blocks, then finer ones for as long as they pay, then the FFT where survivors are dense, then the rows. */
export function* searchEuclidean(search: Search, all: Ranges): Generator<Step, void> {
  let ranges = all;
  for (const [level, size] of (search.isOnce ? [] : blockSizes(search.query.rows)).entries()) {
    if (ranges.size === 0) break;
    if (!(level === 0 ? isWorthStarting : isWorthPruning)(search, ranges, size)) continue;
    const candidates = ranges.size;
    const { survivors, least } = prune(search, ranges, size);
    ranges = survivors;
    yield { name: `blocks of ${size}`, candidates, dismissed: candidates - survivors.size, least };
  }
  yield* finish(search, ranges);
}

/** Coarsest first. */
function blockSizes(rows: number): number[] {
  const coarsest = Math.max(STORED_BLOCK, 2 ** Math.floor(Math.log2(rows / LEAST_BLOCKS)));
  const sizes: number[] = [];
  for (let size = coarsest; size >= SMALLEST_BLOCK && coreBlocks(rows, size) >= LEAST_CORE; size /= 2) sizes.push(size);
  return sizes;
}

function* finish(search: Search, ranges: Ranges): Generator<Step, void> {
  const { chunks, sparse } = planFinish(ranges, search.query.rows);
  let left = sparse.size;
  if (chunks.length > 0) {
    const near = scan(search, chunks);
    compareInFull(search, near);
    // A chunk also covers the starts between its candidates, so the scan may pass some that were not among them.
    left = Math.min(ranges.size, sparse.size + near.size);
    const least = sparse.size > 0 ? 0 : Number.POSITIVE_INFINITY;
    yield { name: "FFT scan", candidates: ranges.size, dismissed: ranges.size - left, least };
  }
  compareInFull(search, sparse);
  yield lastStep(left);
}
