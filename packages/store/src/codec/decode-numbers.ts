// Reads a sequence in any form. Its length is always known beforehand, so no size in the bytes decides what is allocated.
import { ByteReader, demand } from "./bytes.js";
import { digitsLacking, exponentialOf, FORM, fromPlaces, MOST_DIGITS, MOST_PLACES, powerOfTen } from "./forms.js";
import { drawPolyline, rowsOf } from "./polyline.js";
import { decodeCoded, readCoded } from "./residuals.js";

/** No writer comes near these. They bound the work that a few bytes can ask for. */
const DEEPEST = 24;
const MOST_FORMS = 1000;

export class NumberReader extends ByteReader {
  #depth = 0;
  #forms = 0;

  fill(into: Float64Array): Float64Array {
    this.#forms = this.#depth === 0 ? 0 : this.#forms + 1;
    demand(this.#depth < DEEPEST && this.#forms < MOST_FORMS, "its forms nest too deeply");
    this.#depth++;
    READERS[this.numberWithin(0, READERS.length - 1)](this, into);
    this.#depth--;
    return into;
  }

  sequence(count: number): Float64Array {
    return this.fill(new Float64Array(count));
  }

  /** Passes over a sequence, without decoding it where its form tells its length. */
  skip(count: number): void {
    let form = this.numberWithin(0, READERS.length - 1);
    while (form === FORM.scaled) {
      this.number();
      this.number();
      form = this.numberWithin(0, READERS.length - 1);
    }
    if (form === FORM.coded) readCoded(this);
    else READERS[form](this, new Float64Array(count));
  }

  /** Whole numbers from `least` to `most`. */
  wholes(count: number, least: number, most: number): Float64Array {
    const values = this.sequence(count);
    for (let i = 0; i < count; i++) {
      demand(values[i] >= least && values[i] <= most && Math.floor(values[i]) === values[i], "a count is out of range");
    }
    return values;
  }
}

export function decodeNumbers(bytes: Uint8Array, count: number): Float64Array {
  const reader = new NumberReader(bytes);
  const values = reader.sequence(count);
  reader.end();
  return values;
}

/** In the order of `FORM`. */
const READERS: readonly ((reader: NumberReader, into: Float64Array) => void)[] = [
  readSame,
  readListed,
  readDoubles,
  decodeCoded,
  readScaled,
  readSums,
  readSplit,
  readDecimal,
  readSignificant,
  readBinary,
  readRuns,
  readRanks,
  readMixed,
  readPolyline,
  readExponential,
];

function readSame(reader: NumberReader, into: Float64Array): void {
  into.fill(reader.number());
}

function readListed(reader: NumberReader, into: Float64Array): void {
  for (let i = 0; i < into.length; i++) into[i] = reader.number();
}

function readDoubles(reader: NumberReader, into: Float64Array): void {
  new Uint8Array(into.buffer, into.byteOffset, into.byteLength).set(reader.take(into.byteLength));
}

function readScaled(reader: NumberReader, into: Float64Array): void {
  const centre = reader.number();
  const factor = reader.number();
  reader.fill(into);
  for (let i = 0; i < into.length; i++) into[i] = centre + factor * into[i];
}

function readSums(reader: NumberReader, into: Float64Array): void {
  let sum = reader.number();
  reader.fill(into.subarray(1));
  into[0] = sum;
  for (let i = 1; i < into.length; i++) {
    sum += into[i];
    into[i] = sum;
  }
}

function readSplit(reader: NumberReader, into: Float64Array): void {
  const unit = 2 ** reader.numberWithin(0, 30);
  const highs = reader.sequence(into.length);
  reader.fill(into);
  for (let i = 0; i < into.length; i++) into[i] += highs[i] * unit;
}

function readDecimal(reader: NumberReader, into: Float64Array): void {
  const places = reader.numberWithin(-MOST_PLACES, MOST_PLACES);
  const rate = reader.numberWithin(1, Number.MAX_SAFE_INTEGER);
  reader.fill(into);
  for (let i = 0; i < into.length; i++) into[i] = fromPlaces(into[i], places);
  if (rate > 1) for (let i = 0; i < into.length; i++) into[i] /= rate;
}

function readSignificant(reader: NumberReader, into: Float64Array): void {
  const places = reader.numberWithin(0, MOST_PLACES);
  const digits = reader.numberWithin(1, MOST_DIGITS);
  reader.fill(into);
  const lacking = new Uint8Array(into.length);
  const counts = new Uint32Array(digits);
  for (let i = 0; i < into.length; i++) {
    lacking[i] = digitsLacking(into[i], digits);
    counts[lacking[i]]++;
  }
  const further = Array.from(counts, (count, n) =>
    n > 0 && count > 0 ? reader.sequence(count) : new Float64Array(count),
  );
  counts.fill(0);
  for (let i = 0; i < into.length; i++) {
    const n = lacking[i];
    into[i] = (into[i] * powerOfTen(n) + Math.sign(into[i]) * further[n][counts[n]++]) / powerOfTen(places + n);
  }
}

function readBinary(reader: NumberReader, into: Float64Array): void {
  const uppers = reader.sequence(into.length);
  const lowers = reader.sequence(into.length);
  const halves = new Uint32Array(into.buffer, into.byteOffset, 2 * into.length);
  for (let i = 0; i < into.length; i++) {
    halves[2 * i] = lowers[i];
    halves[2 * i + 1] = uppers[i] < 0 ? 2 ** 31 - 1 - uppers[i] : uppers[i];
  }
}

function readRuns(reader: NumberReader, into: Float64Array): void {
  const lengths = reader.wholes(reader.numberWithin(1, into.length), 1, into.length);
  const values = reader.sequence(lengths.length);
  let at = 0;
  for (let run = 0; run < lengths.length; run++) {
    const stop = at + lengths[run];
    demand(stop <= into.length, "its runs pass its end");
    for (; at < stop; at++) into[at] = values[run];
  }
  demand(at === into.length, "its runs do not reach its end");
}

function readRanks(reader: NumberReader, into: Float64Array): void {
  const distinct = reader.sequence(reader.numberWithin(1, into.length));
  const ranks = reader.wholes(into.length, 0, distinct.length - 1);
  for (let i = 0; i < into.length; i++) into[i] = distinct[ranks[i]];
}

function readMixed(reader: NumberReader, into: Float64Array): void {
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

function readPolyline(reader: NumberReader, into: Float64Array): void {
  const places = reader.numberWithin(-MOST_PLACES, MOST_PLACES);
  const step = reader.number();
  const vertices = reader.numberWithin(1, into.length);
  const rows = rowsOf(reader.sequence(vertices - 1), into.length);
  drawPolyline({ rows, values: reader.sequence(vertices) }, step, into);
  for (let i = 0; i < into.length; i++) into[i] = fromPlaces(Math.floor(into[i] + 0.5), places);
}

function readExponential(reader: NumberReader, into: Float64Array): void {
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
