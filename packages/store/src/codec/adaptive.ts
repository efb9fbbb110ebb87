// The form "coded": an adaptive entropy code. It is the shortest, and slow to decode. The kernel has its loops.
import type { Workspace } from "@mrpyca/runtime";
import { type Kernel, runner } from "../generated/kernel.js";
import { type ByteReader, bytesOf } from "./bytes.js";
import { FORM } from "./forms.js";
import {
  floatsWithMargins,
  type KernelSequence,
  MARGIN,
  MOST_WEIGHTS,
  type Predictor,
  readPredictor,
  UNSIGNED,
} from "./predicted.js";

const LARGEST_SIZE = 28;
const MODEL_BYTES = 2 ** 13;
const FIXED_ROOM = MODEL_BYTES + 8 * MOST_WEIGHTS;
/** The first residuals are judged on this many values. */
const FIRST_VALUES = 16;

export function encodeAdaptive(values: Float64Array, { order, weights }: Predictor): Uint8Array {
  const count = values.length;
  const usual = meanSize(values.subarray(0, FIRST_VALUES)) * (order === UNSIGNED ? 1 : 2);
  const size = Math.min(LARGEST_SIZE, Math.round(Math.log2(1 + 64 * usual)));
  return runner.run(FIXED_ROOM + 16 * MARGIN + 32 * count, (space) => {
    const valuesThere = floatsWithMargins(space, count);
    valuesThere.set(values);
    const { model, weightsThere } = layOut(space, weights, valuesThere);
    const shares = space.integers(4 * count);
    const out = space.bytes(8 * count + 8);
    const end = out.subarray(out.length);
    const length = space.kernel.encodeResiduals(valuesThere, count, weightsThere, order, size, model, shares, end);
    return bytesOf([FORM.coded, order, ...weights, size, length], out.subarray(out.length - length));
  });
}

/** What follows the number of the form. */
export function readAdaptive(reader: ByteReader): KernelSequence {
  const { order, weights } = readPredictor(reader);
  const size = reader.numberWithin(0, LARGEST_SIZE);
  const bytes = reader.take(reader.number());
  return {
    room: FIXED_ROOM + bytes.length,
    decode(space, values) {
      const { model, weightsThere } = layOut(space, weights, values);
      const bytesThere = space.bytes(bytes.length);
      bytesThere.set(bytes);
      space.kernel.decodeResiduals(bytesThere, bytes.length, weightsThere, order, size, model, values, values.length);
    },
  };
}

/** It also zeroes the margin before the values, which is what the first are predicted from. */
function layOut(
  space: Workspace<Kernel>,
  weights: readonly number[],
  values: Float64Array,
): { model: Uint8Array; weightsThere: Float64Array } {
  const weightsThere = space.floats(MOST_WEIGHTS);
  weightsThere.set(weights);
  new Float64Array(values.buffer, values.byteOffset - 8 * MARGIN, MARGIN).fill(0);
  return { model: space.bytes(MODEL_BYTES), weightsThere };
}

function meanSize(values: Float64Array): number {
  return values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length;
}
