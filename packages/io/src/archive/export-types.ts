// The types in which an archive's columns are written. They follow from the archive and the options, and not from the range.
import {
  type ArchiveFile,
  type Column,
  type ColumnType,
  cellColumnsOf,
  channelsOf,
  EVERYTHING,
  isChannel,
  type Rows,
  type RowsRequest,
  type Schema,
  scan,
  widenedType,
} from "@mrpyca/store/archive/internal";

/** Types that an archive does not store are first judged on so many of its rows. */
const FIRST_ROWS = 2048;

/** `steps` has the first times of an even grid, if the rows are to be resampled. */
export async function exportTypes(
  file: ArchiveFile,
  columns: readonly Column[],
  request: RowsRequest,
  steps: Rows | undefined,
): Promise<ColumnType[]> {
  const { schema } = file;
  const found = await findLackingTypes(
    file,
    columns.filter(({ type }) => !type),
    request,
  );
  return columns.map((column) => {
    const type = column.type ?? found.get(column) ?? "null";
    if (column.role === "time" && steps) return widenedType(schema, column, steps, type);
    if (!isChannel(column)) return type;
    const isMoved = column.bound > 0 || request.accepts !== undefined || (steps && !column.kind.hold);
    return isMoved || type === "null" ? "float64" : type;
  });
}

/**
 * Version 2 stores no types. They come from its first rows, and are widened to hold the range. A channel is of floats, unless
 * those have whole numbers that a float cannot hold, so it need not be read twice.
 */
async function findLackingTypes(
  file: ArchiveFile,
  columns: readonly Column[],
  request: RowsRequest,
): Promise<Map<Column, ColumnType>> {
  const { schema } = file;
  const types = new Map<Column, ColumnType>();
  const widenBy = async (open: readonly Column[], range: Omit<RowsRequest, "channels" | "cells">): Promise<void> => {
    if (open.length === 0) return;
    for await (const { rows } of scan(file.lenient(), { ...range, ...only(schema, open), accepts: () => false })) {
      for (const column of open) types.set(column, widen(schema, column, rows, types.get(column)));
    }
  };
  await widenBy(columns, { ...EVERYTHING, stop: FIRST_ROWS });
  await widenBy(
    columns.filter((column) => !["float64", "string"].includes(types.get(column) ?? "")),
    request,
  );
  return types;
}

function widen(schema: Schema, column: Column, rows: Rows, known: ColumnType | undefined): ColumnType {
  const isPlain = isChannel(column) && !known && !rows.channels[channelsOf(schema).indexOf(column)]?.residues;
  return isPlain ? "float64" : widenedType(schema, column, rows, known ?? "null");
}

function only(schema: Schema, columns: readonly Column[]): Pick<RowsRequest, "channels" | "cells"> {
  const isWanted = (column: Column): boolean => columns.includes(column);
  return { channels: channelsOf(schema).map(isWanted), cells: cellColumnsOf(schema).map(isWanted) };
}
