// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.
export { guardCost } from "./custom.js";
export * from "./farthest.js";
export * from "./flat-rows.js";
export { kindedCost, kindedError, type Surcharge, surchargeOf } from "./kinded.js";
export { withBatchCalls } from "./pairwise.js";
export { perpendicularCost } from "./perpendicular/perpendicular.js";
export { refuseKinds } from "./perpendicular/refuse-kinds.js";
export { alongChord, farthestFromSegment } from "./perpendicular/segment-distance.js";
export { RowWindow } from "./row-window.js";
export { type Samples, toCurve, toSamples } from "./samples.js";
export { type BatchCost, type CandidateSource, type Candidates, COST_NAMES } from "./segment-cost.js";
export * from "./synchronous/pieces.js";
export { summarise } from "./synchronous/row-pass.js";
export { synchronousCost } from "./synchronous/synchronous.js";
