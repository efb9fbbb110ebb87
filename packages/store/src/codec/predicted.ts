// What the two entropy codes share: both store what a linear prediction leaves of whole numbers.
import type { Workspace } from "@mrpyca/runtime";
import type { Kernel } from "../generated/kernel.js";
import { type ByteReader, demand } from "./bytes.js";

/** Values that are coded lie within this of 0. */
export const LARGEST_CODED: number = 2 ** 22;
export const MOST_WEIGHTS = 32;
export const LARGEST_WEIGHT: number = 2 ** 15;
/** In place of a count of weights: the values are 0 or more, and are coded as they are. */
export const UNSIGNED = -1;

export interface Predictor {
  /** The count of weights, or {@link UNSIGNED}. */
  readonly order: number;
  /** In 256ths, the oldest value's first. */
  readonly weights: readonly number[];
}

export const AS_UNSIGNED: Predictor = { order: UNSIGNED, weights: [] };
export const NO_PREDICTION: Predictor = { order: 0, weights: [] };

/** A sequence whose bytes have been read, and that the kernel can decode. */
export interface KernelSequence {
  /** The bytes that decoding takes. */
  readonly room: number;
  /** `values` is in the workspace, with {@link MARGIN} values of room on either side. */
  decode(space: Workspace<Kernel>, values: Float64Array): void;
}

/** A kernel may look back by the weights, and write to the end of a group. */
export const MARGIN: number = MOST_WEIGHTS;

export function readPredictor(reader: ByteReader): Predictor {
  const order = reader.numberWithin(UNSIGNED, MOST_WEIGHTS);
  demand(order <= 0 || order % 4 === 0, "its weights are not in fours");
  const weights: number[] = [];
  while (weights.length < order) weights.push(reader.numberWithin(-LARGEST_WEIGHT, LARGEST_WEIGHT));
  return { order, weights };
}

export function floatsWithMargins(space: Workspace<Kernel>, count: number): Float64Array {
  return space.floats(count + 2 * MARGIN).subarray(MARGIN, MARGIN + count);
}
