// Keeps each column's type wide enough for all its rows.
import type { Batch } from "../batch.js";
import type { ArchiveFile } from "../read/archive-file.js";
import { allColumns, scan } from "../read/scan.js";
import { EVERYTHING } from "../read/selection.js";
import { type Column, namesOf, type Schema } from "../schema.js";
import type { ColumnType } from "../types/column-type.js";
import { widenedType } from "../types/infer-types.js";

/**
 * The batch, in a schema whose types hold it too. `given` is the schema that it came with, and `before` that of the earlier rows. A
 * column whose earlier rows have no known type, as in version 2, gets none.
 */
export function withTypes(batch: Batch, given: Schema = batch.schema, before?: Schema): Batch {
  const { schema, rows } = batch;
  const others = new Map(given.columns.filter(({ role }) => role !== "time").map(({ name, type }) => [name, type]));
  const times = given.columns.filter(({ role }) => role === "time");
  const declaredFor = (column: Column): ColumnType | undefined =>
    column.role === "time" ? times[namesOf(schema, "time").indexOf(column.name)]?.type : others.get(column.name);
  const columns = schema.columns.map((column, c) => {
    const known = before?.columns[c] ? before.columns[c].type : "null";
    const type = known && widenedType(schema, column, rows, known, declaredFor(column));
    return type === column.type ? column : { ...column, type };
  });
  return columns.every((column, c) => column === schema.columns[c])
    ? batch
    : { ...batch, schema: { ...schema, columns } };
}

/** `schema` is the file's, with whatever else has been learnt. Types that it lacks are found from all the rows. */
export async function withAllTypes(file: ArchiveFile, schema: Schema): Promise<Schema> {
  const lacking = [...schema.columns.keys()].filter((c) => !schema.columns[c].type);
  if (lacking.length === 0) return schema;
  const types = schema.columns.map(({ type }) => type ?? "null");
  for await (const { rows } of scan(file, allColumns(schema, EVERYTHING))) {
    for (const c of lacking) types[c] = widenedType(schema, schema.columns[c], rows, types[c]);
  }
  return { ...schema, columns: schema.columns.map((column, c) => ({ ...column, type: types[c] })) };
}
