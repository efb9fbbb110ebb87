import { findLandmarks } from "../landmarks.js";
import type { Samples } from "../samples.js";
import type { BatchCost } from "../segment-cost.js";
import { MomentCandidates } from "./candidates.js";
import { chordError } from "./chord-error.js";

/** The paper's cost: each row against the point of the chord at that row's time. */
export function synchronousCost(samples: Samples): BatchCost {
  const error = chordError(samples);
  return {
    rows: samples.rows,
    error,
    among: (rows) => new MomentCandidates(samples, error, rows),
    landmarks: (count) => findLandmarks(samples, count),
  };
}
