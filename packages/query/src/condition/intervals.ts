// Arithmetic on lists of intervals. An entry may stand for one exact value, for one that is known within a bound, or for all
// the rows of a stretch. Rounding never reverses an order, so the ends of a result hold what any row would give.
import type { ChannelKind } from "@mrpyca/series";
import type { Arithmetic, Comparison } from "./parse.js";

/** An entry that has no value at all is NaN. Exact values have one array as both ends. */
export interface Intervals {
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** 1 where some of an entry's rows may be missing. */
  readonly gaps?: Uint8Array | undefined;
}

/** 1 where a test can hold for some value or row of an entry, and where it must hold for all. */
export interface Verdicts {
  readonly can: Uint8Array;
  readonly must: Uint8Array;
}

const UNBOUNDED = Number.POSITIVE_INFINITY;

export function exactly(values: Float64Array): Intervals {
  return { low: values, high: values };
}

export function isExact({ low, high, gaps }: Intervals): boolean {
  return low === high && !gaps;
}

export function unknown(count: number): Intervals & { gaps: Uint8Array } {
  const [low, high] = [new Float64Array(count).fill(-UNBOUNDED), new Float64Array(count).fill(UNBOUNDED)];
  return { low, high, gaps: new Uint8Array(count).fill(1) };
}

/** The least (-1) or greatest (1) that the original of a stored value can be. */
export function originalOf(stored: number, side: -1 | 1, bound: number, { log }: ChannelKind): number {
  if (bound === 0) return stored;
  // The writer's check of the bound rounds too.
  if (log) return stored * ((1 + bound) * (1 + 4 * Number.EPSILON)) ** (side * Math.sign(stored));
  return stored + side * (Math.abs(stored) < 4 * bound ? bound * (1 + 4 * Number.EPSILON) : bound);
}

export function widened(stored: Intervals, bound: number, kind: ChannelKind): Intervals {
  if (bound === 0) return stored;
  const [low, high] = [new Float64Array(stored.low.length), new Float64Array(stored.low.length)];
  for (let i = 0; i < low.length; i++) {
    low[i] = originalOf(stored.low[i], -1, bound, kind);
    high[i] = originalOf(stored.high[i], 1, bound, kind);
  }
  return { low, high, gaps: stored.gaps };
}

export function absolute(of: Intervals): Intervals {
  if (isExact(of)) return exactly(of.low.map(Math.abs));
  return {
    low: of.low.map((low, i) => Math.max(0, low, -of.high[i])),
    high: of.high.map((high, i) => Math.max(high, -of.low[i])),
    gaps: of.gaps,
  };
}

function apply(how: Arithmetic, left: number, right: number): number {
  if (how === "+") return left + right;
  if (how === "-") return left - right;
  return how === "*" ? left * right : left / right;
}

export function calculate(how: Arithmetic, left: Intervals, right: Intervals): Intervals {
  const count = left.low.length;
  if (isExact(left) && isExact(right)) {
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) values[i] = apply(how, left.low[i], right.low[i]);
    return exactly(values);
  }
  const result = unknown(count);
  for (let i = 0; i < count; i++) {
    const [a, b, c, d] = [left.low[i], left.high[i], right.low[i], right.high[i]];
    const isOpen = !Number.isFinite(b - a + (d - c)) || (how === "/" && c <= 0 && d >= 0);
    if (isOpen && !Number.isNaN(a) && !Number.isNaN(c) && (a !== b || c !== d)) continue;
    result.low[i] = Math.min(apply(how, a, c), apply(how, a, d), apply(how, b, c), apply(how, b, d));
    result.high[i] = Math.max(apply(how, a, c), apply(how, a, d), apply(how, b, c), apply(how, b, d));
    result.gaps[i] = (left.gaps?.[i] ?? 0) | (right.gaps?.[i] ?? 0);
  }
  return result;
}

/** Differences of angles, the short way round. */
export function turned(of: Intervals, period: number): Intervals {
  const turns = (difference: number): number => Math.round(difference / period);
  if (isExact(of)) return exactly(of.low.map((own) => own - period * turns(own)));
  const ends = (own: Float64Array, side: number): Float64Array =>
    own.map((end, i) => {
      const isInOneTurn = Number.isNaN(end) || (Number.isFinite(end) && turns(of.low[i]) === turns(of.high[i]));
      return isInOneTurn ? end - period * turns(end) : side * period;
    });
  return { low: ends(of.low, -1), high: ends(of.high, 1), gaps: of.gaps };
}

export function compare(how: Comparison, left: Intervals, right: Intervals): Verdicts {
  if (how === ">" || how === ">=") return compare(how === ">" ? "<" : "<=", right, left);
  if (how === "=") return joined("and", compare("<=", left, right), compare("<=", right, left));
  if (how === "!=") return joined("or", compare("<", left, right), compare("<", right, left));
  const isBelow = how === "<" ? below : atMost;
  const can = isBelow(left.low, right.high);
  if (isExact(left) && isExact(right)) return { can, must: can };
  const must = isBelow(left.high, right.low);
  for (const gaps of [left.gaps, right.gaps]) {
    for (let i = 0; gaps && i < must.length; i++) must[i] &= 1 - gaps[i];
  }
  return { can, must };
}

/** A unary plus, unlike a choice, takes no branch, which noise about a threshold would make hard to foresee. */
function below(left: Float64Array, right: Float64Array): Uint8Array {
  const holds = new Uint8Array(left.length);
  for (let i = 0; i < holds.length; i++) holds[i] = +(left[i] < right[i]);
  return holds;
}

function atMost(left: Float64Array, right: Float64Array): Uint8Array {
  const holds = new Uint8Array(left.length);
  for (let i = 0; i < holds.length; i++) holds[i] = +(left[i] <= right[i]);
  return holds;
}

export function missingIn({ low, gaps }: Intervals, isMissing: boolean): Verdicts {
  const [can, must] = [new Uint8Array(low.length), new Uint8Array(low.length)];
  for (let i = 0; i < low.length; i++) {
    const isEmpty = Number.isNaN(low[i]);
    const isMixed = !isEmpty && gaps?.[i] === 1;
    can[i] = Number(isMixed || isEmpty === isMissing);
    must[i] = Number(!isMixed && isEmpty === isMissing);
  }
  return { can, must };
}

export function joined(how: "and" | "or", left: Verdicts, right: Verdicts): Verdicts {
  const join = (one: Uint8Array, other: Uint8Array): Uint8Array => {
    const both = new Uint8Array(one.length);
    const least = how === "and" ? 2 : 1;
    for (let i = 0; i < both.length; i++) both[i] = one[i] + other[i] >= least ? 1 : 0;
    return both;
  };
  const can = join(left.can, right.can);
  return { can, must: left.can === left.must && right.can === right.must ? can : join(left.must, right.must) };
}
