// Spectral clustering (Ng, Jordan and Weiss, 2001): items that are linked through near neighbours belong together, however
// drawn out their cluster is.
import { fixedRandom } from "../numbers.js";
import { type Distances, kMeans } from "./k-means.js";

/** Each item is linked to this many. A link weakens with its length, against each end's distance from its seventh neighbour. */
const NEIGHBORS = 10;
const SCALE_RANK = 7;
/** All items are also linked this faintly, so that the graph is connected. */
const FAINT = 1e-3;
/** The subspace iteration takes this many steps in a round, and ends once a round moves it by less than this, squared. */
const ITERATION = { steps: 16, mostRounds: 400, settled: 1e-10 };

export interface Link {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

/** Of the links' weight, the share that joins different clusters. */
export function cutShareOf(links: readonly Link[], labels: readonly number[]): number {
  const weightOf = (some: readonly Link[]): number => some.reduce((sum, { weight }) => sum + weight, 0);
  return weightOf(links.filter(({ from, to }) => labels[from] !== labels[to])) / weightOf(links);
}

export function spectralClusters(links: readonly Link[], count: number, k: number): number[] {
  const vectors = leadingVectors(links, count, k);
  const places = Array.from({ length: count }, (_, i) => {
    const place = vectors.map((vector) => vector[i]);
    return place.map((own) => own / (Math.hypot(...place) || 1));
  });
  const apart = (one: number[], other: number[]): number =>
    Math.sqrt(one.reduce((sum, own, c) => sum + (own - other[c]) ** 2, 0));
  return kMeans(
    places.map((one) => Float64Array.from(places, (other) => apart(one, other))),
    k,
  );
}

/** Small clusters take fewer neighbours. */
export function linksOf(distances: Distances, k: number): Link[] {
  const few = Math.max(1, Math.min(NEIGHBORS, Math.floor(distances.length / k / 2)));
  const orders = distances.map((row, from) =>
    [...row.keys()].filter((to) => to !== from).sort((a, b) => row[a] - row[b]),
  );
  const scales = orders.map((order, i) => distances[i][order[Math.min(few, SCALE_RANK) - 1]]);
  return orders.flatMap((order, from) =>
    order.slice(0, few).map((to) => {
      const distance = distances[from][to];
      return { from, to, weight: distance === 0 ? 1 : Math.exp(-(distance ** 2) / scales[from] / scales[to]) };
    }),
  );
}

/** Of the graph's normalised matrix. */
function leadingVectors(links: readonly Link[], count: number, k: number): Float64Array[] {
  const degrees = new Float64Array(count).fill(FAINT * count);
  for (const { from, to, weight } of links) {
    degrees[from] += weight;
    degrees[to] += weight;
  }
  const factors = degrees.map((degree) => 1 / Math.sqrt(degree));
  const [froms, tos] = [Uint32Array.from(links, ({ from }) => from), Uint32Array.from(links, ({ to }) => to)];
  const weights = Float64Array.from(links, ({ from, to, weight }) => weight * factors[from] * factors[to]);
  // Adding the vector itself keeps all eigenvalues positive.
  const stepped = (vector: Float64Array): Float64Array => {
    const faint = FAINT * dot(vector, factors);
    const sums = new Float64Array(count);
    for (let i = 0; i < count; i++) sums[i] = vector[i] + faint * factors[i];
    for (let l = 0; l < weights.length; l++) {
      sums[froms[l]] += weights[l] * vector[tos[l]];
      sums[tos[l]] += weights[l] * vector[froms[l]];
    }
    return sums;
  };
  const random = fixedRandom();
  let vectors = orthonormal(Array.from({ length: k }, () => new Float64Array(count).map(() => random() - 0.5)));
  for (let round = 0; round < ITERATION.mostRounds; round++) {
    const before = vectors;
    for (let step = 0; step < ITERATION.steps; step++) vectors = vectors.map(stepped);
    orthonormal(vectors);
    const kept = vectors.reduce((sum, own) => sum + before.reduce((part, other) => part + dot(own, other) ** 2, 0), 0);
    if (k - kept < ITERATION.settled) break;
  }
  return vectors;
}

/** By Gram and Schmidt, in place. */
function orthonormal(vectors: Float64Array[]): Float64Array[] {
  for (const [v, vector] of vectors.entries()) {
    for (const earlier of vectors.slice(0, v)) {
      const along = dot(vector, earlier);
      for (let i = 0; i < vector.length; i++) vector[i] -= along * earlier[i];
    }
    const norm = Math.sqrt(dot(vector, vector)) || 1;
    for (let i = 0; i < vector.length; i++) vector[i] /= norm;
  }
  return vectors;
}

function dot(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < one.length; i++) sum += one[i] * other[i];
  return sum;
}
