// The form "rice": an entropy code that is a few percent longer than the adaptive one, and ten times as quick to decode.
import type { Workspace } from "@mrpyca/runtime";
import { type Kernel, runner } from "../generated/kernel.js";
import { type ByteReader, bytesOf, demand } from "./bytes.js";
import { FORM } from "./forms.js";
import { type KernelSequence, MARGIN, MOST_WEIGHTS, type Predictor, readPredictor } from "./predicted.js";

/** So many residuals share a width. */
const GROUP = 32;
/** Vectors read and write up to this many bytes or entries past the end of an array. */
const OVERRUN = 64;
const FIXED_ROOM = 2048;
const CLASSES = 64;

export interface RiceCode {
  readonly bytes: Uint8Array;
  /** What the residuals would take in the best code that is the same for all of them. */
  readonly entropyBytes: number;
  /** Of the values. */
  readonly range: readonly [least: number, greatest: number];
}

/** By the one of the predictors that makes it shortest. */
export function encodeRice(values: Float64Array, predictors: readonly Predictor[]): RiceCode {
  const count = values.length;
  return runner.run(FIXED_ROOM * (1 + predictors.length) + (20 + 5 * predictors.length) * count, (space) => {
    const { kernel } = space;
    const [valuesThere, range] = [space.floats(count + 4), space.floats(2)];
    valuesThere.set(values);
    kernel.findRange(valuesThere, count, range);
    valuesThere.fill(0, count);
    const integers = integersAfterZeros(space, count);
    const plans = predictors.map(({ order, weights }) => {
      const residuals = space.integers(count + GROUP);
      const widths = space.integers(Math.ceil(count / GROUP));
      kernel.findResiduals(valuesThere, count, copyOf(space, weights), order, integers, residuals);
      return {
        order,
        weights,
        residuals,
        widths,
        bits: kernel.chooseWidths(residuals, count, widths) + 12 * weights.length,
      };
    });
    const { order, weights, residuals, widths, bits } = plans.reduce((a, b) => (b.bits < a.bits ? b : a));
    const streams = space.bytes(Math.ceil(bits / 8) + OVERRUN).fill(0);
    const unary = kernel.writeUnary(residuals, count, widths, streams);
    const low = kernel.writeLowBits(residuals, count, widths, streams.subarray(unary));
    return {
      bytes: bytesOf([FORM.rice, order, ...weights, unary, low], streams.subarray(0, unary + low)),
      entropyBytes: entropyBits(space, residuals, count) / 8,
      range: [range[0], range[1]],
    };
  });
}

function entropyBits(space: Workspace<Kernel>, residuals: Uint32Array, count: number): number {
  const classes = space.integers(CLASSES).fill(0);
  let bits = space.kernel.countClasses(residuals, count, classes);
  for (let c = 0; c < CLASSES; c++) {
    if (classes[c] > 0) bits += classes[c] * Math.log2(count / classes[c]);
  }
  return bits;
}

/** What follows the number of the form, in a sequence of `count` values. */
export function readRice(reader: ByteReader, count: number): KernelSequence {
  const { order, weights } = readPredictor(reader);
  const [unaryLength, lowLength] = [reader.number(), reader.number()];
  const [unary, low] = [reader.take(unaryLength), reader.take(lowLength)];
  return {
    room: FIXED_ROOM + 9 * count + unaryLength + lowLength,
    decode(space, values) {
      const unaryThere = space.bytes(unaryLength + 4).fill(0, unaryLength);
      const lowThere = space.bytes(lowLength + OVERRUN);
      unaryThere.set(unary);
      lowThere.set(low);
      const isSound = space.kernel.decodeRice(
        unaryThere,
        unaryLength,
        lowThere,
        lowLength,
        copyOf(space, weights),
        order,
        space.integers(count + Math.ceil(count / GROUP) + OVERRUN),
        integersAfterZeros(space, count),
        values,
        count,
      );
      demand(isSound, "its codes do not add up");
    },
  };
}

function copyOf(space: Workspace<Kernel>, weights: readonly number[]): Uint32Array {
  const copy = space.integers(MOST_WEIGHTS);
  copy.set(weights);
  return copy;
}

function integersAfterZeros(space: Workspace<Kernel>, count: number): Uint32Array {
  return space
    .integers(MARGIN + count + GROUP)
    .fill(0, 0, MARGIN)
    .subarray(MARGIN);
}
