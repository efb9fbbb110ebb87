// JSON text to values and back, with whole numbers beyond 2^53 as bigints.
import { LimitError } from "@mrpyca/series";
import { parse, stringify } from "lossless-json";
import { DEEPEST_NESTING } from "../limits.js";
import { asInputError } from "../source.js";

export function parseJson(place: string, text: string): unknown {
  checkNesting(place, text);
  try {
    if (!/[\s:,[-]\d{16,}\s*[,\]}]/.test(text)) return parseWithNaN(text, JSON.parse);
    const number = (digits: string): number | bigint =>
      /^-?\d{16,20}$/.test(digits) && !Number.isSafeInteger(Number(digits)) ? BigInt(digits) : Number(digits);
    return parseWithNaN(text, (json) => parse(json, undefined, number));
  } catch (error) {
    const position = Number(/position (\d+)/.exec(String(error))?.[1]);
    const line = position >= 0 && text.includes("\n") ? ` line ${text.slice(0, position).split("\n").length}` : "";
    throw asInputError(error, `${place}${line} is not valid JSON`);
  }
}

/** Python writes a missing value as a bare NaN. */
function parseWithNaN(text: string, read: (json: string) => unknown): unknown {
  return read(
    text.includes("NaN")
      ? text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|NaN/g, (token) => (token === "NaN" ? "null" : token))
      : text,
  );
}

export function jsonText(value: unknown): string {
  return stringify(value) as string;
}

function checkNesting(place: string, text: string): void {
  for (let at = 0, depth = 0, quoted = false; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 92) at++;
    else if (code === 34) quoted = !quoted;
    else if (quoted) continue;
    else if (code === 93 || code === 125) depth--;
    else if ((code === 91 || code === 123) && ++depth > DEEPEST_NESTING) {
      throw new LimitError(`${place} nests arrays and objects over ${DEEPEST_NESTING} deep.`);
    }
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
