import { findLandmarks } from "../landmarks.js";
import type { Samples } from "../samples.js";
import type { BatchCost } from "../segment-cost.js";
import { MomentCandidates } from "./candidates.js";
import { chordError } from "./chord-error.js";
import { RowPass } from "./row-pass.js";

/** The paper's cost: each row against the point of the chord at that row's time. */
export function synchronousCost(samples: Samples): BatchCost {
  const error = chordError(samples);
  return {
    rows: samples.rows,
    error,
    candidatesIn(memory) {
      const pass = new RowPass(memory, samples);
      return {
        among: (rows) => new MomentCandidates(pass, error, rows),
        landmarks: (count) => findLandmarks(pass, count),
      };
    },
  };
}
