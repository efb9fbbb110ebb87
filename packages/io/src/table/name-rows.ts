// Which of the rows above the data name its columns, and which give their units.
import { type Decided, decide, type Rule, statedBy } from "../rules.js";
import { isComment, isTyped, kindOf } from "./cell-kinds.js";
import { bare, type SampleRow } from "./fields.js";
import { listedNames } from "./listed-names.js";

/** The ways that a cell under a name shows itself to be a unit, or the format of a time. */
const UNIT_FORMS = [
  /^[[(].*[\])]$/,
  /^[^ ]*[\u00b0%\u00b2\u00b3\u00b5].*$/i,
  /^[a-z]{1,6}\/[a-z\d^/]{1,9}$/i,
  /^[mkunh]?(s|m|g|v|a|w|hz|pa|bar|l|n|t)$/i,
  /^(k|c|f|sec|min|h|deg ?[cft]?|rad|rpm|pp[mb]|lux|db|utc|ft|psi|yr|mo|dy|hr|mn|-)$/i,
  /^(milli|kilo)?(volt|amp|ampere|watt|ohm|second|met(er|re)|degree|newton|pascal|hertz|celsius|kelvin|percent)s?$/i,
  /^([dmy]{2,4}[-/.]|hh:mm).*$/i,
];
/** A width and a letter, as in `15s`, or the name of a type. */
const TYPE_FORM =
  /^(\d+[a-z]|%[\d.]*[a-z]|u?int(eger)?\d*|(float|real)\d*|double|long|string|text|bool(ean)?|datetime)$/i;
/** What marks a line of names, and is none of them: `#`, `%`, `~A`, `!`, `//`. */
const MARKER = /^([#%!*;/]+|~\w*)$/;

export interface NameRows {
  readonly names?: SampleRow | undefined;
  readonly units?: SampleRow | undefined;
}

interface Above {
  readonly above: readonly SampleRow[];
  readonly width: number;
  /** The line of the names, or 0 for none. */
  readonly stated: number | undefined;
  readonly aligned: boolean;
}

/** With the rows that are no comments, and the position of the one that no later row only describes. */
interface Candidates extends Above {
  readonly rows: readonly SampleRow[];
  readonly names: number;
}

const RULES: readonly Rule<Candidates, NameRows>[] = [
  statedBy("header", ({ above, stated }) =>
    stated === undefined ? undefined : startingWithNames(above.filter(({ line }) => stated > 0 && line >= stated)),
  ),
  {
    name: "TOA5",
    evidence: "Campbell's loggers write the station, names, units and statistics",
    apply: ({ rows }) => (rows[0]?.cells[0] === "TOA5" ? startingWithNames(rows.slice(1)) : undefined),
  },
  {
    name: "listed",
    evidence: "the preamble names each column on a line of its own",
    apply: ({ above, width }) => (hasNameOverEach(above.at(-1), width) ? undefined : listedNames(above, width)),
  },
  {
    name: "none",
    evidence: "no row of words above the data is as wide as it",
    apply: ({ rows, names, width }) => (couldSpan(rows[names], width) ? undefined : {}),
  },
  {
    name: "above units",
    evidence: "the rows between it and the data hold units, types or repeated words",
    apply: ({ rows, names }) => (names < rows.length - 1 ? startingWithNames(rows.slice(names)) : undefined),
  },
  {
    name: "above the data",
    evidence: "it is the last row before the data",
    apply: ({ rows }) => ({ names: rows.at(-1) }),
  },
];

export function findNameRows(given: Above): Decided<NameRows> {
  const rows = withoutComments(given.above, given.width, given.aligned);
  let names = rows.length - 1;
  while (names > 0 && describes(rows[names], rows[names - 1], given.width)) names--;
  return decide("names", RULES, { ...given, rows, names });
}

function startingWithNames([names, ...below]: readonly SampleRow[]): NameRows {
  return { names, units: below.find((row) => !holdsTypes(row)) };
}

function hasNameOverEach(row: SampleRow | undefined, width: number): boolean {
  const cells = row ? filled(row).filter((cell) => !MARKER.test(cell)) : [];
  return (
    cells.length === width && !cells.some((cell) => isTyped(cell) || cell === "=") && !/^~ascii/i.test(row?.raw ?? "")
  );
}

function couldSpan(row: SampleRow | undefined, width: number): boolean {
  if (!row || row.cells.length < width - 1 || row.cells.every(isTyped)) return false;
  const isTitle = width > 2 && filled(row).length === 1 && row.cells[0] !== "";
  return !isTitle;
}

function holdsTypes(row: SampleRow): boolean {
  return filled(row).every((cell) => TYPE_FORM.test(cell));
}

function filled({ cells }: SampleRow): string[] {
  return cells.map(bare).filter(Boolean);
}

function distinct(row: SampleRow): number {
  return new Set(filled(row)).size;
}

/** Some tools write the names as a comment, so comments stay if no other row could hold them. A bare # names a counter. */
function withoutComments(above: readonly SampleRow[], width: number, aligned: boolean): SampleRow[] {
  const plain = above.filter(({ cells }) => !isComment(cells) || cells[0] === "#");
  const last = plain.at(-1);
  if (last && distinct(last) >= width - 1 && !(aligned && last.cells[0] === "#")) return plain;
  return above.filter(({ cells }) => !isComment(cells) || cells.length >= width);
}

/** Whether `under` gives the units, types or the like of the names just above it. */
function describes(under: SampleRow, names: SampleRow, width: number): boolean {
  const couldName =
    names.cells.length >= width - 1 && 2 * distinct(names) >= Math.min(width, 3) && !names.cells.some(isTyped);
  if (!couldName || under.line !== names.line + 1) return false;
  if (distinct(under) < distinct(names) && under.cells.length === names.cells.length) return true;
  // Numbers beside the units are settings.
  const words = filled(under).filter((cell) => !isTyped(cell));
  const units = words.filter((cell) => UNIT_FORMS.some((form) => form.test(cell)));
  const holdsUnits = units.length > 0 && 2 * units.length >= words.length;
  return (holdsUnits || holdsTypes(under)) && distinct(names) >= distinct(under);
}

/** A header's cells, one over each column of the body. */
export function alignToBody(row: SampleRow, width: number, body: readonly SampleRow[], aligned: boolean): string[] {
  const cells = aligned ? alignedNames(row, width) : withoutCommentSign(row.cells.map(bare));
  // One row that is wider than the others, as a total may be, does not move the names.
  const widest = body.filter((each) => bare(each.cells[width - 1]) !== "");
  const oneShort = cells.length === width - 1 && widest.length >= Math.min(2, body.length);
  if (!oneShort) return cells;
  // Spaces have cut a date from its time, or the rows have names of their own, as R writes them.
  const first = body[0].cells;
  const clock = first.findIndex((cell, i) => kindOf(cell) === "clock" && kindOf(first[i - 1]) === "date");
  return cells.toSpliced(aligned ? Math.max(0, clock) : 0, 0, "");
}

/** Where runs of spaces part the columns, a name may hold a single space. */
function alignedNames(row: SampleRow, width: number): string[] {
  const given = row.cells.map(bare);
  const startsWithSign = MARKER.test(given[0]) && given.length > width;
  const cells = startsWithSign ? given.slice(1) : withoutCommentSign(given);
  if (cells.length === width) return cells;
  const spaced = row.raw
    .trim()
    .replace(/^([#%]|~\w*) */, "")
    .split(/\s{2,}|\t/);
  return spaced.length === width || spaced.length === width - 1 ? spaced : cells;
}

function withoutCommentSign([first, ...others]: readonly string[]): string[] {
  return [first.replace(/^[#%] +/, ""), ...others];
}
