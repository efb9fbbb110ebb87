// JSON text to values and back, with whole numbers beyond 2^53 as bigints.
import { LimitError } from "@mrpyca/series";
import { parse, stringify } from "lossless-json";
import { DEEPEST_NESTING } from "../limits.js";
import { asInputError } from "../parser-error.js";

/** A whole number of so many digits that a double may not hold it. Only then is the slower parser needed. */
const LONG_INTEGER = /[\s:,[-]\d{16,}\s*[,\]}]/;
const STRING_OR_NAN = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN/g;

const [BACKSLASH, QUOTE, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Array.from('\\"[]{}', (sign) =>
  sign.charCodeAt(0),
);

export function parseJson(place: string, text: string): unknown {
  checkNesting(place, text);
  try {
    const json = withNullForNaN(text);
    return LONG_INTEGER.test(text) ? parse(json, undefined, numberOrBigint) : JSON.parse(json);
  } catch (error) {
    throw asInputError(error, `${place}${lineOf(error, text)} is not valid JSON`);
  }
}

/** Python writes a missing value as a bare NaN. */
function withNullForNaN(text: string): string {
  return text.includes("NaN") ? text.replace(STRING_OR_NAN, (token) => (token === "NaN" ? "null" : token)) : text;
}

function numberOrBigint(digits: string): number | bigint {
  return /^-?\d{16,20}$/.test(digits) && !Number.isSafeInteger(Number(digits)) ? BigInt(digits) : Number(digits);
}

/** ` line 12`, if the parser gave a position and the text has lines. */
function lineOf(error: unknown, text: string): string {
  const position = /position (\d+)/.exec(String(error))?.[1];
  if (position === undefined || !text.includes("\n")) return "";
  return ` line ${text.slice(0, Number(position)).split("\n").length}`;
}

export function jsonText(value: unknown): string {
  return stringify(value) as string;
}

function checkNesting(place: string, text: string): void {
  let depth = 0;
  let quoted = false;
  let escaped = false;
  for (let at = 0; at < text.length && depth <= DEEPEST_NESTING; at++) {
    const code = text.charCodeAt(at);
    if (escaped) escaped = false;
    else if (code === BACKSLASH) escaped = true;
    else if (code === QUOTE) quoted = !quoted;
    else if (!quoted) depth += depthChange(code);
  }
  if (depth > DEEPEST_NESTING) throw new LimitError(`${place} nests arrays and objects over ${DEEPEST_NESTING} deep.`);
}

function depthChange(code: number): number {
  if (code === OPEN_ARRAY || code === OPEN_OBJECT) return 1;
  return code === CLOSE_ARRAY || code === CLOSE_OBJECT ? -1 : 0;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
