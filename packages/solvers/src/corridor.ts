import { type Candidates, copyRows } from "@mrpyca/cost/internal";
import { runner } from "./generated/kernel.js";

/** The search space of the dynamic programme, in positions among the candidates. It must hold at least one path. */
export interface Corridor {
  /** Vertex k lies from `low[k]` to `high[k]`. Neither list decreases; the first and last vertex have one place each. */
  readonly low: Uint32Array;
  readonly high: Uint32Array;
  /** A segment that ends at candidate i starts at most `widths[i]` candidates before it. */
  readonly widths: Uint32Array;
}

export interface Path {
  readonly positions: Uint32Array;
  /** Summed over the path's segments. */
  readonly error: number;
}

/** Errors are computed this many at a time: enough to spread the cost of a call, few enough to stay in cache. */
const BATCH_ERRORS = 32_768;
/** A batch of very wide bands still takes this many ends, since each batch rereads a band's worth of candidates. */
const LEAST_BATCH_ENDS = 32;
/** Steps back are stored in a byte each while they fit one. */
const LARGEST_BYTE = 255;

/** The path of least error through a corridor. Memory follows the corridor's area, not the number of segments tried. */
export function searchCorridor(candidates: Candidates, corridor: Corridor): Path {
  const { memory } = candidates;
  const segments = corridor.low.length - 1;
  const { depth, breadth } = sizeOf(corridor);
  const positions = memory.integers(segments + 1);
  return memory.scoped(() => {
    const widths = memory.integers(corridor.widths.length);
    const widest = findUsableWidths(corridor, widths);
    const wide = widest > LARGEST_BYTE;
    const states = (segments + 1) * breadth;
    const leastEnds = segments > 1 ? Math.min(LEAST_BATCH_ENDS, widths.length) : 1;
    const low = copyRows(memory, corridor.low);
    const high = copyRows(memory, corridor.high);
    const offsets = memory.integers(BATCH_ERRORS + 1);
    const errors = memory.floats(Math.max(BATCH_ERRORS, widest * leastEnds));
    const best = memory.floats(depth * breadth);
    const back = wide ? memory.integers(states) : memory.bytes(states);
    const { relaxCorridor } = memory.kernelOf(runner);
    best[0] = 0;

    // Each batch takes the ends `first` to `last`, for the vertices `from` to `to` whose corridor meets them.
    let first = 1;
    let from = 1;
    let to = 0;
    while (first < widths.length) {
      const last = first + planBatch(widths, first, errors.length, offsets) - 1;
      while (high[from] < first) from++;
      while (to < segments && low[to + 1] <= last) to++;
      candidates.band(first, widths.subarray(first, last + 1), errors);
      relaxCorridor(low, high, from, to, first, last, offsets, errors, best, depth, breadth, back, wide);
      first = last + 1;
    }

    positions[segments] = low[segments];
    for (let k = segments; k > 0; k--) positions[k - 1] = positions[k] - back[k * breadth + positions[k] - low[k]];
    return { positions, error: best[(segments & (depth - 1)) * breadth] };
  });
}

/** `breadth`: the most places that one vertex has. `depth`: a power of two above the most vertices that share a place. */
function sizeOf({ low, high }: Corridor): { depth: number; breadth: number } {
  let breadth = 1;
  let sharing = 1;
  let oldest = 0;
  for (let k = 0; k < low.length; k++) {
    while (high[oldest] < low[k]) oldest++;
    breadth = Math.max(breadth, high[k] - low[k] + 1);
    sharing = Math.max(sharing, k - oldest + 1);
  }
  return { depth: 2 ** Math.ceil(Math.log2(sharing + 1)), breadth };
}

/** Writes the corridor's widths, less the segments that no pair of consecutive vertices can take. Returns the widest. */
function findUsableWidths({ low, high, widths }: Corridor, usable: Uint32Array): number {
  let widest = 1;
  let k = 1;
  for (let end = 1; end < widths.length; end++) {
    while (high[k] < end) k++;
    usable[end] = low[k] <= end ? Math.min(widths[end], end - low[k - 1]) : 0;
    widest = Math.max(widest, usable[end]);
  }
  return widest;
}

/** Fills `offsets` for as many ends from `first` on as fit `capacity`, and returns their number. */
function planBatch(widths: Uint32Array, first: number, capacity: number, offsets: Uint32Array): number {
  const most = Math.min(widths.length - first, offsets.length - 1);
  let count = 0;
  offsets[0] = 0;
  while (count < most && offsets[count] + widths[first + count] <= capacity) {
    offsets[count + 1] = offsets[count] + widths[first + count];
    count++;
  }
  return count;
}
