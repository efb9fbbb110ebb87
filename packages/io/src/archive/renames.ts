// Columns that a table calls by another name than its archive does.
import { optionError, show } from "@mrpyca/series/internal";
import type { Batch } from "@mrpyca/store/archive/internal";

/** A table's name for a column, and the archive's. */
export type Rename = readonly [given: string, stored: string];

/** Each text is `new=old`, or several of those with commas between. A name may hold commas where there is only one. */
export function parseRenames(texts: readonly string[] = []): Rename[] {
  return texts
    .flatMap((text) => (text.split("=").length > 2 ? text.split(",") : [text]))
    .map((item) => {
      const [given, stored, ...rest] = item.split("=").map((name) => name.trim());
      if (given && stored && rest.length === 0) return [given, stored] as const;
      throw optionError("rename", `takes NEW=OLD, as in temperature=temp, but got ${show(item)}.`);
    });
}

/** A `remembered` one is passed over where the table has the archive's name too. */
export function renamed(batch: Batch, source: string, stated: readonly Rename[], remembered: readonly Rename[]): Batch {
  const { columns, time } = batch.schema;
  const own = new Set(columns.map(({ name }) => name));
  const names = new Map([...remembered.filter(([, stored]) => !own.has(stored)), ...stated]);
  if (!columns.some(({ name }) => names.has(name))) return batch;
  const nameOf = (name: string): string => names.get(name) ?? name;
  const clash = [...own].find(
    (name) => names.has(name) && [...own].some((other) => other !== name && nameOf(other) === nameOf(name)),
  );
  if (clash !== undefined) {
    throw optionError("rename", `would give ${source} two columns named ${show(nameOf(clash))}.`);
  }
  const schema = {
    ...batch.schema,
    columns: columns.map((column) => ({ ...column, name: nameOf(column.name) })),
    time: time && { ...time, name: nameOf(time.name) },
  };
  return { ...batch, schema };
}
