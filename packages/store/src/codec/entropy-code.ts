// Chooses between the two entropy codes, for each sequence: the quick one, unless the other is much shorter.
import { encodeAdaptive } from "./adaptive.js";
import { shortest } from "./bytes.js";
import { NO_PREDICTION, type Predictor } from "./predicted.js";
import { fitPredictor } from "./prediction.js";
import { encodeRice } from "./rice.js";

/** Too few values to fit weights to. */
const LEAST_PREDICTED = 100;
/** Fewer values than this take no time in either code. */
const LEAST_QUICK = 512;
/** The adaptive code is taken where it saves this share. */
const WORTH_WAITING = 0.08;
/** It is tried where the Rice code takes under this many bits a value, or where the entropy promises that saving. */
const FEW_BITS = 3;
/** What a weight is taken to cost beyond its bytes, in bits for each value, since it slows decoding. */
const QUICK_WEIGHT_BITS = 0.01;

let isRiceAllowed = true;

/** Runs `work` with the adaptive code alone, which is all that version 2 has. */
export function withoutRice<Result>(work: () => Result): Result {
  const before = isRiceAllowed;
  isRiceAllowed = false;
  try {
    return work();
  } finally {
    isRiceAllowed = before;
  }
}

/** Whole numbers within `LARGEST_CODED` of 0. Without a `predictor`, one is fitted to them. */
export function encodeEntropy(values: Float64Array, predictor?: Predictor): Uint8Array {
  const count = values.length;
  const fit = predictor || count < LEAST_PREDICTED ? undefined : fitPredictor(values);
  const candidates = (bitsPerWeight: number): Predictor[] => {
    const fitted = fit?.(bitsPerWeight);
    return [predictor ?? NO_PREDICTION, ...(fitted ? [fitted] : [])];
  };
  const adaptive = (): Uint8Array => {
    const [first, ...others] = candidates(0).map((each) => encodeAdaptive(values, each));
    return shortest(first, ...others);
  };
  if (!isRiceAllowed || count < LEAST_QUICK) return adaptive();

  const { bytes, entropyBytes } = encodeRice(values, candidates(QUICK_WEIGHT_BITS * count));
  const goal = (1 - WORTH_WAITING) * bytes.length;
  if (8 * bytes.length >= FEW_BITS * count && entropyBytes >= goal) return bytes;
  const slow = adaptive();
  return slow.length < goal ? slow : bytes;
}
