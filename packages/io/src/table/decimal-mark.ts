import { InputError } from "@mrpyca/series";
import { show, showOption } from "@mrpyca/series/internal";
import type { TableOptions } from "./known-table.js";
import { type DecimalMark, markShownBy } from "./numbers.js";
import type { Column } from "./sampled-columns.js";

export interface Marks {
  /** By column. Undefined until a cell shows the mark. */
  readonly marks: readonly (DecimalMark | undefined)[];
  /** That of earlier tables, which holds where no cell shows another. */
  readonly usualMark: DecimalMark | undefined;
  /** Whether cells that could have either were read with none to show it: by that, or by a guess that was warned of. */
  readonly isMarkAssumed: boolean;
}

/**
 * Each column's decimal mark: as stated, as its cells prove, as the other columns prove, as earlier tables with this delimiter
 * had it, or as the delimiter suggests.
 */
export function chooseMarks(
  file: string,
  columns: readonly Column[],
  { decimal: stated, known }: TableOptions,
  delimiter: string | undefined,
  warnings: string[],
): Marks {
  if (stated) return { marks: columns.map(() => stated), usualMark: undefined, isMarkAssumed: false };
  const usualMark = delimiter !== undefined && known?.decimal?.delimiter === delimiter ? known.decimal.mark : undefined;
  const shown = columns.map(({ kind, cells }) => (kind === "number" ? cells.map(markShownBy) : []));
  const ofFile = majority(shown.flat());
  const warned = warnings.length;
  const marks = columns.map((column, c) => {
    const proven = majority(shown[c]);
    const doubtful = shown[c].indexOf("either");
    if (proven || doubtful < 0) return proven ?? ofFile;
    const cell = column.cells[doubtful];
    // Typed formats hold real numbers, which print with a point.
    if (cell.includes(".") && delimiter === undefined) return ".";
    const place = `${file} line ${column.lines[doubtful]}: ${show(cell)} in column ${show(column.name)}`;
    return ofFile ?? usualMark ?? markByDelimiter(cell, place, delimiter, warnings);
  });
  return { marks, usualMark, isMarkAssumed: !ofFile && (usualMark !== undefined || warnings.length > warned) };
}

/** For a cell such as 1,234 or 1.234, where nothing else in the file shows the mark. Semicolons go with decimal commas. */
function markByDelimiter(cell: string, place: string, delimiter: string | undefined, warnings: string[]): DecimalMark {
  if (cell.includes(".")) {
    if (delimiter === ";") {
      warnings.push(
        `${place} was read with a decimal point. If it marks thousands, give ${showOption("decimal", ",")}.`,
      );
    }
    return ".";
  }
  if (delimiter === ";") {
    warnings.push(`${place} was read as having a decimal comma. If that is wrong, give ${showOption("decimal", ".")}.`);
    return ",";
  }
  if (delimiter === ",") {
    warnings.push(
      `${place} was read as having a thousands separator. If that is wrong, give ${showOption("decimal", ",")}.`,
    );
    return ".";
  }
  throw new InputError(
    `${place} may have a decimal comma or a thousands separator. Give ${showOption("decimal", ",")} or ".".`,
    { option: "decimal" },
  );
}

function majority(shown: readonly ReturnType<typeof markShownBy>[]): DecimalMark | undefined {
  const [points, commas] = [".", ","].map((mark) => shown.filter((each) => each === mark).length);
  if (points + commas === 0) return undefined;
  return commas > points ? "," : ".";
}
