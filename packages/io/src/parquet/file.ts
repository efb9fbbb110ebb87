// A Parquet file in memory, still packed.
import { InputError, LimitError } from "@mrpyca/series";
import { gunzipSync } from "fflate";
import { type ColumnMetaData, type Compressors, type FileMetaData, parquetMetadata, parquetSchema } from "hyparquet";
import { unpackedLimit } from "../limits.js";
import { checkTableSize } from "../table/from-cells.js";

export interface ParquetFile {
  readonly bytes: Uint8Array;
  readonly metadata: FileMetaData;
  readonly compressors: Compressors;
}

/** hyparquet itself unpacks Snappy. */
const WITHOUT_WEBASSEMBLY: Compressors = {
  GZIP: (packed, length) => gunzipSync(packed, { out: new Uint8Array(length) }),
};

export async function openParquet(name: string, given: Uint8Array): Promise<ParquetFile> {
  const isWholeBuffer = given.byteLength === given.buffer.byteLength;
  const bytes = isWholeBuffer ? given : Uint8Array.from(given);
  // Its reading of GeoParquet would add to the schema, which is written back.
  const metadata = parquetMetadata(bytes.buffer as ArrayBuffer, { geoparquet: false });
  checkSizes(name, metadata, bytes.length);
  return { bytes, metadata, compressors: await compressorsFor(name, metadata) };
}

export function bytesOfChunk({ bytes }: ParquetFile, chunk: ColumnMetaData): Uint8Array {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  return new Uint8Array(bytes.buffer, start).subarray(0, Number(chunk.total_compressed_size));
}

export function readerOf(bytes: Uint8Array): { view: DataView; offset: number } {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
}

function chunksOf({ row_groups }: FileMetaData): ColumnMetaData[] {
  return row_groups.flatMap((group) => group.columns.flatMap((column) => column.meta_data ?? []));
}

function checkSizes(name: string, metadata: FileMetaData, packed: number): void {
  const { row_groups, num_rows } = metadata;
  const columns = parquetSchema(metadata).children.length;
  const grouped = row_groups.reduce((sum, group) => sum + Math.abs(Number(group.num_rows)), 0);
  const total = (size: (chunk: ColumnMetaData) => bigint): number =>
    chunksOf(metadata).reduce((sum, chunk) => sum + Math.abs(Number(size(chunk))), 0);
  checkTableSize(name, Math.max(Number(num_rows), grouped, total((chunk) => chunk.num_values) / columns), columns);
  if (!(total((chunk) => chunk.total_uncompressed_size) <= unpackedLimit(packed))) {
    throw new LimitError(`${name} declares far more data than a file of its size should hold.`, { file: name });
  }
}

/** The package with all codecs starts WebAssembly as it loads, which a page or a flag may forbid. */
async function compressorsFor(name: string, metadata: FileMetaData): Promise<Compressors> {
  const all = await import("hyparquet-compressors").catch(() => undefined);
  if (all) return all.compressors;
  const lacking = chunksOf(metadata).find(({ codec }) => !["UNCOMPRESSED", "SNAPPY", "GZIP"].includes(codec));
  if (!lacking) return WITHOUT_WEBASSEMBLY;
  throw new InputError(
    `${name} is compressed with ${lacking.codec}, which is read only where WebAssembly is allowed. ` +
      "Allow it, or write the file with Snappy or gzip.",
    { file: name },
  );
}
