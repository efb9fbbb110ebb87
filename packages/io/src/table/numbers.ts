// Numbers as people write them: either decimal mark, thousands separators, a typographic minus, a unit behind.

export type DecimalMark = "." | ",";

/** What may part thousands whatever the mark: apostrophes and spaces of several widths. */
const GROUP = "['\u2019 \u00a0\u202f\u2009]";

/** `other` is the sign that is not the mark, and may part thousands. D is Fortran's exponent. */
function numberPattern(mark: string, other: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:(?:[${other}]\\d{3})+|(?:${GROUP}\\d{3})+)`;
  const withWholePart = `(?:\\d+|${grouped})(?:[${mark}]\\d*)?`;
  const fractionOnly = `[${mark}]\\d+`;
  return new RegExp(`^[+-]?(?:${withWholePart}|${fractionOnly})(?:[eEdD][+-]?\\d+)?$`);
}

const PATTERNS: Record<DecimalMark, RegExp> = { ".": numberPattern(".", ","), ",": numberPattern(",", ".") };
const UNIT = /(?<=\d)(?: ?(?:%|\u00b0[CF]?)| [a-zA-Z\u00b5/]{1,5})$/;

/** The unit written behind a number, such as the `%` of `45 %`; empty if there is none. */
export function unitBehind(text: string): string {
  return UNIT.exec(text)?.[0].trim() ?? "";
}

/** NaN if the text is not a number with this decimal mark. */
export function parseNumber(text: string, mark: DecimalMark): number {
  const signed = text.replace("\u2212", "-");
  if (!PATTERNS[mark].test(signed)) return Number.NaN;
  const digits = signed.replace(mark === "." ? /[^\d.eEdD+-]/g : /[^\d,eEdD+-]/g, "");
  return Number(digits.replace(",", ".").replace(/d/i, "e"));
}

export function isNumber(text: string): boolean {
  const signed = text.replace("\u2212", "-").replace(UNIT, "");
  return PATTERNS["."].test(signed) || PATTERNS[","].test(signed);
}

/** The decimal mark that a cell proves; `"either"` for the likes of 1,234; undefined if the mark makes no difference. */
export function markShownBy(text: string): DecimalMark | "either" | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const signed = text.replace("\u2212", "-").replace(UNIT, "");
  const point = PATTERNS["."].test(signed);
  const comma = PATTERNS[","].test(signed);
  if (point === comma) return point ? "either" : undefined;
  return point ? "." : ",";
}

/** Up to this many digits and their power of ten are both exact, so one division rounds correctly. */
const EXACT_DIGITS = 15;
const POWERS = /* @__PURE__ */ Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const MINUS = "-".charCodeAt(0);
const POINT = ".".charCodeAt(0);
const ZERO = "0".charCodeAt(0);
const NINE = "9".charCodeAt(0);

/**
 * The plain case, straight from the text: digits with at most a sign and the mark, given as its character code.
 * NaN for anything else.
 */
export function parsePlain(text: string, start: number, end: number, mark: number): number {
  const signs = text.charCodeAt(start) === MINUS ? 1 : 0;
  if (end - start - signs > EXACT_DIGITS + 1 && mark === POINT) {
    // With a point in it, Number cannot take it for hexadecimal or the like.
    const long = text.slice(start, end);
    if (long.includes(".")) return Number(long);
  }
  return parseDigits(text, start, end, mark);
}

/** A 32-bit integer holds any number of this many digits. */
const SHORT_DIGITS = 9;

/** As {@link parsePlain} for a short number, in integers and straight into `values`. False for anything else. */
export function storeShort(
  ascii: Uint8Array,
  start: number,
  end: number,
  mark: number,
  values: Float64Array,
  at: number,
): boolean {
  const signs = Number(ascii[start] === MINUS);
  const first = start + signs;
  if (end <= first || end - first > SHORT_DIGITS) return false;
  let whole = 0;
  let places = -1;
  for (let i = first; i < end; i++) {
    const code = ascii[i];
    if (code >= ZERO && code <= NINE) whole = (Math.imul(whole, 10) + code - ZERO) | 0;
    else if (code === mark && places < 0 && end - first > 1) places = end - i - 1;
    else return false;
  }
  values[at] = (whole / POWERS[Math.max(0, places)]) * (1 - 2 * signs);
  return true;
}

function parseDigits(text: string, start: number, end: number, mark: number): number {
  const negative = text.charCodeAt(start) === MINUS;
  const first = negative ? start + 1 : start;
  let whole = 0;
  let markAt = -1;
  for (let at = first; at < end; at++) {
    const code = text.charCodeAt(at);
    const digit = code - ZERO;
    if (digit >= 0 && digit <= 9) whole = whole * 10 + digit;
    else if (code === mark && markAt < 0) markAt = at;
    else return parseWithExponent(text, start, end, at, mark);
  }
  const digits = markAt < 0 ? end - first : end - first - 1;
  if (digits <= 0) return Number.NaN;
  if (digits > EXACT_DIGITS) return Number(text.slice(start, end).replace(",", "."));
  const value = markAt < 0 ? whole : whole / POWERS[end - markAt - 1];
  return negative ? -value : value;
}

/** NaN unless the first character that is not plain, at `at`, starts an exponent. */
function parseWithExponent(text: string, start: number, end: number, at: number, mark: number): number {
  const isExponent = text[at] === "e" || text[at] === "E";
  return isExponent && mark === POINT ? Number(text.slice(start, end)) : Number.NaN;
}
