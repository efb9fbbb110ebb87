// A sequence of numbers is stored in one of these forms, most of which hold further sequences. See docs/archive-format.md.

export const FORM = {
  same: 0,
  listed: 1,
  doubles: 2,
  coded: 3,
  scaled: 4,
  sums: 5,
  split: 6,
  decimal: 7,
  significant: 8,
  binary: 9,
  runs: 10,
  ranks: 11,
  mixed: 12,
  polyline: 13,
  exponential: 14,
  rice: 15,
  packed: 16,
} as const;

/** Whole numbers stay within this, so that their differences, and the differences of those, are exact. */
export const LARGEST_WHOLE: number = 2 ** 50;
/** A double holds any decimal of this many digits. */
export const MOST_DIGITS = 15;
export const MOST_PLACES = 300;

const POWERS = /* @__PURE__ */ Float64Array.from({ length: MOST_PLACES + MOST_DIGITS + 1 }, (_, n) => Number(`1e${n}`));

const LARGEST_WITH_DIGITS = /* @__PURE__ */ Int32Array.from({ length: 10 }, (_, digits) => POWERS[digits] - 1);

/** The nearest double, which `**` does not promise. */
export function powerOfTen(exponent: number): number {
  return POWERS[exponent];
}

/** A value in units of its last decimal place. Places below 0 are tens, hundreds and so on. */
export function toPlaces(value: number, places: number): number {
  return places < 0 ? value / POWERS[-places] : value * POWERS[places];
}

export function fromPlaces(whole: number, places: number): number {
  return places < 0 ? whole * POWERS[-places] : whole / POWERS[places];
}

/** How many digits a whole number lacks to have `digits` of them. Zero lacks none. */
export function digitsLacking(whole: number, digits: number): number {
  const size = Math.abs(whole);
  const own = size < 1e9 ? digitsOfSmall(size | 0) : 9 + digitsOfSmall(Math.min(size / 1e9, 1e8) | 0);
  const lacking = digits - own;
  return own === 0 ? 0 : lacking & ~(lacking >> 31);
}

/** For a number under 10^9. It has no branch, since noise would make that hard to foresee. */
function digitsOfSmall(size: number): number {
  // 1233 / 4096 is log10(2).
  const atLeast = ((32 - Math.clz32(size)) * 1233) >> 12;
  return atLeast + ((LARGEST_WITH_DIGITS[atLeast] - size) >>> 31);
}

/** The value behind a logarithm, cut to the digits that mean something. */
export function exponentialOf(logarithm: number, digits: number): number {
  return Number(Math.exp(logarithm).toPrecision(digits));
}
