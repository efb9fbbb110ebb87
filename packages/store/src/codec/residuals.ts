// The form "coded": the only one that does entropy coding. The kernel has its loops.
import type { Workspace } from "@mrpyca/runtime";
import { type Kernel, runner } from "../generated/kernel.js";
import { type ByteReader, bytesOf, demand } from "./bytes.js";
import { FORM } from "./forms.js";

/** Values that are coded lie within this of 0. */
export const LARGEST_CODED: number = 2 ** 22;
export const MOST_WEIGHTS = 32;
export const LARGEST_WEIGHT: number = 2 ** 15;

/** In place of a count of weights: the values are 0 or more, and are coded as they are. */
const UNSIGNED = -1;
const LARGEST_SIZE = 28;
const MODEL_BYTES = 2 ** 13;
/** The first residuals are judged on this many values. */
const FIRST_VALUES = 16;

/** `weights` are in 256ths, the oldest value's first. `spread` is how far from its prediction a value usually is. */
export function encodeCoded(
  values: Float64Array,
  weights: readonly number[] | "unsigned",
  spread?: number,
): Uint8Array {
  const count = values.length;
  const order = weights === "unsigned" ? UNSIGNED : weights.length;
  const given = weights === "unsigned" ? [] : weights;
  const usual = (spread ?? meanSize(values.subarray(0, FIRST_VALUES))) * (order === UNSIGNED ? 1 : 2);
  const size = Math.min(LARGEST_SIZE, Math.round(Math.log2(1 + 64 * usual)));
  return runner.run(roomFor(count) + 24 * count, (space) => {
    const { model, weightsThere, valuesThere } = layOut(space, given, count);
    valuesThere.set(values);
    const shares = space.integers(4 * count);
    const out = space.bytes(8 * count + 8);
    const end = out.subarray(out.length);
    const length = space.kernel.encodeResiduals(valuesThere, count, weightsThere, order, size, model, shares, end);
    return bytesOf([FORM.coded, order, ...given, size, length], out.subarray(out.length - length));
  });
}

/** What follows the number of the form. */
export function readCoded(reader: ByteReader): { order: number; weights: number[]; size: number; bytes: Uint8Array } {
  const order = reader.numberWithin(UNSIGNED, MOST_WEIGHTS);
  demand(order <= 0 || order % 4 === 0, "its weights are not in fours");
  const weights = Array.from({ length: order }, () => reader.numberWithin(-LARGEST_WEIGHT, LARGEST_WEIGHT));
  const size = reader.numberWithin(0, LARGEST_SIZE);
  return { order, weights, size, bytes: reader.take(reader.number()) };
}

export function decodeCoded(reader: ByteReader, into: Float64Array): void {
  const { order, weights, size, bytes } = readCoded(reader);
  runner.run(roomFor(into.length) + bytes.length, (space) => {
    const { model, weightsThere, valuesThere } = layOut(space, weights, into.length);
    const bytesThere = space.bytes(bytes.length);
    bytesThere.set(bytes);
    space.kernel.decodeResiduals(bytesThere, bytes.length, weightsThere, order, size, model, valuesThere, into.length);
    into.set(valuesThere);
  });
}

function roomFor(count: number): number {
  return MODEL_BYTES + 8 * (count + 2 * MOST_WEIGHTS);
}

function layOut(
  space: Workspace<Kernel>,
  weights: readonly number[],
  count: number,
): { model: Uint8Array; weightsThere: Float64Array; valuesThere: Float64Array } {
  const weightsThere = space.floats(MOST_WEIGHTS);
  weightsThere.set(weights);
  const withZerosBefore = space.floats(MOST_WEIGHTS + count).fill(0, 0, MOST_WEIGHTS);
  return { model: space.bytes(MODEL_BYTES), weightsThere, valuesThere: withZerosBefore.subarray(MOST_WEIGHTS) };
}

function meanSize(values: Float64Array): number {
  return values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length;
}
