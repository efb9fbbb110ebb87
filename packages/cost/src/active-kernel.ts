import type { KernelName } from "@mrpyca/runtime";
import { runner } from "./generated/kernel.js";

/** Which kernel runs the hot loops in this environment. */
export function activeKernel(): KernelName {
  return runner.name();
}
