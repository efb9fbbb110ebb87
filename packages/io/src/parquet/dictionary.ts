// The distinct values of a column, and each one's position among them.
import type { TypedValue } from "@mrpyca/store/archive/internal";
import type { TypedValues } from "../typed/typed-table.js";

/** With more distinct values than this share, a dictionary saves too little. */
const MOST_SHARE = 0.6;
/** A large odd number, whose multiples spread the bits of a double over a table. */
const SCATTER = 0x9e3779b1;
/** If nearly all of the first so many values are distinct, the rest are not looked at. */
const GLANCE = { values: 8192, share: 0.9 };

export interface Dictionary {
  readonly distinct: TypedValues;
  readonly indices: Uint32Array;
}

/** Undefined if too many are distinct. None may be null. */
export function dictionaryOf(values: TypedValues): Dictionary | undefined {
  if (values.length === 0) return undefined;
  return values instanceof Float64Array ? ofDoubles(values) : ofOthers(values as TypedValue[]);
}

function isHopeless(distinct: number, seen: number, count: number): boolean {
  return distinct > 1 + MOST_SHARE * count || (seen === GLANCE.values && distinct > GLANCE.share * seen);
}

/** By their bits, so -0 is not 0. */
function ofDoubles(values: Float64Array): Dictionary | undefined {
  const halves = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const shift = Math.clz32(values.length);
  /** For each slot, one more than the position of its value. */
  const slots = new Int32Array(2 ** (33 - shift));
  const distinct = new Float64Array(values.length);
  const known = new Int32Array(distinct.buffer);
  const indices = new Uint32Array(values.length);
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    const [low, high] = [halves[2 * row], halves[2 * row + 1]];
    let slot = Math.imul(low ^ Math.imul(high, SCATTER), SCATTER) >>> (shift - 1);
    let index = slots[slot] - 1;
    while (index >= 0 && (known[2 * index] !== low || known[2 * index + 1] !== high)) {
      slot = (slot + 1) & (slots.length - 1);
      index = slots[slot] - 1;
    }
    if (index < 0) {
      index = count++;
      slots[slot] = count;
      distinct[index] = values[row];
    }
    indices[row] = index;
    if (isHopeless(count, row + 1, values.length)) return undefined;
  }
  return { distinct: distinct.subarray(0, count), indices };
}

function ofOthers(values: readonly TypedValue[]): Dictionary | undefined {
  const known = new Map<TypedValue, number>();
  const indices = new Uint32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    indices[row] = value === values[row - 1] ? indices[row - 1] : (known.get(value) ?? known.size);
    if (indices[row] === known.size) known.set(value, known.size);
    if (isHopeless(known.size, row + 1, values.length)) return undefined;
  }
  return { distinct: [...known.keys()], indices };
}
