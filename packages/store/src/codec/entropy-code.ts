// Chooses the code of each sequence: a quick one, unless the adaptive one is much shorter.

import { encodeAdaptive } from "./adaptive.js";
import { shortest } from "./bytes.js";
import { encodePacked } from "./packed.js";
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
/** No quick code takes under this many bits a value. Runs may then be this share longer, since they decode several times as fast. */
const ADAPTIVE_BITS = 1.25;
const WORTH_RUNS = 0.25;
/** What a weight is taken to cost beyond its bytes, in bits for each value, since it slows decoding. */
const QUICK_WEIGHT_BITS = 0.01;

/** What holds for all the sequences of a tile, however deep they lie in its forms. */
export interface Coding {
  /** Version 2 has only the adaptive code. */
  readonly hasQuickCodes: boolean;
  /** About what a row of the column takes, if it is to be quick to read. A saving is then held against that. */
  readonly rowBits: number;
}

let coding: Coding = { hasQuickCodes: true, rowBits: 0 };

export function withCoding<Result>(changes: Partial<Coding>, work: () => Result): Result {
  const before = coding;
  coding = { ...coding, ...changes };
  try {
    return work();
  } finally {
    coding = before;
  }
}

/** Whether runs of values should be taken over those values one by one, which are shorter but in the adaptive code. */
export function prefersRuns(runBytes: number, plainBytes: number, count: number): boolean {
  const isAdaptive = 8 * plainBytes < ADAPTIVE_BITS * count;
  return coding.hasQuickCodes && coding.rowBits > 0 && isAdaptive && runBytes < (1 + WORTH_RUNS) * plainBytes;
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
  if (!coding.hasQuickCodes || count < LEAST_QUICK) return adaptive();

  const rice = encodeRice(values, candidates(QUICK_WEIGHT_BITS * count));
  const quick = shortest(rice.bytes, encodePacked(values, rice.range, rice.bytes.length));
  const goal = quick.length - WORTH_WAITING * Math.max(quick.length, (coding.rowBits * count) / 8);
  const mayPay = rice.entropyBytes < goal || (8 * quick.length < FEW_BITS * count && 2 * goal > quick.length);
  const slow = mayPay ? adaptive() : undefined;
  return slow && slow.length < goal ? slow : quick;
}
