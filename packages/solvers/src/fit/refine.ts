import type { BatchCost, Candidates } from "@mrpyca/cost/internal";
import { withScratch } from "@mrpyca/runtime";
import { positionsIn, union } from "@mrpyca/series/internal";
import { chooseAmong, type Fit, fitOf, leftNothingOut, spanQuiet } from "./choose.js";
import type { Plan, Round } from "./effort.js";

/** Spanning quiet stretches is tried again at the end, unless it first gained under this share of `leastGain`. */
const SPANNING_SHARE = 0.05;

/** The rows that a path may choose from. The reserve is a part of the shortlist, and both hold the pins. */
export interface Choices {
  readonly cost: BatchCost;
  readonly pins: Uint32Array;
  readonly shortlist: Candidates;
  readonly reserve: Candidates;
}

/** A fit, and the candidates that it was chosen from. */
interface Stage {
  readonly fit: Fit;
  readonly candidates: Candidates;
}

/** Settles the outline on the reserve, the detail on the shortlist, and the exact rows among nearby alternatives. */
export function refine(choices: Choices, path: Uint32Array, plan: Plan, penalty: number | undefined): Fit {
  const { pins, shortlist, reserve } = choices;
  const merged = fitOf(reserve.restrict(positionsIn(reserve.rows, path)), penalty);
  if (merged.error === 0 || merged.vertices.length === pins.length) return merged;

  const outline = chooseAmong(reserve, pins, merged, (plan.lookback * plan.shortlist) / plan.reserve);
  const detailed = chooseAmong(shortlist, pins, outline, plan.lookback);
  if (leftNothingOut(shortlist, detailed, plan.lookback)) return detailed;

  const spanned = spanQuiet(shortlist, pins, detailed);
  const spanningFailed = spanned !== detailed && gain(detailed, spanned) < plan.leastGain * SPANNING_SHARE;
  const { fit, candidates } = runRounds(choices, { fit: spanned, candidates: shortlist }, plan);
  return spanningFailed ? fit : spanQuiet(candidates, pins, fit);
}

/** The rounds go on while they gain enough. The last one, which is the finest, is always run. */
function runRounds(choices: Choices, start: Stage, { rounds, leastGain }: Plan): Stage {
  let stage = start;
  for (const round of rounds.slice(0, -1)) {
    const before = stage.fit;
    stage = runRound(choices, stage, round);
    if (gain(before, stage.fit) < leastGain) break;
  }
  return runRound(choices, stage, rounds[rounds.length - 1]);
}

function runRound({ cost, pins, reserve }: Choices, { fit, candidates }: Stage, round: Round): Stage {
  const alternatives = candidates.alternatives(positionsIn(candidates.rows, fit.vertices), round.cells, round.reach);
  const standing = round.reserve ? union(fit.vertices, reserve.rows) : fit.vertices;
  const offered = cost.among(union(alternatives, standing));
  return { fit: withScratch(() => chooseAmong(offered, pins, fit, round.lookback)), candidates: offered };
}

/** The share of the squared error that a step removed. */
function gain(before: Fit, after: Fit): number {
  return 1 - after.error / before.error;
}
