export { type CreateCostOptions, createCost } from "./create-cost.js";
export { activeKernel } from "./kernel/runner.js";
export type { KernelName } from "./kernel/workspace.js";
export type { SizeOptions } from "./problem/by-count.js";
export type { CommonOptions, CostName, CostOptions } from "./problem/problem.js";
export type { SegmentCost } from "./segment-cost.js";
