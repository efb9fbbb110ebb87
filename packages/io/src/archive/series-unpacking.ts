// A series, as the rows of an archive are written.
import type { Series } from "@mrpyca/series";
import { batchOf, type Rows, sliceRows, withTypes } from "@mrpyca/store/archive/internal";
import type { Unpacking } from "./unpack.js";

/** A series is turned into cells so many rows at a time. */
const ROWS_PER_PART = 2 ** 16;

export function unpackingOf(series: Series): { unpacking: Unpacking; rows: Rows } {
  const { schema, rows, isFine } = withTypes(batchOf(series));
  const unpacking: Unpacking = {
    // Only the digits that a series cannot have are warned of.
    file: { name: "The series", schema, root: { isFine }, warn: () => {} },
    columns: schema.columns,
    count: rows.count,
    types: async () => schema.columns.map(({ type = "null" }) => type),
    async *batches() {
      for (let first = 0; first < rows.count; first += ROWS_PER_PART)
        yield sliceRows(rows, first, Math.min(rows.count, first + ROWS_PER_PART));
    },
  };
  return { unpacking, rows };
}
