import { defineKernel, type KernelRunner } from "@mrpyca/cost/internal";
import { WASM } from "../generated/wasm.js";
import { relaxCorridor, relaxPenalised } from "./scalar.js";

export interface PathKernel {
  relaxPenalised: typeof relaxPenalised;
  relaxCorridor: typeof relaxCorridor;
}

export const pathKernel: KernelRunner<PathKernel> = /* @__PURE__ */ defineKernel(WASM, {
  relaxPenalised,
  relaxCorridor,
});
