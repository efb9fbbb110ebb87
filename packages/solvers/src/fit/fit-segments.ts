import { type BatchCost, type Candidates, withScratch } from "@mrpyca/cost/internal";
import { between, lowerBound, positionsIn, union } from "@mrpyca/series/internal";
import { chooseAmong, type Fit, fitOf, leftNothingOut, spanQuiet } from "./choose.js";
import { type Effort, type Plan, planFor } from "./effort.js";
import { mergeCheapest } from "./merge.js";

/** Longer paths are refined in stretches of about this many segments, which bounds memory and keeps it in cache. */
const STRETCH_SEGMENTS = 2048;
/** A merge that only makes a list of candidates may stop this share above its target, to save its last sweeps. */
const MERGE_SLACK = 0.15;
/** Spanning quiet stretches is tried again at the end, unless it first gained under this share of `leastGain`. */
const SPANNING_SHARE = 0.05;

/** The vertices of a path with near-least error, `pins` among them, in time linear in the number of rows. */
export function fitSegments(cost: BatchCost, pins: Uint32Array, segments: number, effort: Effort): Uint32Array {
  const plan = planFor(effort, segments);
  const thin = (candidates: Candidates, perSegment: number): Candidates =>
    mergeCheapest(candidates, pins, Math.ceil(segments * perSegment), segments * perSegment * MERGE_SLACK);

  const landmarks = cost.among(union(cost.landmarks(Math.ceil(segments * plan.landmarks)), pins));
  // Where rows are this few, one search over all of them is both quicker and better than rounds over some.
  const shortlist = cost.rows <= 2 * plan.shortlist * segments ? landmarks : thin(landmarks, plan.shortlist);
  const reserve = thin(shortlist, plan.reserve);
  const vertices = mergeCheapest(reserve, pins, segments + 1).rows.slice();

  const stretches = Math.ceil(segments / STRETCH_SEGMENTS);
  let penalty: number | undefined;
  for (let i = 0; i < stretches; i++) {
    const path = vertices.subarray(
      Math.round((i * segments) / stretches),
      Math.round(((i + 1) * segments) / stretches) + 1,
    );
    const [first, last] = [path[0], path[path.length - 1]];
    const fit = withScratch(() => {
      const stretch: Stretch = {
        cost,
        pins: union(between(pins, first, last), [first, last]),
        shortlist: within(shortlist, first, last),
        reserve: within(reserve, first, last),
      };
      return refine(stretch, fitOf(stretch.reserve.restrict(positionsIn(stretch.reserve.rows, path)), penalty), plan);
    });
    path.set(fit.vertices);
    penalty = fit.penalty || undefined;
  }
  return vertices;
}

interface Stretch {
  cost: BatchCost;
  pins: Uint32Array;
  shortlist: Candidates;
  reserve: Candidates;
}

/** Settles the outline on the reserve, the detail on the shortlist, and the exact rows among nearby alternatives. */
function refine({ cost, pins, shortlist, reserve }: Stretch, merged: Fit, plan: Plan): Fit {
  if (merged.error === 0 || merged.vertices.length === pins.length) return merged;
  const outline = chooseAmong(reserve, pins, merged, (plan.lookback * plan.shortlist) / plan.reserve);
  let candidates = shortlist;
  let fit = chooseAmong(candidates, pins, outline, plan.lookback);
  if (leftNothingOut(candidates, fit, plan.lookback)) return fit;
  const spanned = spanQuiet(candidates, pins, fit);
  const spanningIdle = spanned !== fit && gain(fit, spanned) < plan.leastGain * SPANNING_SHARE;
  fit = spanned;
  for (let i = 0, last = plan.rounds.length - 1; i <= last; i++) {
    const { cells, reach, lookback, reserve: withReserve } = plan.rounds[i];
    const before = fit;
    const alternatives = candidates.alternatives(positionsIn(candidates.rows, fit.vertices), cells, reach);
    const among = cost.among(union(alternatives, withReserve ? union(fit.vertices, reserve.rows) : fit.vertices));
    fit = withScratch(() => chooseAmong(among, pins, before, lookback));
    candidates = among;
    if (gain(before, fit) < plan.leastGain) i = Math.max(i, last - 1);
  }
  return spanningIdle ? fit : spanQuiet(candidates, pins, fit);
}

/** The share of the squared error that a step removed. */
function gain(before: Fit, after: Fit): number {
  return 1 - after.error / before.error;
}

function within(candidates: Candidates, firstRow: number, lastRow: number): Candidates {
  const first = lowerBound(candidates.rows, firstRow);
  const positions = new Uint32Array(lowerBound(candidates.rows, lastRow) + 1 - first);
  if (positions.length === candidates.rows.length) return candidates;
  for (let i = 0; i < positions.length; i++) positions[i] = first + i;
  return candidates.restrict(positions);
}
