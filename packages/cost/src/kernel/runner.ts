import { WASM } from "../generated/wasm.js";
import { bandErrors, channelMoments, channelPeaks, timeMoments } from "./scalar.js";
import { defineKernel, type KernelName, type KernelRunner } from "./workspace.js";

export interface CostKernel {
  timeMoments: typeof timeMoments;
  channelMoments: typeof channelMoments;
  channelPeaks: typeof channelPeaks;
  bandErrors: typeof bandErrors;
}

export const costKernel: KernelRunner<CostKernel> = /* @__PURE__ */ defineKernel(WASM, {
  timeMoments,
  channelMoments,
  channelPeaks,
  bandErrors,
});

/** Which kernel runs the hot loops in this environment. */
export function activeKernel(): KernelName {
  return costKernel.name();
}
