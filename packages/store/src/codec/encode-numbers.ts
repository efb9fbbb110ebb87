// Any doubles, exactly, in the shortest of the forms that look promising.

import { withScratch } from "@mrpyca/runtime";
import { bytesOf, shortest } from "./bytes.js";
import { type Shape, shapeOf, splitDigits, wholesOf } from "./decimals.js";
import { encodeWholes } from "./encode-wholes.js";
import { prefersRuns } from "./entropy-code.js";
import { FORM, LARGEST_WHOLE } from "./forms.js";
import { fillGrid, ranksIn, runsIn } from "./repeats.js";

/** Runs are tried where they, and ranks where the distinct values, are at most this share of the values. */
const RUN_SHARE = 0.75;
const RANK_SHARE = 0.6;
/** Where there are so many values, and their runs are so long on average, nothing else is tried. */
const SURE_RUNS = { values: 2 ** 14, length: 64 };
/** Ranks are not tried where the distinct values fill this share of an even grid. */
const DENSE_SHARE = 0.4;
/** The first eighth of the values speaks for all if it has so many, and so many distinct ones. */
const GLANCE = { values: 256, distinct: 16 };
/** The values that a form does not suit get a form of their own, this many times over. */
const MOST_ATTEMPTS = 3;
/** Up to this many doubles may be shorter as they are. */
const MOST_PLAIN = 16;

type Encoder = (values: Float64Array) => Uint8Array;

export function encodeNumbers(values: Float64Array): Uint8Array {
  return withScratch(() => withMissing(values, encodePresent));
}

/** `encode` gets the values that are not missing, if there are any. */
export function withMissing(values: Float64Array, encode: Encoder): Uint8Array {
  if (values.length === 0) return encodeWholes(values);
  if (!values.includes(Number.NaN)) return encode(values);
  const { marks, suited, others } = partBy(values, values);
  const missing = bytesOf([FORM.runs, 1], bytesOf([FORM.same, others.length]), asDoubles(Float64Array.of(Number.NaN)));
  return suited.length === 0 ? missing : bytesOf([FORM.mixed], encodeWholes(marks), encode(suited), missing);
}

/** Any doubles, infinite ones too, as runs of their bits. It suits a few distinct values. */
export function encodeRuns(values: Float64Array): Uint8Array {
  const runs = runsIn(values, values.length - 1);
  if (!runs) return encodeBinary(values);
  return bytesOf([FORM.runs, runs.values.length], encodeWholes(runs.lengths), encodeBinary(runs.values));
}

function encodePresent(values: Float64Array): Uint8Array {
  const runs = runsIn(values, Math.min(RUN_SHARE * values.length, values.length - 1));
  const asRuns =
    runs && bytesOf([FORM.runs, runs.values.length], encodeWholes(runs.lengths), encodeVaried(runs.values));
  const isLong = runs && values.length >= Math.max(SURE_RUNS.values, SURE_RUNS.length * runs.values.length);
  if (asRuns && isLong && runs.values.length > 1) return asRuns;
  const varied = encodeVaried(values);
  return asRuns && prefersRuns(asRuns.length, varied.length, values.length) ? asRuns : shortest(varied, asRuns);
}

function encodeVaried(values: Float64Array): Uint8Array {
  const digits = digitsOf(values);
  const direct = encodeDigits(values, MOST_ATTEMPTS, digits);
  const isPlainDecimal = digits !== undefined && digits.shape.digits === undefined;
  if ((isPlainDecimal && fillGrid(digits.leading, RANK_SHARE)) || startsDense(values)) return direct;
  const ranked = ranksIn(values, RANK_SHARE * values.length);
  if (!ranked || areDense(ranked.distinct)) return direct;
  const { distinct, ranks } = ranked;
  return shortest(direct, bytesOf([FORM.ranks, distinct.length], encodeDigits(distinct, 1), encodeWholes(ranks)));
}

/** Ranking takes long, and the first values mostly show already that it would gain nothing. */
function startsDense(values: Float64Array): boolean {
  const first = values.subarray(0, values.length >> 3);
  const distinct = first.length >= GLANCE.values ? ranksIn(first, first.length)?.distinct : undefined;
  return distinct !== undefined && distinct.length >= GLANCE.distinct && areDense(distinct);
}

function areDense(distinct: Float64Array): boolean {
  let leastStep = Number.POSITIVE_INFINITY;
  for (let i = 1; i < distinct.length; i++) leastStep = Math.min(leastStep, distinct[i] - distinct[i - 1]);
  const isOnGrid = (value: number): boolean => {
    const steps = (value - distinct[0]) / leastStep;
    return Math.abs(steps - Math.round(steps)) < 0.01;
  };
  return (
    distinct.length * leastStep > DENSE_SHARE * (distinct[distinct.length - 1] - distinct[0]) &&
    distinct.every(isOnGrid)
  );
}

/** Values as decimals. `leading` is NaN for one that does not have the shape. */
interface Digits {
  readonly shape: Shape;
  readonly leading: Float64Array;
  readonly further: readonly number[][];
}

function digitsOf(values: Float64Array): Digits | undefined {
  const shape = shapeOf(values);
  if (!shape) return undefined;
  const { places, digits } = shape;
  if (digits === undefined) return { shape, leading: wholesOf(values, places), further: [] };
  return { shape, ...splitDigits(values, places, digits) };
}

function encodeDigits(
  values: Float64Array,
  attempts: number,
  digits = attempts > 0 ? digitsOf(values) : undefined,
): Uint8Array {
  const plain = values.length <= MOST_PLAIN ? asDoubles(values) : undefined;
  const decimal = digits && encodeDecimal(values, digits, attempts);
  return shortest(decimal ?? encodeTicks(values) ?? encodeBinary(values), plain);
}

function encodeDecimal(
  values: Float64Array,
  { shape, leading, further }: Digits,
  attempts: number,
): Uint8Array | undefined {
  const { places, digits } = shape;
  const encodeSuited: Encoder = (wholes) => {
    const coded = encodeWholes(wholes);
    if (digits === undefined) return places === 0 ? coded : bytesOf([FORM.decimal, places, 1], coded);
    return bytesOf(
      [FORM.significant, places, digits],
      coded,
      ...further.map((list) => encodeWholes(Float64Array.from(list))),
    );
  };
  if (!leading.includes(Number.NaN)) return encodeSuited(leading);
  const { marks, suited, others } = partBy(leading, values);
  if (suited.length === 0) return undefined;
  return bytesOf([FORM.mixed], encodeWholes(marks), encodeSuited(suited), encodeDigits(others, attempts - 1));
}

/** The results that are not NaN, the values of those that are, and a 1 for each of the latter. */
function partBy(results: Float64Array, values: Float64Array): Record<"marks" | "suited" | "others", Float64Array> {
  const marks = new Float64Array(values.length);
  const suited = new Float64Array(values.length);
  const others = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(results[i])) {
      marks[i] = 1;
      others[i - count] = values[i];
    } else {
      suited[count++] = results[i];
    }
  }
  return { marks, suited: suited.subarray(0, count), others: others.subarray(0, values.length - count) };
}

/** Times that were made by dividing the row by a rate. Undefined for any other values. */
function encodeTicks(values: Float64Array): Uint8Array | undefined {
  const rate = Math.round(1 / (values[1] - values[0]));
  const tickOf = (value: number): number => Math.round(value * rate) + 0;
  const isTick = (value: number): boolean =>
    Math.abs(tickOf(value)) <= LARGEST_WHOLE && Object.is(tickOf(value) / rate, value);
  if (!(rate > 1 && rate <= LARGEST_WHOLE && values.every(isTick))) return undefined;
  return bytesOf([FORM.decimal, 0, rate], encodeWholes(values.map(tickOf)));
}

/** The upper half of a double rises with its size, and so can be predicted. */
function encodeBinary(values: Float64Array): Uint8Array {
  const halves = new Uint32Array(values.buffer, values.byteOffset, 2 * values.length);
  const uppers = new Float64Array(values.length);
  const lowers = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const upper = halves[2 * i + 1];
    uppers[i] = upper < 2 ** 31 ? upper : 2 ** 31 - 1 - upper;
    lowers[i] = halves[2 * i];
  }
  return shortest(asDoubles(values), bytesOf([FORM.binary], encodeWholes(uppers), encodeWholes(lowers)));
}

function asDoubles(values: Float64Array): Uint8Array {
  return bytesOf([FORM.doubles], new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
}
