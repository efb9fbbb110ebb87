// JSON text to values and back, with whole numbers beyond 2^53 as bigints.
import { LimitError } from "@mrpyca/series";
import { parse, stringify } from "lossless-json";
import { DEEPEST_NESTING } from "../limits.js";
import { asInputError } from "../parser-error.js";

/** A whole number of so many digits that a double may not hold it. Only then is the slower parser needed. */
const LONG_INTEGER = /[\s:,[-]\d{16,}\s*[,\]}]/;
/** Python writes these bare. */
const STRING_OR_CONSTANT = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity/g;

const [BACKSLASH, QUOTE, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Array.from('\\"[]{}', (sign) =>
  sign.charCodeAt(0),
);

/** JSON has no infinity, but this number is too large for a double, so every reader takes it for that. */
const INFINITE = "1e999";
/** What `JSON.stringify` would change. */
const SPECIAL_NUMBERS = [
  {
    test: (value: unknown): boolean =>
      Object.is(value, -0) || (typeof value === "number" && Math.abs(value) === Number.POSITIVE_INFINITY),
    stringify: (value: unknown): string => (value === 0 ? "-0" : String(value).replace("Infinity", INFINITE)),
  },
];

/** `firstLine` is where the text starts in its file. With `warnings`, an infinite value becomes null and adds to them. */
export function parseJson(name: string, text: string, warnings: Set<string> | undefined, firstLine = 1): unknown {
  checkNesting(name, text);
  const json = withNulls(text, (token) => {
    warnings?.add(`${name} has infinite values. They count as missing, and are written as null.`);
    return warnings ? "null" : token.replace("Infinity", INFINITE);
  });
  try {
    return LONG_INTEGER.test(text) ? parse(json, undefined, numberOrBigint) : JSON.parse(json);
  } catch (error) {
    throw syntaxError(name, json, firstLine, error);
  }
}

function withNulls(text: string, replaceInfinite: (token: string) => string): string {
  if (!text.includes("NaN") && !text.includes("Infinity")) return text;
  return text.replace(STRING_OR_CONSTANT, (token) => {
    if (token.startsWith('"')) return token;
    return token === "NaN" ? "null" : replaceInfinite(token);
  });
}

function numberOrBigint(digits: string): number | bigint {
  return /^-?\d{16,100}$/.test(digits) && !Number.isSafeInteger(Number(digits)) ? BigInt(digits) : Number(digits);
}

/** The engine's parser does not always say where it stopped, and the other does. */
function syntaxError(name: string, json: string, firstLine: number, first: unknown): Error {
  let error = first;
  try {
    parse(json, undefined, { parseNumber: Number, onDuplicateKey: () => undefined });
  } catch (placed) {
    error = placed;
  }
  const [, cause = String(error), position] = /^(?:\w*Error: )?(.*) at position (\d+)/s.exec(String(error)) ?? [];
  const lines = json.slice(0, position === undefined ? 0 : Number(position)).split(/\r\n|\n|\r/);
  return asInputError(cause, name, "is not valid JSON", firstLine + lines.length - 1);
}

export function jsonText(value: unknown): string {
  return stringify(value, undefined, undefined, SPECIAL_NUMBERS) as string;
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

/** A copy of the document with another value at this path. */
export function replacedAt(node: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  if (isObject(node)) return { ...node, [key]: replacedAt(node[key], rest, value) };
  const items = node as unknown[];
  return items.with(Number(key), replacedAt(items[Number(key)], rest, value));
}

/** An array has an item on each line. */
export function documentText(document: unknown): string {
  return Array.isArray(document) ? `[\n${document.map(jsonText).join(",\n")}\n]\n` : `${jsonText(document)}\n`;
}
