// Values within a limit: on a grid, as a polyline or exactly, whichever is shortest.
import type { ChannelKind } from "@mrpyca/series";
import { errorOfResidual, residualLimit, residualOf } from "@mrpyca/series/internal";
import { bytesOf, shortest } from "./bytes.js";
import { decodeNumbers } from "./decode-numbers.js";
import { encodeNumbers, withMissing } from "./encode-numbers.js";
import { encodeWholes } from "./encode-wholes.js";
import { encodePolyline, fitPolyline } from "./fit-polyline.js";
import { FORM, MOST_DIGITS, toPlaces } from "./forms.js";
import { heldPoints, stepsOnGrid, type Targets, targetsOf, widestStep } from "./grid.js";
import { ranksIn } from "./repeats.js";

/** Where a grid takes more bits a row than this, the values are noise at this limit, and no polyline is shorter. */
const NOISY_BITS = 2;
/** A polyline's steps, as shares of the widest. The others are tried if the first did this well against the best so far. */
const STEP_SHARES = [1 / 2, 1, 1 / 4];
const PROMISING = 0.92;
/** A polyline is first tried on the rows that take about this much on a grid. */
const SAMPLE_BYTES = 250;
/** Holding points pays only for a signal that takes under this many bits a row, or changes in under this share of its rows. */
const SLOW_BITS = 0.8;
const SLOW_CHANGES = 0.05;
/** In a small batch, it must then spare this factor of the changes. */
const HELD_GAIN = 1.5;
/** A signal with this few values may be shorter as it is. */
const FEW_VALUES = 64;
/** The digits of a value on a log scale use up this share of its limit. */
const DIGITS_SHARE = 0.02;

/** The format lets an exponential be off by 2^-48 of itself. This leaves as much again for our own rounding. */
const EXPONENTIAL_MARGIN = 2 ** -47;

type NearEncoder = (values: Float64Array, limit: number, holds: boolean) => Uint8Array | undefined;

/** The result is decoded and checked, so the limit holds whatever rounding did. */
export function encodeWithin(values: Float64Array, limit: number, kind: ChannelKind): Uint8Array {
  if (limit === 0) return encodeNumbers(values);
  return withMissing(values, (present) => {
    const near = encodeOnScale(present, limit, kind, encodeNear);
    if (!near || !isWithin(present, decodeNumbers(near, present.length), limit, kind)) return encodeNumbers(present);
    return ranksIn(present, FEW_VALUES) ? shortest(encodeNumbers(present), near) : near;
  });
}

/**
 * Values on a grid that depends on the limit alone. So those of many small batches are short when stored together, exactly.
 * `before` are those that came just before, as they are stored.
 */
export function snapWithin(
  values: Float64Array,
  limit: number,
  kind: ChannelKind,
  before: Float64Array = new Float64Array(0),
): Float64Array {
  if (limit === 0) return values;
  const earlier = kind.log ? before.map(Math.log) : before;
  const snap: NearEncoder = (own, room) => encodeSnapped(own, room, earlier);
  const bytes = withMissing(values, (present) => encodeOnScale(present, limit, kind, snap) ?? encodeNumbers(present));
  const snapped = decodeNumbers(bytes, values.length);
  return isWithin(values, snapped, limit, kind) ? snapped : values;
}

function isWithin(values: Float64Array, rebuilt: Float64Array, limit: number, kind: ChannelKind): boolean {
  for (let i = 0; i < values.length; i++) {
    if (!isNear(values[i], rebuilt[i], limit, kind)) return false;
  }
  return true;
}

/** A missing value is near only to another. */
export function isNear(value: number, rebuilt: number, limit: number, kind: ChannelKind): boolean {
  if (Number.isNaN(value)) return Number.isNaN(rebuilt);
  return kind.log
    ? errorOfResidual(kind, Math.abs(residualOf(kind, value, rebuilt))) <= limit
    : Math.abs(value - rebuilt) <= limit;
}

function encodeOnScale(
  values: Float64Array,
  limit: number,
  kind: ChannelKind,
  encode: NearEncoder,
): Uint8Array | undefined {
  if (!kind.log) return encode(values, limit, kind.hold);
  const room = residualLimit(kind, limit);
  const digits = Math.max(1, Math.ceil(Math.log10(5 / (DIGITS_SHARE * room))));
  const logarithms = digits <= MOST_DIGITS && encode(values.map(Math.log), (1 - 2 * DIGITS_SHARE) * room, kind.hold);
  if (!logarithms || !roundAlike(decodeNumbers(logarithms, values.length), digits)) return undefined;
  return bytesOf([FORM.exponential, digits], logarithms);
}

/** Whether every library's exponential gives the same digits: no value is near the middle between two roundings. */
function roundAlike(logarithms: Float64Array, digits: number): boolean {
  for (let i = 0; i < logarithms.length; i++) {
    if (logarithms[i] === logarithms[i - 1]) continue;
    const scaled = toPlaces(Math.exp(logarithms[i]), digits - 1 - Math.floor(logarithms[i] * Math.LOG10E));
    if (!(Math.abs((scaled % 1) - 0.5) > EXPONENTIAL_MARGIN * scaled)) return false;
  }
  return true;
}

/** A value that holds is never drawn as a slope. */
function encodeNear(values: Float64Array, limit: number, holds: boolean): Uint8Array | undefined {
  const targets = targetsOf(values, limit);
  if (!targets) return undefined;
  const step = widestStep(targets);
  if (step === 1) return encodeNumbers(values);
  let best = encodeOnGrid(targets, 0);
  const bitsPerRow = (): number => (8 * best.length) / values.length;
  if (bitsPerRow() > NOISY_BITS) return best;
  // Where few points of the grid are in use, it matters where they lie.
  best = shortest(best, encodeOnGrid(targets, Math.floor(step / 2)));
  if (bitsPerRow() < SLOW_BITS) best = shortest(best, encodePoints(heldPoints(targets), targets));
  if (holds || !polylineMayPay(targets, bitsPerRow())) return best;
  for (const share of STEP_SHARES) {
    const bytes = encodeAsPolyline(targets, share, bitsPerRow());
    const isPromising = bytes !== undefined && bytes.length < PROMISING * best.length;
    best = shortest(best, bytes);
    if (share === STEP_SHARES[0] && !isPromising) break;
  }
  return best;
}

function encodeAsPolyline(targets: Targets, share: number, bitsPerRow: number): Uint8Array | undefined {
  const polyline = fitPolyline(targets, { step: Math.max(1, Math.floor(share * widestStep(targets))), bitsPerRow });
  return polyline && encodePolyline(polyline);
}

/** The search is by far the slowest part, so it is first tried on some rows from the middle. */
function polylineMayPay(targets: Targets, bitsPerRow: number): boolean {
  const count = Math.ceil((8 * SAMPLE_BYTES) / bitsPerRow);
  const start = (targets.centres.length - count) >> 1;
  if (start < count) return true;
  const sample = { ...targets, centres: targets.centres.subarray(start, start + count) };
  const bytes = encodeAsPolyline(sample, STEP_SHARES[0], bitsPerRow);
  return bytes !== undefined && bytes.length < encodeOnGrid(sample, 0).length;
}

function encodeSnapped(values: Float64Array, limit: number, before: Float64Array): Uint8Array | undefined {
  const targets = targetsOf(values, limit);
  if (!targets) return undefined;
  const step = widestStep(targets);
  const plain = stepsOnGrid(targets, 0, step).map((steps) => steps * step + 0);
  const last = Math.round(toPlaces(before.at(-1) ?? Number.NaN, targets.places));
  const isSlow = step > 1 && changesIn(before, before[0]) < SLOW_CHANGES * (before.length + values.length);
  const held = isSlow ? heldPoints(targets, last) : plain;
  const points = HELD_GAIN * changesIn(held, last) <= changesIn(plain, last) ? held : plain;
  return bytesOf([FORM.decimal, targets.places, 1], encodeWholes(points));
}

function changesIn(values: Float64Array, before: number): number {
  return values.reduce((count, value, i) => count + Number(!Object.is(value, i > 0 ? values[i - 1] : before)), 0);
}

function encodePoints(points: Float64Array, { places }: Targets): Uint8Array {
  return bytesOf([FORM.decimal, places, 1], encodeNumbers(points));
}

function encodeOnGrid(targets: Targets, origin: number): Uint8Array {
  const step = widestStep(targets);
  return bytesOf(
    [FORM.decimal, targets.places, 1, FORM.scaled, origin, step],
    encodeNumbers(stepsOnGrid(targets, origin, step)),
  );
}
