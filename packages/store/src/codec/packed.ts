// The form "packed": fields of one width. It suits values that are spread evenly, as the last digits of noise are.
import { runner } from "../generated/kernel.js";
import { type ByteReader, bytesOf } from "./bytes.js";
import { FORM } from "./forms.js";
import type { KernelSequence } from "./predicted.js";

const WIDEST = 24;
/** Vectors read and write up to this many bytes past the end. */
const OVERRUN = 32;

/** The values must lie within 2^24 of one another. Undefined if they would take `mostBytes` or more. */
export function encodePacked(
  values: Float64Array,
  [least, greatest]: readonly [number, number],
  mostBytes: number,
): Uint8Array | undefined {
  const width = 32 - Math.clz32(greatest - least);
  const length = Math.ceil((width * values.length) / 8);
  if (length >= mostBytes) return undefined;
  return runner.run(8 * values.length + length + OVERRUN, (space) => {
    const [valuesThere, bytes] = [space.floats(values.length), space.bytes(length + OVERRUN)];
    valuesThere.set(values);
    space.kernel.packFields(valuesThere, values.length, least, width, bytes);
    return bytesOf([...(least === 0 ? [] : [FORM.scaled, least, 1]), FORM.packed, width], bytes.subarray(0, length));
  });
}

/** What follows the number of the form, in a sequence of `count` values. */
export function readPacked(reader: ByteReader, count: number): KernelSequence {
  const width = reader.numberWithin(0, WIDEST);
  const bytes = reader.take(Math.ceil((width * count) / 8));
  return {
    room: bytes.length + OVERRUN,
    decode(space, values) {
      const bytesThere = space.bytes(bytes.length + OVERRUN);
      bytesThere.set(bytes);
      space.kernel.unpackFields(bytesThere, width, values, count);
    },
  };
}
