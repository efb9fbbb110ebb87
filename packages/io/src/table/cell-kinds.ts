import { LONGEST_NUMBER } from "../limits.js";
import { isClock } from "./clocks.js";
import { parseStamp } from "./dates.js";
import { bare } from "./fields.js";
import { parseIso } from "./iso.js";
import { isNumber } from "./numbers.js";
import { daysOf, Stamp } from "./stamp.js";
import { isInfinity } from "./value-faults.js";

export type CellKind = "missing" | "number" | "date" | "clock" | "word";

const MISSING =
  /^(|n\/?a|[+-]?nan|nat|null|none|nil|missing|undefined|unavailable|unknown|no ?data|n\.a\.|<na>|\\n|-{1,3}|[?.\u2013\u2014]|#(n\/a|nv|div\/0!|value!|num!))$/i;
/** What an instrument writes when it has no reading, or none within its range. */
const FAULT =
  /^((err(or)?|fail(ed|ure)?|fault|(over|under)[ -]?(load|flow|range)?|ovf|ol|time ?out|invalid|offline)[ :_-]?\d*|[#*]{2,}|(about |[<>~\u2248] ?)-?\d.*)$/i;
/** Most cells are so, and need no closer look. */
const PLAIN = /^-?\d{1,20}(\.\d{1,20})?$/;
const ACCOUNTING = /^(\(\d[\d.,]+\)|\d[\d.,]*-)$/;
const FULL_WIDTH = /^[\uff0b-\uff0e]?[\uff10-\uff19][\uff0c-\uff0e\uff10-\uff19]*$/;
const scratch = /* @__PURE__ */ new Stamp();

export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

export function isFault(cell: string | undefined): boolean {
  return FAULT.test(bare(cell));
}

export function kindOf(cell: string | undefined): CellKind {
  if (PLAIN.test(cell ?? "")) return "number";
  const text = bare(cell);
  if (text.length > LONGEST_NUMBER) return "word";
  if (parseIso(text, 0, text.length, scratch)) return Number.isNaN(daysOf(scratch, "ymd")) ? "word" : "date";
  if (isMissing(text)) return "missing";
  if (isNumber(text) || isInfinity(text) || isUnusableNumber(text)) return "number";
  if (parseStamp(text, scratch)) return "date";
  return isClock(text) ? "clock" : "word";
}

/** Whether a cell is a number, a date or a clock time. */
export function isTyped(cell: string | undefined): boolean {
  const kind = kindOf(cell);
  return kind !== "word" && kind !== "missing";
}

export function isComment(cells: readonly string[]): boolean {
  return /^\s*(#|%|\/\/)/.test(cells[0]) && kindOf(cells[0]) === "word";
}

/**
 * An accountant's (1.5) or 1.5-, or full-width digits. These count as numbers, so that reading stops at
 * them with an error; as words, their rows could pass for a header or a footer.
 */
function isUnusableNumber(text: string): boolean {
  return ACCOUNTING.test(text) || FULL_WIDTH.test(text);
}
