// A typed table as a Parquet file, a row group at a time.
import { partsOfType } from "@mrpyca/store/archive/internal";
import type { ColumnChunk } from "hyparquet";
import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import type { TypedPart, TypedTable, TypedValues } from "../typed/typed-table.js";
import { elementOf } from "./types.js";
import { writeChunk } from "./write-chunk.js";

/** Parts are gathered into a row group until it has this many rows, or this many cells. */
const GROUP = { rows: 2 ** 17, cells: 2 ** 22 };

export async function* writeParquet({ columns, parts }: TypedTable): AsyncIterable<Uint8Array> {
  const elements = columns.map(({ name, type }) => elementOf(name, partsOfType(type)));
  const writer = new ByteWriter();
  const schema = [{ name: "schema", num_children: elements.length }, ...elements];
  const parquet = new ParquetWriter({ writer, schema, createdBy: "mrpyca" });
  for await (const group of groupsOf(parts)) {
    addRowGroup(
      parquet,
      elements.map((element, c) => writeChunk(writer, element, group[c])),
      group[0].length,
    );
    yield takeBytes(writer);
  }
  parquet.finish();
  yield takeBytes(writer);
}

export function addRowGroup(parquet: ParquetWriter, columns: ColumnChunk[], rows: number): void {
  const total_byte_size = columns.reduce((sum, { meta_data }) => sum + (meta_data?.total_uncompressed_size ?? 0n), 0n);
  parquet.row_groups.push({ columns, total_byte_size, num_rows: BigInt(rows) });
  parquet.num_rows += BigInt(rows);
}

/** What was written since the last call. */
export function takeBytes(writer: ByteWriter): Uint8Array {
  const bytes = writer.getBytes().slice();
  writer.index = 0;
  return bytes;
}

async function* groupsOf(parts: TypedTable["parts"]): AsyncIterable<TypedPart> {
  let waiting: TypedPart[] = [];
  let rows = 0;
  const take = (): TypedPart => {
    const group = waiting[0].map((_, c) =>
      joined(
        waiting.map((part) => part[c]),
        rows,
      ),
    );
    [waiting, rows] = [[], 0];
    return group;
  };
  for await (const part of parts) {
    waiting.push(part);
    rows += part[0].length;
    if (rows >= GROUP.rows || rows * part.length >= GROUP.cells) yield take();
  }
  if (rows > 0) yield take();
}

function joined(lists: readonly TypedValues[], count: number): TypedValues {
  if (lists.length === 1) return lists[0];
  if (!lists.every((list) => list instanceof Float64Array))
    return lists.flatMap((list) =>
      list instanceof Float64Array ? Array.from(list, (value) => (Number.isNaN(value) ? null : BigInt(value))) : list,
    );
  const all = new Float64Array(count);
  let at = 0;
  for (const list of lists) {
    all.set(list, at);
    at += list.length;
  }
  return all;
}
