// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.
export { MinHeap } from "./heap.js";
export { defineKernel, type KernelRunner, type Workspace, withScalarKernel } from "./kernel/workspace.js";
export { type Samples, toSamples } from "./samples.js";
export type { BatchCost, Candidates } from "./segment-cost.js";
export { synchronousCost } from "./synchronous.js";
