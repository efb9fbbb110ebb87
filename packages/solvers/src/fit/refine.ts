import { type Candidates, copyRows, locateRows, uniteRows } from "@mrpyca/cost/internal";
import type { FlatSearch } from "../flat-search.js";
import { runner } from "../generated/kernel.js";
import { chooseAmong, type Fit, fitOf, leftNothingOut, spanQuiet } from "./choose.js";
import type { Plan, Round } from "./effort.js";

/** Spanning quiet sections is tried again at the end, unless it first removed under this share of the squared error. */
const LEAST_SPANNING_GAIN = 0.002;

/** The rows that a path may choose from. The reserve is a part of the shortlist, and both hold the pins. */
export interface Choices extends FlatSearch {
  readonly shortlist: Candidates;
  readonly reserve: Candidates;
}

/** Settles the outline on the reserve, the detail on the shortlist, and the exact rows among nearby alternatives. */
export function refine(choices: Choices, path: Uint32Array, plan: Plan, penalty: number | undefined): Fit {
  const { memory, pins, shortlist, reserve } = choices;
  const merged = fitOf(reserve.restrict(locateRows(memory, reserve.rows, path)), penalty);
  if (merged.error === 0 || merged.vertices.length === pins.length) return merged;

  const outline = chooseAmong(reserve, pins, merged, (plan.lookback * plan.shortlist) / plan.reserve);
  const detailed = chooseAmong(shortlist, pins, outline, plan.lookback);
  if (leftNothingOut(shortlist, detailed, plan.lookback)) return detailed;

  const spanned = spanQuiet(shortlist, pins, detailed);
  const spanningFailed = spanned !== detailed && spanned.error > (1 - LEAST_SPANNING_GAIN) * detailed.error;
  const vertices = copyRows(memory, spanned.vertices);
  let fit = { ...spanned, vertices };
  for (const round of plan.rounds) {
    memory.scoped(() => {
      const offered = offerMoves(choices, fit, round);
      const chosen = chooseAmong(offered, pins, fit, round.lookback);
      const best = spanningFailed || round !== plan.rounds.at(-1) ? chosen : spanQuiet(offered, pins, chosen);
      vertices.set(best.vertices);
      fit = { ...best, vertices };
    });
  }
  return fit;
}

/** The vertices, the best of the rows that are tried near each, and the reserve if the round has it. */
function offerMoves({ memory, among, reserve }: Choices, { vertices }: Fit, round: Round): Candidates {
  const kernel = memory.kernelOf(runner);
  const segments = vertices.length - 1;
  const { cells, reach } = round;
  const perSide = Math.ceil((cells * round.triesPerCell) / 2);
  const standing = round.reserve ? uniteRows(memory, vertices, reserve.rows) : vertices;

  const room = memory.integers(Math.min(vertices[segments] - vertices[0], segments * (2 * perSide + 1)) + 1);
  const tries = room.subarray(0, kernel.spreadTries(vertices, segments, reach, cells >> 1, perSide, room));
  const tried = among(uniteRows(memory, standing, tries));

  const path = locateRows(memory, tried.rows, vertices);
  const found = memory.integers(tried.rows.length);
  const best = found.subarray(0, kernel.bestOfCells(tried.detours(path), path, segments, cells, found));
  return tried.restrict(uniteRows(memory, locateRows(memory, tried.rows, standing), best), true);
}
