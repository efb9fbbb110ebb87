import { type Candidates, copyRows, evenRows, uniteRows } from "@mrpyca/cost/internal";
import { between, lowerBound, union } from "@mrpyca/series/internal";
import { everyRow, type FlatSearch } from "../flat-search.js";
import { type Effort, type Plan, planFor } from "./effort.js";
import { mergeCheapest } from "./merge.js";
import { type Choices, refine } from "./refine.js";

/** Longer paths are refined in sections of about this many segments, which bounds memory and keeps it in cache. */
const SECTION_SEGMENTS = 2048;
/** A merge that only makes a list of candidates may stop this share above its target, to save its last sweeps. */
const MERGE_SLACK = 0.15;

/** The vertices of a path with near-least error, `pins` among them, in time linear in the number of rows. */
export function fitSegments(search: FlatSearch, segments: number, effort: Effort): Uint32Array {
  const { memory, pins } = search;
  const plan = planFor(effort, segments);
  const choices = gatherChoices(search, segments, plan);
  const vertices = memory.integers(segments + 1);
  memory.scoped(() => vertices.set(mergeCheapest(choices.reserve, pins, segments + 1).rows));
  refineBySection(choices, vertices, plan);
  return vertices;
}

/** Landmarks are merged down to a shortlist, and that to a reserve. */
function gatherChoices(search: FlatSearch, segments: number, plan: Plan): Choices {
  const { memory, pins } = search;
  const thin = (candidates: Candidates, perSegment: number): Candidates =>
    mergeCheapest(candidates, pins, Math.ceil(segments * perSegment), segments * perSegment * MERGE_SLACK);
  if (search.rows <= plan.everyRow * segments) {
    // No row can be missed here, so the reserve need only give a first guess.
    const shortlist = everyRow(search);
    const grid = evenRows(memory, search.rows - 1, Math.min(search.rows - 1, Math.ceil(segments * plan.shortlist)));
    return { ...search, shortlist, reserve: thin(shortlist.restrict(uniteRows(memory, grid, pins)), plan.reserve) };
  }
  const landmarks = search.among(uniteRows(memory, search.landmarks(Math.ceil(segments * plan.landmarks)), pins));
  const shortlist = thin(landmarks, plan.shortlist);
  return { ...search, shortlist, reserve: thin(shortlist, plan.reserve) };
}

/** Improves `vertices` in place. Each section starts from the price per segment that the one before it found. */
function refineBySection(choices: Choices, vertices: Uint32Array, plan: Plan): void {
  const segments = vertices.length - 1;
  const sections = Math.ceil(segments / SECTION_SEGMENTS);
  const firstVertexOf = (section: number): number => Math.round((section * segments) / sections);
  let penalty: number | undefined;
  for (let section = 0; section < sections; section++) {
    const path = vertices.subarray(firstVertexOf(section), firstVertexOf(section + 1) + 1);
    choices.memory.scoped(() => {
      const own = sections > 1 ? choicesWithin(choices, path[0], path[path.length - 1]) : choices;
      const fit = refine(own, path, plan, penalty);
      path.set(fit.vertices);
      penalty = fit.penalty > 0 ? fit.penalty : undefined;
    });
  }
}

function choicesWithin(choices: Choices, first: number, last: number): Choices {
  const { memory, pins, shortlist, reserve } = choices;
  return {
    ...choices,
    pins: copyRows(memory, union(between(pins, first, last), [first, last])),
    shortlist: candidatesWithin(shortlist, first, last),
    reserve: candidatesWithin(reserve, first, last),
  };
}

function candidatesWithin(candidates: Candidates, firstRow: number, lastRow: number): Candidates {
  const first = lowerBound(candidates.rows, firstRow);
  const positions = candidates.memory.integers(lowerBound(candidates.rows, lastRow) + 1 - first);
  for (let i = 0; i < positions.length; i++) positions[i] = first + i;
  return candidates.restrict(positions);
}
