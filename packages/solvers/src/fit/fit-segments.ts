import type { BatchCost, Candidates } from "@mrpyca/cost/internal";
import { withScratch } from "@mrpyca/runtime";
import { between, lowerBound, union } from "@mrpyca/series/internal";
import { type Effort, type Plan, planFor } from "./effort.js";
import { mergeCheapest } from "./merge.js";
import { type Choices, refine } from "./refine.js";

/** Longer paths are refined in stretches of about this many segments, which bounds memory and keeps it in cache. */
const STRETCH_SEGMENTS = 2048;
/** A merge that only makes a list of candidates may stop this share above its target, to save its last sweeps. */
const MERGE_SLACK = 0.15;

/** The vertices of a path with near-least error, `pins` among them, in time linear in the number of rows. */
export function fitSegments(cost: BatchCost, pins: Uint32Array, segments: number, effort: Effort): Uint32Array {
  const plan = planFor(effort, segments);
  const choices = gatherChoices(cost, pins, segments, plan);
  const vertices = mergeCheapest(choices.reserve, pins, segments + 1).rows.slice();
  refineByStretch(choices, vertices, plan);
  return vertices;
}

/** Landmarks are merged down to a shortlist, and that to a reserve. */
function gatherChoices(cost: BatchCost, pins: Uint32Array, segments: number, plan: Plan): Choices {
  const thin = (candidates: Candidates, perSegment: number): Candidates =>
    mergeCheapest(candidates, pins, Math.ceil(segments * perSegment), segments * perSegment * MERGE_SLACK);
  const landmarks = cost.among(union(cost.landmarks(Math.ceil(segments * plan.landmarks)), pins));
  // Where rows are this few, one search over all of them is both quicker and better than rounds over some.
  const fewRows = cost.rows <= 2 * plan.shortlist * segments;
  const shortlist = fewRows ? landmarks : thin(landmarks, plan.shortlist);
  return { cost, pins, shortlist, reserve: thin(shortlist, plan.reserve) };
}

/** Improves `vertices` in place. Each stretch starts from the price per segment that the one before it found. */
function refineByStretch(choices: Choices, vertices: Uint32Array, plan: Plan): void {
  const segments = vertices.length - 1;
  const stretches = Math.ceil(segments / STRETCH_SEGMENTS);
  const firstVertexOf = (stretch: number): number => Math.round((stretch * segments) / stretches);
  let penalty: number | undefined;
  for (let stretch = 0; stretch < stretches; stretch++) {
    const path = vertices.subarray(firstVertexOf(stretch), firstVertexOf(stretch + 1) + 1);
    const fit = withScratch(() => refine(choicesWithin(choices, path[0], path[path.length - 1]), path, plan, penalty));
    path.set(fit.vertices);
    penalty = fit.penalty > 0 ? fit.penalty : undefined;
  }
}

function choicesWithin({ cost, pins, shortlist, reserve }: Choices, first: number, last: number): Choices {
  return {
    cost,
    pins: union(between(pins, first, last), [first, last]),
    shortlist: candidatesWithin(shortlist, first, last),
    reserve: candidatesWithin(reserve, first, last),
  };
}

function candidatesWithin(candidates: Candidates, firstRow: number, lastRow: number): Candidates {
  const first = lowerBound(candidates.rows, firstRow);
  const positions = new Uint32Array(lowerBound(candidates.rows, lastRow) + 1 - first);
  if (positions.length === candidates.rows.length) return candidates;
  for (let i = 0; i < positions.length; i++) positions[i] = first + i;
  return candidates.restrict(positions);
}
