import { defineKernel, type KernelRunner } from "@mrpyca/cost/internal";
import { WASM } from "../generated/wasm.js";
import * as fft from "./fft.js";
import * as warping from "./warping.js";
import * as windows from "./windows.js";

type SearchKernel = typeof fft & Omit<typeof warping, "widen"> & Pick<typeof windows, "blockSums" | "windowDistances">;

export const searchKernel: KernelRunner<SearchKernel> = /* @__PURE__ */ defineKernel(WASM, {
  ...fft,
  ...warping,
  ...windows,
});
