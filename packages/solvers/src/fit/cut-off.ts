// An estimate of a quantile, for much less than the price of sorting.

/** A sample holds about this many costs under the cut-off. More is more exact, and slower to sort. */
const SAMPLE = 256;
/** When fewer than this are wanted, a sample would be most of the costs, so groups take its place. */
const FEW = 4 * SAMPLE;
/** Groups for each cost wanted. With more, two wanted costs share a group less often. */
const GROUPS = 4;
/** 2^16 over the golden ratio, whose multiples follow no short cycle. */
const SCRAMBLER = 40503;

/** A finite cost that about `wanted` of the costs are at or under. */
export function cutOff(costs: Float64Array, wanted: number): number {
  return wanted < FEW && costs.length > GROUPS * wanted ? fromGroups(costs, wanted) : fromSample(costs, wanted);
}

/** The cheapest few are nearly all the cheapest of their own neighbourhood. */
function fromGroups(costs: Float64Array, wanted: number): number {
  const least = new Float64Array(GROUPS * wanted).fill(Number.MAX_VALUE);
  const groupsPerCost = least.length / costs.length;
  for (let i = 0; i < costs.length; i++) {
    const group = Math.floor(i * groupsPerCost);
    if (costs[i] < least[group]) least[group] = costs[i];
  }
  return least.sort()[wanted - 1];
}

function fromSample(costs: Float64Array, wanted: number): number {
  const stride = Math.max(1, Math.floor(wanted / SAMPLE));
  const sample = new Float64Array(Math.floor(costs.length / stride));
  for (let i = 0; i < sample.length; i++) {
    // The offset within each stride varies, so that a periodic signal is sampled at every phase.
    const scrambled = Math.imul(i, SCRAMBLER) >>> 4;
    sample[i] = costs[i * stride + (scrambled % stride)];
  }
  return Math.min(sample.sort()[Math.floor((wanted - 1) / stride)], Number.MAX_VALUE);
}
