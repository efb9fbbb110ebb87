// Which of the rows above the data name its columns, and which give their units.
import { isComment, isTyped, kindOf } from "./cell-kinds.js";
import { bare, type SampleRow } from "./fields.js";

/** The ways that a cell under a name shows itself to be a unit, or the format of a time. */
const UNIT_FORMS = [
  /^[[(].*[\])]$/,
  /^[^ ]*[\u00b0%\u00b2\u00b3\u00b5].*$/i,
  /^[a-z]{1,6}\/[a-z\d^/]{1,9}$/i,
  /^[mkunh]?(s|m|g|v|a|w|hz|pa|bar|l|n|t)$/i,
  /^(k|c|f|sec|min|h|deg ?[cf]?|rad|rpm|pp[mb]|lux|db|utc|-)$/i,
  /^([dmy]{2,4}[-/.]|hh:mm).*$/i,
];

/** The row of names, if any, then the row of units if there is one. `stated` is the line of the names, or 0 for none. */
export function findNameRows(
  above: readonly SampleRow[],
  width: number,
  stated: number | undefined,
  aligned: boolean,
): SampleRow[] {
  if (stated !== undefined) return above.filter(({ line }) => stated > 0 && line >= stated).slice(0, 2);
  const rows = withoutComments(above, width, aligned);
  // Campbell's loggers always write four lines: the station, names, units and statistics.
  if (rows[0]?.cells[0] === "TOA5") return rows.slice(1, 3);

  let names = rows.length - 1;
  while (names > 0 && describes(rows[names], rows[names - 1], width)) names--;
  const row = rows[names];
  if (!row || row.cells.length < width - 1) return [];
  const isTitle = width > 2 && filled(row).length === 1 && row.cells[0] !== "";
  return isTitle ? [] : rows.slice(names, names + 2);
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
  const units = filled(under).filter((cell) => UNIT_FORMS.some((form) => form.test(cell)));
  return 2 * units.length >= filled(under).length && distinct(names) >= distinct(under);
}

/** A header's cells, one over each column of the body. */
export function alignToBody(row: SampleRow, width: number, body: readonly SampleRow[], aligned: boolean): string[] {
  const cells = aligned ? alignedNames(row, width) : withoutCommentSign(row.cells.map(bare));
  const oneShort = cells.length === width - 1 && body.some((each) => bare(each.cells[width - 1]) !== "");
  if (!oneShort) return cells;
  // Spaces have cut a date from its time, or the rows have names of their own, as R writes them.
  const first = body[0].cells;
  const clock = first.findIndex((cell, i) => kindOf(cell) === "clock" && kindOf(first[i - 1]) === "date");
  return cells.toSpliced(aligned ? Math.max(0, clock) : 0, 0, "");
}

/** Where runs of spaces part the columns, a name may hold a single space. */
function alignedNames(row: SampleRow, width: number): string[] {
  const given = row.cells.map(bare);
  const startsWithSign = /^[#%]$/.test(given[0]) && given.length > width;
  const cells = startsWithSign ? given.slice(1) : withoutCommentSign(given);
  if (cells.length === width) return cells;
  const spaced = row.raw
    .trim()
    .replace(/^[#%] */, "")
    .split(/\s{2,}|\t/);
  return spaced.length === width || spaced.length === width - 1 ? spaced : cells;
}

function withoutCommentSign([first, ...others]: readonly string[]): string[] {
  return [first.replace(/^[#%] +/, ""), ...others];
}
