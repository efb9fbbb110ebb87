// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.
export { type Curve, toCurve } from "./curve/curve.js";
export { farthestFromSegment } from "./curve/segment-distance.js";
export * from "./farthest.js";
export { MinHeap } from "./heap.js";
export { defineKernel, type KernelRunner, type Workspace, withScalarKernel } from "./kernel/workspace.js";
export * from "./pieces.js";
export * from "./problem/by-count.js";
export * from "./problem/by-tolerance.js";
export * from "./problem/problem.js";
export * from "./problem/repair.js";
export { summarise } from "./row-pass.js";
export { type Samples, toSamples } from "./samples.js";
export { scratchFloats, withScratch } from "./scratch.js";
export type { BatchCost, Candidates } from "./segment-cost.js";
