import { findLandmarks } from "../landmarks.js";
import type { Samples } from "../samples.js";
import type { BatchCost } from "../segment-cost.js";
import { MomentCandidates } from "./candidates.js";
import { RowPass } from "./row-pass.js";

/** The paper's cost: each row against the point of the chord at that row's time. */
export function synchronousCost(samples: Samples): BatchCost {
  return {
    rows: samples.rows,
    candidatesIn(memory) {
      const pass = new RowPass(memory, samples);
      const byRow = samples.ties === "none" ? undefined : new RowPass(memory, { ...samples, time: undefined });
      return {
        among: (rows) => new MomentCandidates(pass, byRow, rows),
        landmarks: (count) => findLandmarks(pass, count),
      };
    },
  };
}
