// Numbers as people write them: either decimal mark, thousands separators, a typographic minus, a unit behind.

export type DecimalMark = "." | ",";

const GROUP = "['\u2019 \u00a0\u202f\u2009]";
const pattern = (mark: string, other: string): RegExp =>
  new RegExp(
    `^[+-]?(?:(?:\\d+|[1-9]\\d{0,2}(?:(?:[${other}]\\d{3})+|(?:${GROUP}\\d{3})+))(?:[${mark}]\\d*)?|[${mark}]\\d+)` +
      "(?:[eEdD][+-]?\\d+)?$",
  );
const PATTERNS: Record<DecimalMark, RegExp> = { ".": pattern(".", ","), ",": pattern(",", ".") };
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
  const [point, comma] = [PATTERNS["."].test(signed), PATTERNS[","].test(signed)];
  if (point === comma) return point ? "either" : undefined;
  return point ? "." : ",";
}

const POWERS = /* @__PURE__ */ Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/**
 * The plain case, straight from the text: digits with at most a sign and the mark, given as its character code.
 * NaN for anything else. Up to 15 digits and their power of ten are both exact, so one division rounds correctly.
 */
export function parsePlain(text: string, start: number, end: number, mark: number): number {
  const negative = text.charCodeAt(start) === 45;
  const first = negative ? start + 1 : start;
  // Too long for the exact way. With a point in it, Number cannot take it for hexadecimal or the like.
  const long = end - first > 16 && mark === 46 ? text.slice(start, end) : "";
  if (long !== "" && long.includes(".")) return Number(long);
  let whole = 0;
  let markAt = -1;
  for (let at = first; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) whole = whole * 10 + (code - 48);
    else if (code === mark && markAt < 0) markAt = at;
    else return (code | 32) === 101 && mark === 46 ? Number(text.slice(start, end)) : Number.NaN;
  }
  const digits = end - first - (markAt < 0 ? 0 : 1);
  if (digits <= 0) return Number.NaN;
  if (digits > 15) return Number(mark === 46 ? text.slice(start, end) : text.slice(start, end).replace(",", "."));
  const value = markAt < 0 ? whole : whole / POWERS[end - markAt - 1];
  return negative ? -value : value;
}
