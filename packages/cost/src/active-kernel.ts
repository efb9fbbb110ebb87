import type { KernelName } from "@mrpyca/runtime";
import { runner } from "./generated/kernel.js";

/**
 * Which kernel runs the hot loops in this environment.
 * @example
 * ```js
 * import { activeKernel } from "@mrpyca/cost";
 *
 * console.log(activeKernel()); // simd
 * ```
 */
export function activeKernel(): KernelName {
  return runner.name();
}
