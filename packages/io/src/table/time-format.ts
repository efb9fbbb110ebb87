// A format of times as strptime has them, such as `%d.%m.%Y %Hh%M`.
import { optionError, show } from "@mrpyca/series/internal";
import { isOfDate, type Part, type PartsReader, partsReader } from "./time-parts.js";

const ONE_OR_TWO = "\\d\\d?";
/** What each letter matches, and the part that it gives, if any. */
const DIRECTIVES = new Map<string, [pattern: string, part?: Part]>([
  ["Y", ["\\d{4}", "year"]],
  ["y", ["\\d\\d", "year"]],
  ["m", [ONE_OR_TWO, "month"]],
  ["b", ["[a-z]{3,9}", "month"]],
  ["B", ["[a-z]{3,9}", "month"]],
  ["d", [ONE_OR_TWO, "day"]],
  ["e", [ONE_OR_TWO, "day"]],
  ["j", ["\\d{1,3}", "dayOfYear"]],
  ["H", [ONE_OR_TWO, "hour"]],
  ["I", [ONE_OR_TWO, "hour"]],
  ["M", [ONE_OR_TWO, "minute"]],
  ["S", [ONE_OR_TWO, "second"]],
  ["f", ["\\d{1,9}", "fraction"]],
  ["p", ["[ap]\\.?m\\.?", "half"]],
  ["z", ["z|[+-]\\d\\d?(?::?\\d\\d)?", "zone"]],
  ["Z", ["[a-z]{1,5}", "zone"]],
  ["a", ["\\p{L}{2,12}"]],
  ["A", ["\\p{L}{2,12}"]],
  ["%", ["%"]],
]);
/** A time of day that is a number of its own has lost its first zeros: 30 is 00:30, and 130 is 01:30. */
const CLOCK_NUMBERS = new Map<string, [pattern: string, part: Part]>([
  ["%H%M", ["\\d{1,4}", "hhmm"]],
  ["%H%M%S", ["\\d{1,6}", "hhmmss"]],
]);
const TOKEN = /(?<=^|\s)%H%M(?:%S)?(?=$|\s)|%.?|\s+|[$()*+.?[\\\]^{|}]/gs;
const SHORTHANDS = new Map([
  ["%F", "%Y-%m-%d"],
  ["%T", "%H:%M:%S"],
]);

export interface TimeFormat {
  /** The cells of the time's columns are joined by a space. */
  readonly read: PartsReader;
  readonly hasDate: boolean;
}

export function compileTimeFormat(format: string): TimeFormat {
  const parts: Part[] = [];
  const source = format
    .trim()
    .replace(/%./gs, (directive) => SHORTHANDS.get(directive) ?? directive)
    .replace(TOKEN, (token) => {
      if (!token.startsWith("%")) return token.trim() === "" ? "\\s+" : `\\${token}`;
      const [pattern, part] =
        CLOCK_NUMBERS.get(token) ?? DIRECTIVES.get(token.slice(1)) ?? refuse(`has ${show(token)}, which is not known`);
      if (part) parts.push(part);
      return part ? `(${pattern})` : pattern;
    });
  if (parts.length === 0) refuse("has no part of a time");
  if (new Set(parts).size < parts.length) refuse("has a part twice");
  const pattern = new RegExp(`^${source}$`, "iu");
  const readParts = partsReader(parts);
  return {
    hasDate: parts.some(isOfDate),
    read(texts, stamp) {
      const match = pattern.exec(texts.join(" "));
      return match !== null && readParts(match.slice(1), stamp);
    },
  };
}

function refuse(cause: string): never {
  throw optionError("timeFormat", `${cause}. Write it with %Y %y %m %b %d %j %H %I %M %S %f %p %z and %a.`);
}
