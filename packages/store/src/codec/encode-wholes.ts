// Whole numbers, in the shortest of the forms that look promising.
import { scratchFloats, withScratch } from "@mrpyca/runtime";
import { rangeOf } from "@mrpyca/series/internal";
import { bytesOf, shortest } from "./bytes.js";
import { encodeEntropy } from "./entropy-code.js";
import { FORM } from "./forms.js";
import { AS_UNSIGNED, LARGEST_CODED, NO_PREDICTION } from "./predicted.js";
import { runsIn } from "./repeats.js";

/** Up to this many numbers may be shorter as a list. */
const MOST_LISTED = 32;
/** Runs are tried where they are this long on average. Shorter ones cost the coder next to nothing. */
const LONG_RUN = 24;
/** Values whose steps are smaller than their spread by this factor are only tried as steps. */
const SMOOTH = 2;

/** Each must be within `LARGEST_WHOLE`. */
export function encodeWholes(values: Float64Array): Uint8Array {
  return withScratch(() => encodeInAnyForm(values));
}

function encodeInAnyForm(values: Float64Array): Uint8Array {
  const [least, greatest] = rangeOf(values);
  if (values.length === 0) return bytesOf([FORM.listed]);
  if (least === greatest) return bytesOf([FORM.same, least]);
  const { steps, meanStep, meanDistance } = stepsOf(values);
  const runs = runsIn(values, values.length / LONG_RUN);
  return shortest(
    bytesOf([FORM.sums, values[0]], encodeUnrelated(steps, true)),
    meanStep * SMOOTH > meanDistance ? encodeUnrelated(values, false, [least, greatest]) : undefined,
    runs && bytesOf([FORM.runs, runs.values.length], encodeWholes(runs.lengths), encodeWholes(runs.values)),
    values.length <= MOST_LISTED ? bytesOf([FORM.listed, ...values]) : undefined,
  );
}

/** The same for numbers that are known not to follow from those before them, which spares trying. */
export function encodeScattered(values: Float64Array): Uint8Array {
  const [least, greatest] = rangeOf(values);
  if (values.length <= MOST_LISTED || least === greatest || greatest - least >= LARGEST_CODED)
    return encodeWholes(values);
  const middle = middleOf(values);
  const isLopsided = 4 * (middle - least) < greatest - middle;
  const centre = isLopsided ? least : middle;
  return bytesOf(
    [FORM.scaled, centre, 1],
    encodeEntropy(scaled(values, centre, 1), isLopsided ? AS_UNSIGNED : NO_PREDICTION),
  );
}

/** The differences, their mean size, and the mean distance of the values from their own mean. */
function stepsOf(values: Float64Array): { steps: Float64Array; meanStep: number; meanDistance: number } {
  const count = values.length;
  const steps = scratchFloats(count - 1);
  let sum = values[0];
  let travelled = 0;
  for (let i = 1; i < count; i++) {
    steps[i - 1] = values[i] - values[i - 1];
    travelled += Math.abs(steps[i - 1]);
    sum += values[i];
  }
  const mean = sum / count;
  let distance = 0;
  for (let i = 0; i < count; i++) distance += Math.abs(values[i] - mean);
  return { steps, meanStep: travelled / count, meanDistance: distance / count };
}

/** Without taking differences: about a centre, less any common factor, and in two parts if they are too large to code. */
function encodeUnrelated(values: Float64Array, areSteps: boolean, [least, greatest] = rangeOf(values)): Uint8Array {
  if (least === greatest) return bytesOf([FORM.same, least]);
  const middle = middleOf(values);
  const isLopsided = !areSteps && 4 * (middle - least) < greatest - middle;
  const factor = commonFactor(values, least);
  const isWide = (greatest - least) / factor >= LARGEST_CODED;
  const around = (centre: number, code: (rest: Float64Array) => Uint8Array): Uint8Array =>
    centre === 0 && factor === 1
      ? code(values)
      : bytesOf([FORM.scaled, centre, factor], code(scaled(values, centre, factor)));

  if (isWide) return around(middle, encodeSplit);
  // The steps of a signal that wanders have no centre but 0, whatever the middle of a few of them says.
  const wanders = areSteps && least % factor === 0 && 4 * Math.abs(middle) < Math.min(-least, greatest);
  return shortest(
    around(wanders ? 0 : middle, encodeEntropy),
    isLopsided ? around(least, (rest) => encodeEntropy(rest, AS_UNSIGNED)) : undefined,
    values.length <= MOST_LISTED ? bytesOf([FORM.listed, ...values]) : undefined,
  );
}

/** The low part is either noise below the usual size, or all of a usual value where only a few are large. */
function encodeSplit(values: Float64Array): Uint8Array {
  const [least, greatest] = rangeOf(values);
  const mostBits = Math.log2(LARGEST_CODED) - 1;
  const usual = middleOf(values.map(Math.abs));
  const excessBits = Math.ceil(Math.log2((greatest - least) / LARGEST_CODED)) + 1;
  const fewAreLarge = usual < 2 ** (excessBits + 2);
  const bits = fewAreLarge ? mostBits : Math.min(mostBits, excessBits);
  const unit = 2 ** bits;
  const highs = new Float64Array(values.length);
  const lows = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    highs[i] = fewAreLarge ? Math.round(values[i] / unit) : Math.floor(values[i] / unit);
    lows[i] = values[i] - highs[i] * unit;
  }
  const lowPart = fewAreLarge ? encodeUnrelated(lows, true) : encodeEntropy(lows, AS_UNSIGNED);
  return bytesOf([FORM.split, bits], encodeUnrelated(highs, true), lowPart);
}

const SAMPLED = 63;

/** The median of a sample. */
function middleOf(values: Float64Array): number {
  const sample = scratchFloats(Math.min(SAMPLED, values.length));
  for (let i = 0; i < sample.length; i++) sample[i] = values[Math.floor((i * values.length) / sample.length)];
  return sample.sort()[sample.length >> 1];
}

function commonFactor(values: Float64Array, least: number): number {
  let factor = 0;
  for (let i = 0; i < values.length && factor !== 1; i++) {
    let other = values[i] - least;
    // A quotient is much quicker than a remainder, and nearly always settles it.
    if (factor > 0 && Math.round(other / factor) * factor === other) continue;
    while (other > 0) [factor, other] = [other, factor % other];
  }
  return factor;
}

function scaled(values: Float64Array, centre: number, factor: number): Float64Array {
  const rest = scratchFloats(values.length);
  for (let i = 0; i < rest.length; i++) rest[i] = (values[i] - centre) / factor;
  return rest;
}
