// Compact clusters from a table of distances alone, and how well any clusters are apart.
import { fixedRandom } from "../numbers.js";

/** Of each item from each. */
export type Distances = readonly Float64Array[];

const STARTS = 10;
const MOST_ROUNDS = 40;

/** Kernel k-means, as the best of some k-means++ starts (Arthur and Vassilvitskii, 2007). No cluster is empty. */
export function kMeans(distances: Distances, k: number): number[] {
  const squares = distances.map((row) => row.map((distance) => distance * distance));
  const random = fixedRandom();
  let best = { labels: [] as number[], cost: Number.POSITIVE_INFINITY };
  for (let start = 0; start < STARTS; start++) {
    const found = settle(squares, seeded(squares, k, random), k);
    if (found.cost < best.cost) best = found;
  }
  return best.labels;
}

/** Each item with its nearest seed. A seed is drawn the likelier, the further it is from those before it. */
function seeded(squares: Distances, k: number, random: () => number): number[] {
  const labels = squares.map(() => 0);
  const seeds = [Math.floor(random() * squares.length)];
  const nearest = squares[seeds[0]].slice();
  while (seeds.length < k) {
    let left = random() * nearest.reduce((sum, own) => sum + own, 0);
    const drawn = nearest.findIndex((own) => {
      left -= own;
      return own > 0 && left <= 0;
    });
    const seed = drawn >= 0 ? drawn : labels.findIndex((_, i) => !seeds.includes(i));
    for (const [i, own] of squares[seed].entries()) {
      if (own < nearest[i] || i === seed) [nearest[i], labels[i]] = [own, seeds.length];
    }
    seeds.push(seed);
  }
  return labels;
}

/** Lloyd's rounds. An item's squared distance from a centre is its mean one from the members, less half of theirs from each other. */
function settle(squares: Distances, start: number[], k: number): { labels: number[]; cost: number } {
  let labels = start;
  for (let round = 0; ; round++) {
    const sizes = sizesOf(labels, k);
    const means = squares.map((row) => sumsByCluster(row, labels, k).map((sum, c) => sum / sizes[c]));
    const spreads = new Float64Array(k);
    for (const [i, c] of labels.entries()) spreads[c] += means[i][c] / sizes[c] / 2;
    const moved = means.map((own, i) =>
      own.reduce((best, mean, c) => (mean - spreads[c] < own[best] - spreads[best] ? c : best), labels[i]),
    );
    const isDone = round === MOST_ROUNDS || moved.every((c, i) => c === labels[i]) || sizesOf(moved, k).includes(0);
    if (isDone) return { labels, cost: spreads.reduce((sum, own, c) => sum + own * sizes[c], 0) };
    labels = moved;
  }
}

/** Rousseeuw's mean silhouette: near 1 for clusters that are far apart, and near 0 for none. */
export function silhouetteOf(distances: Distances, labels: readonly number[], k: number): number {
  const sizes = sizesOf(labels, k);
  const widths = labels.map((own, i) => {
    const sums = sumsByCluster(distances[i], labels, k);
    const within = sums[own] / (sizes[own] - 1);
    const between = Math.min(...sums.map((sum, c) => (c === own ? Number.POSITIVE_INFINITY : sum / sizes[c])));
    return (between - within) / Math.max(between, within) || 0;
  });
  return widths.reduce((sum, width) => sum + width, 0) / widths.length;
}

function sizesOf(labels: readonly number[], k: number): Float64Array {
  const sizes = new Float64Array(k);
  for (const c of labels) sizes[c]++;
  return sizes;
}

function sumsByCluster(row: Float64Array, labels: readonly number[], k: number): Float64Array {
  const sums = new Float64Array(k);
  for (let j = 0; j < row.length; j++) sums[labels[j]] += row[j];
  return sums;
}
