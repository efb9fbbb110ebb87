// The search for boundaries, for any kind of change: choose among a shortlist, and settle each on the rows.
import type { SegmentCost } from "@mrpyca/cost";
import { pick, union } from "@mrpyca/series/internal";
import { pathOfCount, pathsByPrice } from "@mrpyca/solvers/internal";
import type { Steps } from "../steps.js";
import { costOf, type Edges, evenEdges, type Model } from "./model.js";

export type Stage = "comparing" | "cutting";

/** A shortlist has at least this many rows, and this many for each regime. It grows up to the most. */
const SHORTLIST = { least: 512, leastForCount: 768, perRegime: 8, most: 32_768 };
/** With a count, a second search may move each boundary by so many rows. */
const NEAR_ROWS = [2, 5];
/** Few enough for many cycles to lie between two. */
const EVEN_PLACES = 48;
/** So many places of a shortlist are tried on their own. */
const PROBES = 16;
/** Each price is this many times the next. */
const PRICE_STEP = 1.2;
const MOST_PRICES = 96;
/** Lower prices are given up after this many in a row whose paths are mostly chance, by this many regimes. */
const PATIENCE = { paths: 2, regimes: 12 };

/** The cheapest way to cut the rows into `count` regimes. */
export function cutInto(model: Model, count: number): Edges {
  const even = evenEdges([0, model.rows], count);
  if (count === 1) return even;
  const cheapestAmong = (places: Edges): Edges => pick(places, pathOfCount(withMinLength(model, places), count));
  const shortlist = model.shortlist(Math.max(SHORTLIST.leastForCount, SHORTLIST.perRegime * count));
  // Even regimes are long enough, so some path is.
  const rough = settled(model, cheapestAmong(union(shortlist, even)));
  // Boundaries that the least length holds together can only move together.
  const steps = [...NEAR_ROWS, model.minLength].flatMap((rows) => [-rows, rows]);
  const near = [0, ...steps].flatMap((step) =>
    Array.from(rough, (row) => Math.min(model.rows, Math.max(0, row + step))),
  );
  return settled(model, cheapestAmong(Uint32Array.from(new Set(near)).sort()));
}

/** As many regimes as can be had with every boundary standing out from chance. */
export function* cutWhereClear(model: Model): Steps<Edges, Stage> {
  const isClear = rememberingClearness(model);
  const whole = Uint32Array.of(0, model.rows);
  if (model.rows < 2 * model.minLength) return whole;
  // The turns of a cycle can crowd a small step out of a shortlist. Between even places they cancel.
  let best = yield* bestOfPrices(model, evenEdges([0, model.rows], EVEN_PLACES), whole, isClear, PATIENCE.paths);
  for (let size = SHORTLIST.least; ; size *= 4) {
    const places = model.shortlist(size);
    const isFull = isFullOfChanges(model, places);
    best = yield* bestOfPrices(model, places, best, isClear, isFull ? MOST_PRICES : PATIENCE.paths);
    const canGrow = places.length === size && size < SHORTLIST.most;
    const isCrowded = isFull || SHORTLIST.perRegime * best.length > size;
    if (!(canGrow && isCrowded)) return settled(model, best, isClear);
  }
}

/** Whether most of the places are changes when seen from close by. There may then be many more. */
function isFullOfChanges(model: Model, places: Edges): boolean {
  const { minLength, rows } = model;
  const tried = pick(places, evenEdges([0, places.length - 1], PROBES)).filter(
    (row) => row >= minLength && row <= rows - minLength,
  );
  return tried.filter((row) => standsOut(model, row - minLength, row, row + minLength)).length > PROBES / 2;
}

type Clearness = (before: number, at: number, after: number) => boolean;

/** Of the best evidence for each boundary. */
export function strengthsOf(model: Model, edges: Edges): number[] {
  return Array.from(edges.subarray(1, -1), (at, k) =>
    Math.max(0, ...Array.from(model.evidence(edges[k], at, edges[k + 2]), ({ strength }) => strength)),
  );
}

function standsOut(model: Model, before: number, at: number, after: number): boolean {
  for (const { strength } of model.evidence(before, at, after)) if (strength >= 1) return true;
  return false;
}

function rememberingClearness(model: Model): Clearness {
  const known = new Map<string, boolean>();
  return (before, at, after) => {
    const key = `${before} ${at} ${after}`;
    const isClear = known.get(key) ?? standsOut(model, before, at, after);
    known.set(key, isClear);
    return isClear;
  };
}

/** Lowers the price of a regime step by step, and prunes the cheapest path at each. */
function* bestOfPrices(
  model: Model,
  places: Edges,
  toBeat: Edges,
  isClear: Clearness,
  patience: number,
): Steps<Edges, Stage> {
  let best = toBeat;
  const paths = pathsByPrice(withMinLength(model, places), pricesFor(model));
  let fruitless = 0;
  for (const [p, path] of paths.entries()) {
    if (path.length === paths[p - 1]?.length) continue;
    yield { stage: "cutting", share: p / paths.length };
    const edges = pruned(model, pick(places, path), isClear);
    const isBetter =
      edges.length === best.length ? costOf(model, edges) < costOf(model, best) : edges.length > best.length;
    if (isBetter) best = edges;
    fruitless = path.length > 2 * best.length + PATIENCE.regimes ? fruitless + 1 : 0;
    if (fruitless === patience) break;
  }
  return best;
}

/** From one at which no boundary pays, down to the least. */
function pricesFor(model: Model): number[] {
  const highest = costOf(model, Uint32Array.of(0, model.rows));
  const span = Math.log(Math.max(1, highest / model.leastPrice));
  const steps = Math.min(MOST_PRICES, Math.ceil(span / Math.log(PRICE_STEP)));
  return Array.from(
    { length: steps + 1 },
    (_, p) => model.leastPrice * Math.exp((span * (steps - p)) / Math.max(1, steps)),
  );
}

/** Of the boundaries that may be chance, drops the one that saves least, until there is none. */
function pruned(model: Model, path: Edges, isClear: Clearness): Edges {
  const { error } = model.costAt(path);
  const kept = Array.from(path.keys());
  const savingAt = (k: number): number => {
    const [before, at, after] = kept.slice(k - 1, k + 2);
    if (k === 0 || after === undefined) return Number.POSITIVE_INFINITY;
    const saving = error(before, after) - error(before, at) - error(at, after);
    const stays = saving >= model.leastPrice && isClear(path[before], path[at], path[after]);
    return stays ? Number.POSITIVE_INFINITY : saving;
  };
  const savings = kept.map(savingAt);
  for (;;) {
    const weakest = savings.reduce((least, saving, k) => (saving < savings[least] ? k : least), 0);
    if (weakest === 0) return pick(path, Uint32Array.from(kept));
    kept.splice(weakest, 1);
    savings.splice(weakest, 1);
    for (const k of [weakest - 1, weakest]) savings[k] = savingAt(k);
  }
}

/** A regime that is too short costs more than any path without one. */
function withMinLength(model: Model, places: Edges): SegmentCost {
  const { error } = model.costAt(places);
  const { minLength } = model;
  const forbidding = 2 * (error(0, places.length - 1) + places.length);
  return {
    rows: places.length,
    error: (start, end) => (places[end] - places[start] < minLength ? forbidding : error(start, end)),
  };
}

/** A boundary stays where it is if its best row is not `allowed`. */
function settled(model: Model, rough: Edges, allowed: Clearness = () => true): Edges {
  const edges = rough.slice();
  for (let k = 1; k < edges.length - 1; k++) {
    const row = model.settle(edges[k - 1], edges[k], edges[k + 1]);
    if (allowed(edges[k - 1], row, edges[k + 1])) edges[k] = row;
  }
  return edges;
}
