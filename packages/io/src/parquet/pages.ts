// The pages of one leaf of the schema, each unpacked only when it is asked for.
import type { ColumnMetaData, PageHeader, RowGroup, SchemaTree } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { decompressPage, readDataPage, readDataPageV2 } from "hyparquet/src/datapage.js";
import { readPlain } from "hyparquet/src/plain.js";
import type { ColumnDecoder } from "hyparquet/src/types.js";
import { bytesOfChunk, type ParquetFile, readerOf } from "./file.js";

/** From the schema's root down to a column of values. */
export type Leaf = readonly SchemaTree[];

/** A leaf's values in one row group. */
export interface Chunk {
  readonly decoder: ColumnDecoder;
  readonly bytes: Uint8Array;
  readonly rows: number;
}

export interface Page {
  readonly header: PageHeader;
  readonly bytes: Uint8Array;
  /** Its values and nulls. */
  readonly count: number;
}

/** Values are as stored: numbers, bigints, booleans or bytes. Levels are empty where all would be the same. */
export interface Unpacked {
  /** Without the nulls. */
  readonly values: ArrayLike<unknown>;
  /** Whether the values are places in the chunk's dictionary. */
  readonly isCoded: boolean;
  readonly definitions: ArrayLike<number>;
  readonly repetitions: ArrayLike<number>;
}

export function leavesUnder(path: Leaf): Leaf[] {
  const { children } = path[path.length - 1];
  return children.length === 0 ? [path] : children.flatMap((child) => leavesUnder([...path, child]));
}

export function groupsOf({ metadata }: ParquetFile): RowGroup[] {
  return metadata.row_groups.filter(({ num_rows }) => num_rows > 0n);
}

/** `position` counts the leaves of the whole schema. */
export function chunkOf(file: ParquetFile, group: RowGroup, leaf: Leaf, position: number): Chunk {
  const { path, element } = leaf[leaf.length - 1];
  const chunk: ColumnMetaData | undefined = group.columns[position]?.meta_data;
  if (!chunk || chunk.path_in_schema.join() !== path.join()) throw new Error("its columns do not follow its schema");
  const { compressors } = file;
  const decoder = {
    ...chunk,
    pathInSchema: path,
    element,
    schemaPath: [...leaf],
    compressors,
    parsers: DEFAULT_PARSERS,
  };
  return { decoder, bytes: bytesOfChunk(file, chunk), rows: Number(group.num_rows) };
}

/** The dictionary's page, if there is one, and the pages of data. */
export function pagesOf({ bytes, decoder, rows }: Chunk): { dictionary: Page | undefined; data: Page[] } {
  const reader = readerOf(bytes);
  const holdsLists = decoder.schemaPath.slice(1).some(({ element }) => element.repetition_type === "REPEATED");
  const data: Page[] = [];
  let dictionary: Page | undefined;
  let values = 0;
  while (holdsLists ? reader.offset < bytes.length - 1 : values < rows) {
    const header = parquetHeader(reader);
    const own = header.data_page_header ?? header.data_page_header_v2;
    const end = reader.offset + header.compressed_page_size;
    const page = { header, bytes: bytes.subarray(reader.offset, end), count: own?.num_values ?? 0 };
    reader.offset = end;
    values += page.count;
    if (header.type === "DICTIONARY_PAGE") dictionary = page;
    else if (page.count > 0) data.push(page);
  }
  if (!holdsLists && values !== rows) throw new Error("a column has more values than its group has rows");
  return { dictionary, data };
}

export function unpackDictionary({ decoder }: Chunk, page: Page | undefined): ArrayLike<unknown> {
  if (!page) return [];
  const count = page.header.dictionary_page_header?.num_values ?? 0;
  return readPlain(readerOf(decompressed(page, decoder)), decoder.type, count, decoder.element.type_length);
}

export function unpackPage({ decoder }: Chunk, page: Page): Unpacked {
  const { data_page_header: first, data_page_header_v2: second } = page.header;
  const read =
    page.header.type === "DATA_PAGE" && first
      ? readDataPage(decompressed(page, decoder), first, decoder)
      : readDataPageV2(page.bytes, page.header, decoder);
  return {
    values: read.dataPage,
    isCoded: (first ?? second)?.encoding.endsWith("_DICTIONARY") ?? false,
    definitions: read.definitionLevels ?? [],
    repetitions: read.repetitionLevels,
  };
}

function decompressed({ bytes, header }: Page, { codec, compressors }: ColumnDecoder): Uint8Array {
  return decompressPage(bytes, header.uncompressed_page_size, codec, compressors);
}
