// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.
export { MinHeap } from "./heap.js";
export { defineKernel, type KernelName, type KernelRunner, withScalarKernel } from "./kernel.js";
export { reserve } from "./reserve.js";
export { scratchFloats, withScratch } from "./scratch.js";
export type { FlatMemory, Workspace } from "./workspace.js";
