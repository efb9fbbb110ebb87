// Sorts periods into kinds. All pairs are compared only within a sample, and each other period joins the nearest of a few.
import { spreadAmong } from "@mrpyca/series/internal";
import { quantileOf } from "../numbers.js";
import type { Steps } from "../steps.js";
import type { Aligner } from "./align.js";
import type { Curve } from "./curves.js";
import { type Distances, kMeans, silhouetteOf } from "./k-means.js";
import { cutShareOf, linksOf, spectralClusters } from "./spectral.js";

export type Stage = "clustering" | "aligning";

export interface Clustering {
  /** Of each period. */
  readonly labels: readonly number[];
  /** Of each cluster, the period with the least sum of distances to its other members in the sample. */
  readonly typicals: readonly number[];
  /** Undefined for one cluster. */
  readonly silhouette: number | undefined;
}

/** The sample has so many periods, as far as this many sums allow for all its pairs. */
const SAMPLE = { least: 100, most: 600, work: 5e8 };
/** A period with under this share of the usual one's values is partial. It joins a cluster, but shapes none. */
const PARTIAL_SHARE = 0.8;
/** Each cluster is stood for by this many of its members. */
const EXEMPLARS = 4;
/** Compact clusters are kept if they cut at most this share of the links between neighbours, or have this silhouette. */
const CLEAN = { cutShare: 0.005, silhouette: 0.7 };
/** Noise is this share of the squared distance from a nearest neighbour, at this rank among all. */
const NOISE = { share: 0.96, rank: 0.1 };
/** "auto" tries up to this many clusters, of at least so many periods on average, and takes one unless they have this silhouette. */
const AUTO = { most: 8, leastSize: 2, leastSilhouette: 0.3 };

export function* clustersOf(
  curves: readonly Curve[],
  aligner: Aligner,
  wanted: number | "auto",
): Steps<Clustering, Stage> {
  const sample = sampleOf(curves, aligner, wanted === "auto" ? 1 : wanted);
  const distances = yield* distancesAmong(
    sample.map((p) => curves[p]),
    aligner,
  );
  const apart = withoutNoise(distances);
  const sorted = sortInto(apart, wanted === "auto" ? yield* bestCount(apart) : wanted);
  const exemplars = Array.from({ length: Math.max(...sorted.labels) + 1 }, (_, cluster) => {
    const members = [...sample.keys()].filter((i) => sorted.labels[i] === cluster);
    return exemplarsOf(members, distances).map((i) => sample[i]);
  });

  const exemplarCurves = exemplars.map((own) => own.map((p) => curves[p]));
  const known = new Map(sample.map((p, i) => [p, sorted.labels[i]]));
  const labels: number[] = [];
  for (const [p, curve] of curves.entries()) {
    if (p % 64 === 0) yield { stage: "clustering", share: 0.5 + p / curves.length / 2 };
    labels.push(known.get(p) ?? nearestCluster(curve, exemplarCurves, aligner));
  }
  return { labels, typicals: exemplars.map(([typical]) => typical), silhouette: sorted.silhouette };
}

function sampleOf(curves: readonly Curve[], aligner: Aligner, least: number): number[] {
  const usual = quantileOf(Float64Array.from(curves, ({ present }) => present).sort(), 0.5);
  const whole = [...curves.keys()].filter((p) => curves[p].present >= PARTIAL_SHARE * usual);
  const eligible = whole.length >= least ? whole : [...curves.keys()];
  const affordable = Math.sqrt((2 * SAMPLE.work) / aligner.work / curves[0].channels.length);
  const size = Math.floor(Math.max(least, SAMPLE.least, Math.min(SAMPLE.most, affordable)));
  // Near the count of all, scattered picks can repeat, so more are drawn than are kept.
  const picks =
    eligible.length <= size ? eligible.keys() : new Set([...spreadAmong(eligible.length, size), ...eligible.keys()]);
  return [...picks]
    .slice(0, size)
    .sort((a, b) => a - b)
    .map((i) => eligible[i]);
}

/** Two that share no point are as far apart as any. */
function* distancesAmong(curves: readonly Curve[], aligner: Aligner): Steps<Distances, Stage> {
  const distances = curves.map(() => new Float64Array(curves.length));
  let furthest = 0;
  for (let i = 1; i < curves.length; i++) {
    if (i % 8 === 1) yield { stage: "clustering", share: (i / curves.length) ** 2 / 2 };
    for (let j = 0; j < i; j++) {
      const distance = aligner.distance(curves[i], curves[j]);
      distances[i][j] = distance;
      distances[j][i] = distance;
      if (distance > furthest) furthest = distance;
    }
  }
  return distances.map((row) => row.map((distance) => (Number.isNaN(distance) ? furthest : distance)));
}

type Sorting = Pick<Clustering, "labels" | "silhouette">;

/** Compact clusters if they part few neighbours or lie well apart. A graph would overlook a small one, and cannot rank clean cuts. */
function sortInto(distances: Distances, k: number): Sorting {
  if (k === 1) return { labels: distances.map(() => 0), silhouette: undefined };
  const compact = kMeans(distances, k);
  const links = linksOf(distances, k);
  const isClean =
    cutShareOf(links, compact) <= CLEAN.cutShare || silhouetteOf(distances, compact, k) >= CLEAN.silhouette;
  const labels = isClean ? compact : spectralClusters(links, distances.length, k);
  return { labels, silhouette: silhouetteOf(distances, labels, k) };
}

/** Noise parts all periods alike, which blurs any silhouette. So most of what parts near neighbours is taken off, less if few. */
function withoutNoise(distances: Distances): Distances {
  const nearest = Float64Array.from(distances, (row) => row.toSorted()[1] ?? 0).sort();
  const noise = Math.max(0, NOISE.share - 1 / distances.length) * quantileOf(nearest, NOISE.rank) ** 2;
  return distances.map((row) => row.map((distance) => Math.sqrt(Math.max(0, distance * distance - noise))));
}

function* bestCount(distances: Distances): Steps<number, Stage> {
  let [best, widest] = [1, AUTO.leastSilhouette];
  for (let k = 2; k <= Math.min(AUTO.most, distances.length / AUTO.leastSize); k++) {
    yield { stage: "clustering", share: 0.5 };
    const silhouette = silhouetteOf(distances, kMeans(distances, k), k);
    if (silhouette > widest) [best, widest] = [k, silhouette];
  }
  return best;
}

/** The most central member first, and then each time the one that brings the members nearest to some exemplar. */
function exemplarsOf(members: readonly number[], distances: Distances): number[] {
  const exemplars: number[] = [];
  let nearest = members.map(() => Number.POSITIVE_INFINITY);
  while (exemplars.length < Math.min(EXEMPLARS, members.length)) {
    const totals = members.map((own) =>
      members.reduce((sum, other, m) => sum + Math.min(nearest[m], distances[own][other]), 0),
    );
    const next = members[totals.indexOf(Math.min(...totals))];
    nearest = nearest.map((distance, m) => Math.min(distance, distances[next][members[m]]));
    exemplars.push(next);
  }
  return exemplars;
}

function nearestCluster(curve: Curve, exemplars: readonly (readonly Curve[])[], aligner: Aligner): number {
  if (exemplars.length === 1) return 0;
  let [nearest, least] = [0, Number.POSITIVE_INFINITY];
  for (const [cluster, own] of exemplars.entries()) {
    for (const exemplar of own) {
      const distance = aligner.distance(curve, exemplar);
      if (distance < least) [nearest, least] = [cluster, distance];
    }
  }
  return nearest;
}
