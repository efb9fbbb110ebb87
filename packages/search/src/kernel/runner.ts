import { defineKernel, type KernelRunner } from "@mrpyca/cost/internal";
import { WASM } from "../generated/wasm.js";
import { blockSums, correlate, forward, windowDistances } from "./scalar.js";

export interface SearchKernel {
  blockSums: typeof blockSums;
  windowDistances: typeof windowDistances;
  forward: typeof forward;
  correlate: typeof correlate;
}

export const searchKernel: KernelRunner<SearchKernel> = /* @__PURE__ */ defineKernel(WASM, {
  blockSums,
  windowDistances,
  forward,
  correlate,
});
