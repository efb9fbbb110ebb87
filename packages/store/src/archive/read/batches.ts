// Every column of an archive, some rows at a time.
import { checkOptionNames, withJson } from "@mrpyca/series/internal";
import { cellsOf } from "../batch.js";
import { scaleOf } from "../moments.js";
import type { Cell } from "../rows.js";
import { cellColumnsOf, channelsOf } from "../schema.js";
import type { ArchiveFile } from "./archive-file.js";
import type { ReadRows } from "./block-reader.js";
import { extremesWarnings } from "./cautions.js";
import { type ArchiveReadOptions, columnsNamed, groupIn, rangeIn } from "./request.js";
import { numberAt, scan } from "./scan.js";
import { bigintsOf, groupColumns } from "./to-series.js";

/** Options of {@link Archive.batches}. */
export interface BatchOptions extends Pick<ArchiveReadOptions, "rows" | "from" | "until" | "group"> {
  /** By name. The time and the groups come in any case. Default: all. */
  columns?: readonly string[] | undefined;
}

/** Some rows of an archive, in the order in which they are stored. */
export interface ArchiveBatch {
  readonly rows: number;
  /** The number of each in the archive. */
  readonly rowNumbers: Float64Array;
  /** In the archive's unit. Undefined if it has no times. */
  readonly time: Float64Array | BigInt64Array | undefined;
  /** All but the time, by name. A channel is a Float64Array in which NaN is missing; elsewhere null is. */
  readonly columns: Readonly<Record<string, Float64Array | readonly (string | number | bigint | boolean | null)[]>>;
}

export async function* batchesOf(file: ArchiveFile, options: BatchOptions = {}): AsyncGenerator<ArchiveBatch, void> {
  checkOptionNames(options, ["rows", "from", "until", "group", "columns"]);
  const wanted = columnsNamed(file, options.columns ?? file.schema.columns.map(({ name }) => name));
  const range = rangeIn(file, options, { mayBeEmpty: true });
  const channels = [...wanted.channels.keys()].filter((c) => wanted.channels[c]);
  for (const warning of extremesWarnings(file, channels)) file.warn(warning);
  for await (const read of scan(file, { ...range, ...wanted, group: groupIn(file, options.group) })) {
    yield batchOf(file, read);
  }
}

function batchOf({ schema, root }: ArchiveFile, read: ReadRows): ArchiveBatch {
  const { rows } = read;
  const byName = new Map<string, Float64Array | readonly Cell[] | undefined>([
    ...groupColumns(rows, schema).map((labels) => [labels.name, cellsOf(labels)] as const),
    ...channelsOf(schema).map(({ name }, c) => [name, rows.channels[c]?.values] as const),
    ...cellColumnsOf(schema).map(({ name }, c) => [name, rows.cells[c]] as const),
  ]);
  const columns = schema.columns.flatMap(({ name }) => (byName.get(name) ? [[name, byName.get(name)]] : []));
  return withJson({
    rows: rows.count,
    rowNumbers: new Float64Array(rows.count).map((_, row) => numberAt(read, row)),
    time: scaleOf(schema.time, root.isFine).isBigint ? bigintsOf(rows) : rows.time,
    columns: Object.fromEntries(columns),
  });
}
