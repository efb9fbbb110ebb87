// Touching fresh memory costs several times what filling it does. Short-lived arrays therefore come from one block,
// which is kept from call to call.

/** The block starts small, since reserving much sets off a full garbage collection. It grows by this factor, up to `most`. */
const SCRATCH_FLOATS = { least: 2 ** 17, growth: 4, most: 2 ** 21 };

let block: Float64Array | undefined;
let used = 0;
let depth = 0;

/** Runs `work`, and then takes back every scratch array that it got. None of them may outlive the call. */
export function withScratch<Result>(work: () => Result): Result {
  const before = used;
  depth++;
  try {
    return work();
  } finally {
    depth--;
    used = before;
  }
}

/** An array that may hold stale data. Outside `withScratch`, or when the block is full, it is an ordinary one. */
export function scratchFloats(length: number): Float64Array {
  if (depth === 0 || used + length > SCRATCH_FLOATS.most) return new Float64Array(length);
  if (!block || used + length > block.length) {
    let size = SCRATCH_FLOATS.least;
    while (size < used + length) size *= SCRATCH_FLOATS.growth;
    // The arrays that are in use stay in the earlier block.
    block = new Float64Array(size);
  }
  used += length;
  return block.subarray(used - length, used);
}
