// The words and signs of a condition, and the error that points at one.
import type { ErrorCode, OptionError } from "@mrpyca/series";
import { optionError, show, showCount } from "@mrpyca/series/internal";

const LONGEST_CONDITION = 2000;
export const KEYWORDS: readonly string[] = ["and", "or", "not"];
/** An error quotes this many characters on each side of its place. */
const QUOTED = 40;

/** A condition, and the option that it was given as. */
export interface Text {
  readonly option: string;
  readonly text: string;
}

/** The characters from `at` up to `stop`. */
export interface Place {
  readonly at: number;
  readonly stop: number;
}

export interface Token extends Place {
  /** A `name` is bare or in double quotes, and a `word` in single ones. A `duration` is a number with letters after it. */
  readonly kind: "number" | "duration" | "bare" | "name" | "word" | "sign" | "end";
  readonly value: string;
}

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_.]*`;
const TOKEN = /* @__PURE__ */ [
  ["duration", String.raw`${NUMBER}(?![eE][+-]?\d)[a-zA-Z]+`],
  ["number", NUMBER],
  ["bare", NAME],
  ["name", '"(?:[^"]|"")*"'],
  ["word", "'(?:[^']|'')*'"],
  ["sign", "<=|>=|!=|<>|==|[-+*/()<>=,]"],
].map(([kind, pattern]) => ({ kind: kind as Token["kind"], pattern: new RegExp(pattern, "uy") }));

const SYNONYMS = new Map([
  ["==", "="],
  ["<>", "!="],
]);
const ADVICE = new Map([
  ['"', "This name has no closing quote."],
  ["'", "This word has no closing quote."],
  ["&", 'Write "and".'],
  ["|", 'Write "or".'],
  ["!", 'Write "not", or "!=".'],
]);

export function tokensOf(given: Text): Token[] {
  const { option, text } = given;
  if (typeof text !== "string")
    throw optionError(option, `must be a condition such as "temp > 80", but is ${show(text)}.`);
  if (text.length > LONGEST_CONDITION) {
    const fault = `has ${showCount(text.length)} characters, and may have ${showCount(LONGEST_CONDITION)}.`;
    throw optionError(option, fault, { code: "LIMIT_EXCEEDED" });
  }
  const tokens: Token[] = [];
  for (let at = 0; at < text.length; at = tokens.at(-1)?.stop ?? at) {
    while (/\s/.test(text[at] ?? "")) at++;
    if (at === text.length) break;
    tokens.push(tokenAt(given, at));
  }
  return [...tokens, { kind: "end", value: "", at: text.length, stop: text.length + 1 }];
}

function tokenAt(given: Text, at: number): Token {
  const { text } = given;
  for (const { kind, pattern } of TOKEN) {
    pattern.lastIndex = at;
    const [found] = pattern.exec(text) ?? [];
    if (found === undefined) continue;
    const isQuoted = kind === "name" || kind === "word";
    const value = isQuoted
      ? found.slice(1, -1).replaceAll(found[0].repeat(2), found[0])
      : (SYNONYMS.get(found) ?? found);
    return { kind, value, at, stop: at + found.length };
  }
  const advice = ADVICE.get(text[at]) ?? "This sign has no meaning here. A name that has it goes in double quotes.";
  throw mistake(given, { at, stop: at + 1 }, advice);
}

/** Its message ends with the condition, and a mark under the place. */
export function mistake({ option, text }: Text, { at, stop }: Place, fault: string, code?: ErrorCode): OptionError {
  const [first, end] = [Math.max(0, at - QUOTED), Math.min(stop, at + QUOTED) + QUOTED];
  const before = first > 0 ? "..." : "";
  const quoted = before + text.slice(first, end).replace(/[\s\p{Cc}]/gu, " ") + (end < text.length ? "..." : "");
  const mark = " ".repeat(before.length + at - first) + "^".repeat(Math.min(stop - at, QUOTED));
  return optionError(
    option,
    `has a mistake at character ${at + 1}. ${fault}\n  ${quoted}\n  ${mark}`,
    code && { code },
  );
}

/** A column's name as a condition must spell it. */
export function spelled(name: string): string {
  return !KEYWORDS.includes(name.toLowerCase()) && new RegExp(`^${NAME}$`, "u").test(name)
    ? name
    : `"${name.replaceAll('"', '""')}"`;
}
