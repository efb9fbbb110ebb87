export type { KernelName } from "@mrpyca/runtime";
export type { CommonOptions, SizeOptions } from "@mrpyca/series/internal";
export { activeKernel } from "./active-kernel.js";
export { type CreateCostOptions, createCost } from "./create-cost.js";
export type { CostName, CostOptions, SegmentCost } from "./segment-cost.js";
