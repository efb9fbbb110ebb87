// Values within a limit: on a grid, as a polyline or exactly, whichever is shortest.
import type { ChannelKind } from "@mrpyca/series";
import { errorOfResidual, residualLimit, residualOf } from "@mrpyca/series/internal";
import { bytesOf, shortest } from "./bytes.js";
import { decodeNumbers } from "./decode-numbers.js";
import { encodeNumbers, withMissing } from "./encode-numbers.js";
import { encodeWholes } from "./encode-wholes.js";
import { encodePolyline, fitPolyline } from "./fit-polyline.js";
import { FORM, MOST_DIGITS } from "./forms.js";
import { stepsOnGrid, type Targets, targetsOf, widestStep } from "./grid.js";
import { ranksIn } from "./repeats.js";

/** Where a grid takes more bits a row than this, the values are noise at this limit, and no polyline is shorter. */
const NOISY_BITS = 2;
/** A polyline's steps, as shares of the widest. Each is tried if the one before did this well against the best so far. */
const STEP_SHARES = [1 / 2, 1, 1 / 4];
const PROMISING = 1.1;
/** A signal with this few values may be shorter as it is. */
const FEW_VALUES = 64;
/** The digits of a value on a log scale use up this share of its limit. */
const DIGITS_SHARE = 0.02;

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

/** Values on a grid that depends on the limit alone. So those of many small batches are short when stored together, exactly. */
export function snapWithin(values: Float64Array, limit: number, kind: ChannelKind): Float64Array {
  if (limit === 0) return values;
  const bytes = withMissing(
    values,
    (present) => encodeOnScale(present, limit, kind, encodeOnPlainGrid) ?? encodeNumbers(present),
  );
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
  return logarithms ? bytesOf([FORM.exponential, digits], logarithms) : undefined;
}

/** A value that holds is never drawn as a slope. */
function encodeNear(values: Float64Array, limit: number, holds: boolean): Uint8Array | undefined {
  const targets = targetsOf(values, limit);
  if (!targets) return undefined;
  if (widestStep(targets) === 1) return encodeNumbers(values);
  let best = encodeOnGrid(targets, 0);
  const bitsPerRow = (): number => (8 * best.length) / values.length;
  if (bitsPerRow() > NOISY_BITS) return best;
  // Where few points of the grid are in use, it matters where they lie.
  best = shortest(best, encodeOnGrid(targets, Math.floor(widestStep(targets) / 2)));
  for (const share of holds ? [] : STEP_SHARES) {
    const step = Math.max(1, Math.floor(share * widestStep(targets)));
    const polyline = fitPolyline(targets, { step, bitsPerRow: bitsPerRow() });
    const bytes = polyline && encodePolyline(polyline);
    if (share === STEP_SHARES[0] && !(bytes && bytes.length < PROMISING * best.length)) break;
    best = shortest(best, bytes);
  }
  return best;
}

function encodeOnPlainGrid(values: Float64Array, limit: number): Uint8Array | undefined {
  const targets = targetsOf(values, limit);
  return targets && encodeOnGrid(targets, 0);
}

function encodeOnGrid(targets: Targets, origin: number): Uint8Array {
  const step = widestStep(targets);
  return bytesOf(
    [FORM.decimal, targets.places, 1, FORM.scaled, origin, step],
    encodeWholes(stepsOnGrid(targets, origin, step)),
  );
}
