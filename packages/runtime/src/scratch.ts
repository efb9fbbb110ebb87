// Touching fresh memory costs several times what filling it does. Short-lived arrays therefore come from one block,
// which is kept from call to call.

const SCRATCH_FLOATS = 2_097_152;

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
  if (depth === 0 || used + length > SCRATCH_FLOATS) return new Float64Array(length);
  block ??= new Float64Array(SCRATCH_FLOATS);
  used += length;
  return block.subarray(used - length, used);
}
