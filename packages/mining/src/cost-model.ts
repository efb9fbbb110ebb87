// What each step costs, in pairs of one channel that an all-pairs pass would get through meanwhile. It decides only when
// to give up on bounds. Counting, not timing, makes that the same on every run.
import type { Problem } from "./request.js";

/** For each row of a window: starting a diagonal, and comparing two windows directly. */
const SEED = 0.6;
const COMPARE = 0.8;
/** A pair that is measured, and not skipped with its patch. */
const MEASURED_PAIR = 3;
/** For each point and stage of a Fourier transform there and back, of four signals. */
const BUTTERFLY = 7;
/** Looking at one node of a tree of outlines. */
const NODE = 40;
/** Looking at one window in JavaScript. */
const WINDOW = 4;
/** A call from JavaScript, with what leads up to it. */
const CALL = 2500;

function channelsOf({ leastSpreads }: Problem): number {
  return leastSpreads.length;
}

/** Only with one normalised channel are nearly all patches skipped. */
export function allPairsCost(problem: Problem, pairs: number): number {
  const isSkipped = problem.normalize && channelsOf(problem) === 1;
  return isSkipped ? pairs : pairs * MEASURED_PAIR * channelsOf(problem);
}

export function sweepCost(problem: Problem, diagonals: number, rows: number): number {
  return CALL + diagonals * channelsOf(problem) * (SEED * problem.length + MEASURED_PAIR * rows);
}

export function transformCost(problem: Problem, size: number): number {
  return channelsOf(problem) * (CALL + BUTTERFLY * size * Math.log2(size));
}

export function comparingCost(problem: Problem, pairs: number): number {
  return pairs * channelsOf(problem) * COMPARE * problem.length;
}

export function lookupCost(problem: Problem, nodes: number): number {
  return channelsOf(problem) * (CALL + 2 * problem.length) + NODE * nodes;
}

export function passCost(windows: number): number {
  return WINDOW * windows;
}

/** Work pauses after about this much, some hundredths of a second, to report and to be stopped. */
export const BETWEEN_PAUSES = 5e7;
