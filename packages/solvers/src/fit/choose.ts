import { type Candidates, locateRows, pickRows, uniteRows } from "@mrpyca/cost/internal";
import { searchCorridor } from "../corridor.js";
import { bandAround } from "./band-widths.js";
import { mergeCheapest } from "./merge.js";
import { bracketByPenalty, type Priced } from "./penalty.js";

/** The best vertices so far. */
export interface Fit {
  readonly vertices: Uint32Array;
  readonly error: number;
  /** What one more segment is thought to save. */
  readonly penalty: number;
}

/** In the corridor around a path, each vertex may pass this many of its neighbours. */
const CORRIDOR_SEGMENTS = 4;
/** Up to this many segments, one misplaced vertex shows in the error, so the corridor takes in every candidate. */
const FEW_SEGMENTS = 200;
/** This share of the rows may lie in segments longer than the usual band without that showing in the error. */
const LONG_SHARE = 0.1;
/** Where the path has long segments, the band is about this much wider than usual. */
const BAND_WIDENING = 1.4;
/** Segments this many times the average mark a quiet section. Few candidates per segment pay for the long lookback. */
const QUIET = { length: 4, candidates: 3, lookback: 32 };

/** The first search of prices ends once its two paths are this share of the size apart. */
const ROUGH_SHARE = 0.06;
/** A squared error this far above what the prices allow may turn on one vertex, so it gets the corridor as few segments do. */
const WIDE_GAP = 1.02;

export function fitOf(path: Candidates, penalty?: number): Fit {
  const { memory, rows } = path;
  const segments = rows.length - 1;
  const errors = memory.floats(segments);
  path.band(1, memory.integers(segments).fill(1), errors);
  let error = 0;
  for (let k = 0; k < segments; k++) error += errors[k];
  return { vertices: rows, error, penalty: penalty ?? error / segments };
}

/** A path through the candidates, which include `fit`'s vertices, with as many segments as `fit` and no more error. */
export function chooseAmong(candidates: Candidates, pins: Uint32Array, fit: Fit, lookback: number): Fit {
  const { memory } = candidates;
  const vertices = memory.integers(fit.vertices.length);
  return memory.scoped(() => {
    const chosen = chooseByPenalty(candidates, pins, fit, lookback, fit.vertices.length > FEW_SEGMENTS);
    vertices.set(chosen.vertices);
    return { ...chosen, vertices };
  });
}

/** If `roughly`, prices only come near on these candidates, and are settled on the few that those paths take. */
function chooseByPenalty(candidates: Candidates, pins: Uint32Array, fit: Fit, lookback: number, roughly: boolean): Fit {
  const { memory, rows } = candidates;
  const segments = fit.vertices.length - 1;
  const current = locateRows(memory, rows, fit.vertices);
  const wanted = { segments, penalty: fit.penalty, slack: roughly ? ROUGH_SHARE * segments : 0 };
  const { fewer, more, penalty } = bracketByPenalty(
    candidates,
    bandAround(candidates, pins, current, lookback),
    wanted,
  );
  const priced = { ...fit, penalty };
  const better = (path: Uint32Array): Fit => {
    const merged = fitOf(mergeCheapest(candidates.restrict(path), pins, segments + 1), penalty);
    return merged.error < fit.error ? merged : priced;
  };
  if (more?.segments === segments) return better(more.path);

  const mix = candidates.restrict(
    uniteRows(memory, uniteRows(memory, fewer?.path ?? current, current), more?.path ?? current),
  );
  if (roughly) {
    const settled = chooseByPenalty(mix, pins, priced, 2 * lookback, false);
    const bound = Math.max(boundFrom(fewer, segments), boundFrom(more, segments));
    return settled.error > WIDE_GAP * bound ? searchAround(candidates, pins, settled, 2 * lookback) : settled;
  }
  // No price gives exactly this count. The best mix of the paths at hand does, and then guides a wider search.
  const mixed = searchAround(mix, pins, more ? better(more.path) : priced, 2 * lookback);
  return segments < FEW_SEGMENTS ? searchAround(candidates, pins, mixed, lookback) : mixed;
}

/** No path of this size in the band has less error, or it would have been the cheapest at that price. */
function boundFrom(cheapest: Priced | undefined, segments: number): number {
  return cheapest ? cheapest.error + cheapest.price * (cheapest.segments - segments) : 0;
}

/** Whether every row was a candidate and few segments felt the band's limit, so that more rounds would add nothing. */
export function leftNothingOut({ rows }: Candidates, { vertices }: Fit, lookback: number): boolean {
  const everyRow = rows.length > rows[rows.length - 1] - rows[0];
  return everyRow && shareInLongSegments(vertices, BAND_WIDENING * lookback) <= LONG_SHARE;
}

/** The share of rows in segments over `times` the average length. */
function shareInLongSegments(vertices: Uint32Array, times: number): number {
  const rows = vertices[vertices.length - 1] - vertices[0];
  const long = (times * rows) / (vertices.length - 1);
  let inLong = 0;
  for (let k = 1; k < vertices.length; k++) {
    const length = vertices[k] - vertices[k - 1];
    if (length >= long) inLong += length;
  }
  return inLong / rows;
}

/** In a quiet section, one lucky chord can beat many short ones, and only a far longer lookback finds it. */
export function spanQuiet(candidates: Candidates, pins: Uint32Array, fit: Fit): Fit {
  if (shareInLongSegments(fit.vertices, QUIET.length) <= LONG_SHARE) return fit;
  const few = mergeCheapest(candidates, fit.vertices, QUIET.candidates * fit.vertices.length);
  return chooseAmong(few, pins, fit, QUIET.lookback);
}

/** Kolesnikov and Fränti's reduced search: the dynamic programme, in a corridor centred on the current path. */
function searchAround(candidates: Candidates, pins: Uint32Array, fit: Fit, lookback: number): Fit {
  const { memory, rows } = candidates;
  const path = locateRows(memory, rows, fit.vertices);
  const segments = path.length - 1;
  const low = path.map((_, k) => path[Math.max(0, k - CORRIDOR_SEGMENTS)] + 1);
  const high = path.map((_, k) => path[Math.min(segments, k + CORRIDOR_SEGMENTS)] - 1);
  for (const end of [0, segments]) {
    low[end] = path[end];
    high[end] = path[end];
  }
  const { widths } = bandAround(candidates, pins, path, lookback);
  const { positions, error } = searchCorridor(candidates, { low, high, widths });
  return { vertices: pickRows(memory, rows, positions), error, penalty: fit.penalty };
}
