import { InputError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { type DecimalMark, markShownBy } from "./numbers.js";
import type { Column } from "./sampled-columns.js";

/** Each column's decimal mark: as stated, as its cells prove, as the other columns prove, or as the delimiter suggests. */
export function chooseMarks(
  file: string,
  columns: readonly Column[],
  stated: DecimalMark | undefined,
  delimiter: string | undefined,
  warnings: string[],
): (DecimalMark | undefined)[] {
  if (stated) return columns.map(() => stated);
  const shown = columns.map(({ kind, cells }) => (kind === "number" ? cells.map(markShownBy) : []));
  const ofFile = majority(shown.flat());
  return columns.map((column, c) => {
    const proven = majority(shown[c]);
    const doubtful = shown[c].indexOf("either");
    if (proven || doubtful < 0) return proven ?? ofFile;
    const cell = column.cells[doubtful];
    // Typed formats hold real numbers, which print with a point.
    if (cell.includes(".") && delimiter === undefined) return ".";
    if (ofFile) return ofFile;
    const place = `${file} line ${column.lines[doubtful]}: ${show(cell)} in column ${show(column.name)}`;
    return markByDelimiter(cell, place, delimiter, warnings);
  });
}

/** For a cell such as 1,234 or 1.234, where nothing else in the file shows the mark. Semicolons go with decimal commas. */
function markByDelimiter(cell: string, place: string, delimiter: string | undefined, warnings: string[]): DecimalMark {
  if (cell.includes(".")) {
    if (delimiter === ";") {
      warnings.push(`${place} was read with a decimal point. If it marks thousands, give --decimal ",".`);
    }
    return ".";
  }
  if (delimiter === ";") {
    warnings.push(`${place} was read as having a decimal comma. If that is wrong, give --decimal ".".`);
    return ",";
  }
  if (delimiter === ",") {
    warnings.push(`${place} was read as having a thousands separator. If that is wrong, give --decimal ",".`);
    return ".";
  }
  throw new InputError(`${place} may have a decimal comma or a thousands separator. Give --decimal "," or ".".`);
}

function majority(shown: readonly ReturnType<typeof markShownBy>[]): DecimalMark | undefined {
  const [points, commas] = [".", ","].map((mark) => shown.filter((each) => each === mark).length);
  if (points + commas === 0) return undefined;
  return commas > points ? "," : ".";
}
