// Reads a sequence in any form. Its length is always known beforehand, so no size in the bytes decides what is allocated.

import { scratchFloats, withScratch } from "@mrpyca/runtime";
import { rangeOf } from "@mrpyca/series/internal";
import { runner } from "../generated/kernel.js";
import { readAdaptive } from "./adaptive.js";
import { ByteReader, demand } from "./bytes.js";
import { digitsLacking, exponentialOf, FORM, fromPlaces, MOST_DIGITS, MOST_PLACES, powerOfTen } from "./forms.js";
import { readPacked } from "./packed.js";
import { drawPolyline, rowsOf } from "./polyline.js";
import { floatsWithMargins, type KernelSequence, MARGIN } from "./predicted.js";
import { readRice } from "./rice.js";
import { readTransform, type Transform } from "./transforms.js";

/** No writer comes near these. They bound the work that a few bytes can ask for. */
const DEEPEST = 24;
const MOST_FORMS = 1000;
/** So many cannot overflow, so whole numbers stay whole. */
const MOST_TRANSFORMS = 12;

/** What is known of a sequence once it is decoded. Its range leaves out NaN. */
export interface Decoded {
  readonly least: number;
  readonly greatest: number;
  /** False if that is not known. */
  readonly isWhole: boolean;
}

type Range = readonly [least: number, greatest: number];

/** A sequence's transforms, the outermost first, and the form within them with its count of values. */
interface Opening {
  readonly transforms: readonly Transform[];
  readonly form: number;
  readonly count: number;
}

export class NumberReader extends ByteReader {
  #depth = 0;
  #forms = 0;

  fill(into: Float64Array): Decoded {
    const { transforms, form, count } = this.#open(into.length);
    const coded = this.#readCoded(form, count);
    if (coded) return decodeInKernel(coded, transforms, into, true);
    const first = transforms.length === 1 ? transforms[0].first : undefined;
    if (form === FORM.same && first !== undefined) return fillEvenly(into, first, this.number());
    const inner = into.subarray(into.length - count);
    const range = this.#readPlain(form, inner);
    const isWhole = form === FORM.same || form === FORM.listed;
    if (transforms.length > 0)
      return decodeInKernel({ room: 0, decode: (_, values) => values.set(inner) }, transforms, into, isWhole);
    const [least, greatest] = range ?? rangeOf(into);
    return { least, greatest, isWhole };
  }

  /** Within a form, it is a scratch array that lasts until that form has been read. */
  sequence(count: number): Float64Array {
    const values = this.#arrayOf(count);
    this.fill(values);
    return values;
  }

  /** Passes over a sequence, without decoding it where its form tells its length. */
  skip(length: number): void {
    const { form, count } = this.#open(length);
    if (!this.#readCoded(form, count)) this.#readPlain(form, new Float64Array(count));
  }

  /** Whole numbers from `least` to `most`. */
  wholes(count: number, least: number, most: number): Float64Array {
    const values = this.#arrayOf(count);
    const found = this.fill(values);
    const isInRange = found.least >= least && found.greatest <= most;
    demand(count === 0 || (isInRange && (found.isWhole || areWhole(values))), "a count is out of range");
    return values;
  }

  #arrayOf(count: number): Float64Array {
    return this.#depth > 0 ? scratchFloats(count) : new Float64Array(count);
  }

  #open(length: number): Opening {
    if (this.#depth === 0) this.#forms = 0;
    const transforms: Transform[] = [];
    for (let count = length; ; ) {
      this.#forms++;
      demand(this.#depth + transforms.length < DEEPEST && this.#forms <= MOST_FORMS, "its forms nest too deeply");
      const form = this.numberWithin(0, FORM.packed);
      const transform = readTransform(form, this);
      if (!transform) return { transforms, form, count };
      transforms.push(transform);
      count -= transform.added;
      demand(count >= 0 && transforms.length <= MOST_TRANSFORMS, "its forms nest too deeply");
    }
  }

  #readCoded(form: number, count: number): KernelSequence | undefined {
    if (form === FORM.rice) return readRice(this, count);
    if (form === FORM.packed) return readPacked(this, count);
    return form === FORM.coded ? readAdaptive(this) : undefined;
  }

  #readPlain(form: number, into: Float64Array): Range | undefined {
    this.#depth++;
    const range = withScratch(() => READERS[form](this, into));
    this.#depth--;
    return range;
  }
}

/** The sums of one step, as the times of most recordings are. No writer lets them grow so large that adding would round. */
function fillEvenly(into: Float64Array, first: number, step: number): Decoded {
  for (let i = 0; i < into.length; i++) into[i] = first + step * i;
  const last = into[into.length - 1];
  return { least: Math.min(first, last), greatest: Math.max(first, last), isWhole: true };
}

function areWhole(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) {
    if (Math.floor(values[i]) !== values[i]) return false;
  }
  return true;
}

/** The values stay in the kernel's memory until they are final. `isWhole` is of the innermost sequence. */
function decodeInKernel(
  inner: KernelSequence,
  transforms: readonly Transform[],
  into: Float64Array,
  isWhole: boolean,
): Decoded {
  return runner.run(inner.room + 8 * (into.length + 2 * MARGIN + 2), (space) => {
    const values = floatsWithMargins(space, into.length);
    let start = transforms.reduce((sum, { added }) => sum + added, 0);
    inner.decode(space, values.subarray(start));
    for (let t = transforms.length - 1; t >= 0; t--) {
      start -= transforms[t].added;
      transforms[t].apply(space.kernel, start > 0 ? values.subarray(start) : values);
    }
    into.set(values);
    const range = space.floats(2);
    space.kernel.findRange(values, values.length, range);
    return {
      least: range[0],
      greatest: range[1],
      isWhole: isWhole && transforms.every(({ keepsWhole }) => keepsWhole),
    };
  });
}

export function decodeNumbers(bytes: Uint8Array, count: number): Float64Array {
  const reader = new NumberReader(bytes);
  const values = reader.sequence(count);
  reader.end();
  return values;
}

/** The forms that are neither transforms nor entropy codes. Those that know their range give it. */
const READERS: Readonly<Record<number, (reader: NumberReader, into: Float64Array) => Range | undefined>> = {
  [FORM.same]: readSame,
  [FORM.listed]: readListed,
  [FORM.doubles]: readDoubles,
  [FORM.split]: readSplit,
  [FORM.significant]: readSignificant,
  [FORM.binary]: readBinary,
  [FORM.runs]: readRuns,
  [FORM.ranks]: readRanks,
  [FORM.mixed]: readMixed,
  [FORM.polyline]: readPolyline,
  [FORM.exponential]: readExponential,
};

function readSame(reader: NumberReader, into: Float64Array): Range {
  into.fill(reader.number());
  return rangeOf(into.subarray(0, 1));
}

function readListed(reader: NumberReader, into: Float64Array): undefined {
  for (let i = 0; i < into.length; i++) into[i] = reader.number();
}

function readDoubles(reader: NumberReader, into: Float64Array): undefined {
  new Uint8Array(into.buffer, into.byteOffset, into.byteLength).set(reader.take(into.byteLength));
}

function readSplit(reader: NumberReader, into: Float64Array): undefined {
  const unit = 2 ** reader.numberWithin(0, 30);
  const highs = reader.sequence(into.length);
  reader.fill(into);
  for (let i = 0; i < into.length; i++) into[i] += highs[i] * unit;
}

function readSignificant(reader: NumberReader, into: Float64Array): undefined {
  const places = reader.numberWithin(0, MOST_PLACES);
  const digits = reader.numberWithin(1, MOST_DIGITS);
  reader.fill(into);
  const room = scratchFloats(Math.ceil(into.length / 8));
  const lacking = new Uint8Array(room.buffer, room.byteOffset, into.length);
  const counts = new Int32Array(digits);
  for (let i = 0; i < into.length; i++) {
    const n = digitsLacking(into[i], digits);
    lacking[i] = n;
    counts[n]++;
  }
  // The further digits of all values, by how many those are. `next` is where each kind goes on.
  const further = scratchFloats(into.length).fill(0, 0, counts[0]);
  const next = new Int32Array(digits);
  for (let k = 1; k < digits; k++) {
    next[k] = next[k - 1] + counts[k - 1];
    if (counts[k] > 0) reader.fill(further.subarray(next[k], next[k] + counts[k]));
  }
  const halves = new Int32Array(into.buffer, into.byteOffset, 2 * into.length);
  for (let i = 0; i < into.length; i++) {
    const k = lacking[i];
    const rest = further[next[k]++];
    const sign = 1 | (halves[2 * i + 1] >> 31);
    into[i] = (into[i] * powerOfTen(k) + sign * rest) / powerOfTen(places + k);
  }
}

function readBinary(reader: NumberReader, into: Float64Array): undefined {
  const uppers = reader.sequence(into.length);
  const lowers = reader.sequence(into.length);
  const halves = new Int32Array(into.buffer, into.byteOffset, 2 * into.length);
  for (let i = 0; i < into.length; i++) {
    const upper = uppers[i] | 0;
    halves[2 * i] = lowers[i];
    // Below 0, this is 2^31 - 1 - upper.
    halves[2 * i + 1] = upper ^ ((upper >> 31) >>> 1);
  }
}

function readRuns(reader: NumberReader, into: Float64Array): Range {
  const lengths = reader.wholes(reader.numberWithin(1, into.length), 1, into.length);
  const values = reader.sequence(lengths.length);
  let at = 0;
  for (let run = 0; run < lengths.length; run++) {
    const value = values[run];
    const stop = at + (lengths[run] | 0);
    demand(stop <= into.length, "its runs pass its end");
    for (; at < stop; at++) into[at] = value;
  }
  demand(at === into.length, "its runs do not reach its end");
  return rangeOf(values);
}

function readRanks(reader: NumberReader, into: Float64Array): undefined {
  const distinct = reader.sequence(reader.numberWithin(1, into.length));
  const ranks = reader.wholes(into.length, 0, distinct.length - 1);
  for (let i = 0; i < into.length; i++) into[i] = distinct[ranks[i] | 0];
}

function readMixed(reader: NumberReader, into: Float64Array): undefined {
  const marks = reader.wholes(into.length, 0, 1);
  let marked = 0;
  for (let i = 0; i < marks.length; i++) marked += marks[i];
  const suited = reader.sequence(into.length - marked);
  const others = reader.sequence(marked);
  let taken = 0;
  for (let i = 0; i < into.length; i++) {
    const isOther = marks[i] === 1;
    into[i] = isOther ? others[taken] : suited[i - taken];
    if (isOther) taken++;
  }
}

function readPolyline(reader: NumberReader, into: Float64Array): undefined {
  const places = reader.numberWithin(-MOST_PLACES, MOST_PLACES);
  const step = reader.number();
  const vertices = reader.numberWithin(1, into.length);
  const rows = rowsOf(reader.sequence(vertices - 1), into.length);
  drawPolyline({ rows, values: reader.sequence(vertices) }, step, into);
  for (let i = 0; i < into.length; i++) into[i] = fromPlaces(Math.floor(into[i] + 0.5), places);
}

function readExponential(reader: NumberReader, into: Float64Array): undefined {
  const digits = reader.numberWithin(1, MOST_DIGITS);
  reader.fill(into);
  let logarithm = Number.NaN;
  let value = Number.NaN;
  for (let i = 0; i < into.length; i++) {
    if (into[i] !== logarithm) value = exponentialOf(into[i], digits);
    logarithm = into[i];
    into[i] = value;
  }
}
