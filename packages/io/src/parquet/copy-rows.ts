// Some rows of a Parquet file as another. Stored values and their levels are copied and never interpreted, so that every
// type comes through, under the same schema and metadata.
import { type ColumnChunk, type ConvertedType, parquetSchema, type SchemaElement } from "hyparquet";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { writeColumn } from "hyparquet-writer/src/column.js";
import type { AddedColumn } from "../recording.js";
import type { ParquetFile } from "./file.js";
import { ascendingOrder } from "./order.js";
import {
  type Chunk,
  chunkOf,
  groupsOf,
  type Leaf,
  leavesUnder,
  pagesOf,
  unpackDictionary,
  unpackPage,
} from "./pages.js";
import { addRowGroup, takeBytes } from "./write-parquet.js";

const GROUP_ROWS = 2 ** 17;
const PAGE_BYTES = 2 ** 20;
const INT96_BYTES = 12;

/** A value or a null, with its place in the nesting of its row. */
type Entry = [value: unknown, definition: number, repetition: number];

export function* copyRows(file: ParquetFile, rows: Uint32Array, added: AddedColumn | undefined): Iterable<Uint8Array> {
  const { schema: given, key_value_metadata: kvMetadata } = file.metadata;
  const schema = (added ? withColumn(given, added.name) : given).map(underOldIntegerName);
  const leaves = leavesUnder([parquetSchema({ schema })]);
  const writer = new ByteWriter();
  const parquet = new ParquetWriter({ writer, schema, ...(kvMetadata && { kvMetadata }) });
  for (let first = 0; first < rows.length; first += GROUP_ROWS) {
    const part = rows.subarray(first, first + GROUP_ROWS);
    const order = ascendingOrder(part);
    const entriesOf = (position: number): Entry[] =>
      added && position === leaves.length - 1
        ? Array.from(part, (_, i) => [BigInt(added.values[first + i]), 0, 0])
        : entriesAt(file, leaves[position], position, part, order);
    const columns = leaves.map((leaf, position) => writeChunk(parquet, leaf, entriesOf(position)));
    addRowGroup(parquet, columns, part.length);
    yield takeBytes(writer);
  }
  parquet.finish();
  yield takeBytes(writer);
}

/** The writer spells a width in the new name wrongly, so that Arrow refuses the file. The old name means the same. */
function underOldIntegerName(element: SchemaElement): SchemaElement {
  const { logical_type: logical, ...rest } = element;
  if (logical?.type !== "INTEGER") return element;
  return { ...rest, converted_type: `${logical.isSigned ? "INT" : "UINT"}_${logical.bitWidth}` as ConvertedType };
}

function withColumn([root, ...elements]: readonly SchemaElement[], name: string): SchemaElement[] {
  const wider = { ...root, num_children: (root.num_children ?? 0) + 1 };
  return [wider, ...elements, { name, type: "INT64", repetition_type: "REQUIRED" }];
}

/** Those of one leaf in these rows, as they are listed. `order` is their {@link ascendingOrder}. */
function entriesAt(file: ParquetFile, leaf: Leaf, position: number, rows: Uint32Array, order: Uint32Array): Entry[] {
  const found: Entry[][] = Array.from(rows, () => []);
  let next = 0;
  let start = 0;
  for (const group of groupsOf(file)) {
    const first = start;
    start += Number(group.num_rows);
    if (!(rows[order[next]] < start)) continue;
    visitEntries(chunkOf(file, group, leaf, position), (rowInGroup, entry) => {
      const row = first + rowInGroup;
      while (rows[order[next]] < row) next++;
      for (let i = next; rows[order[i]] === row; i++) found[order[i]].push(entry());
    });
    while (rows[order[next]] < start) next++;
  }
  if (found.some((entries) => entries.length === 0)) throw new Error("a column has fewer rows than its group");
  return found.flat();
}

function visitEntries(chunk: Chunk, visit: (row: number, entry: () => Entry) => void): void {
  const present = getMaxDefinitionLevel(chunk.decoder.schemaPath);
  const { dictionary: dictionaryPage, data } = pagesOf(chunk);
  const dictionary = unpackDictionary(chunk, dictionaryPage);
  let row = -1;
  for (const page of data) {
    const { values, isCoded, definitions, repetitions } = unpackPage(chunk, page);
    let definition = present;
    let repetition = 0;
    let next = -1;
    const value = (): unknown => (isCoded ? dictionary[values[next] as number] : values[next]);
    const entry = (): Entry => [definition === present ? value() : null, definition, repetition];
    for (let i = 0; i < page.count; i++) {
      if (definitions.length > 0) definition = definitions[i];
      if (repetitions.length > 0) repetition = repetitions[i];
      if (repetition === 0) row++;
      if (definition === present) next++;
      visit(row, entry);
    }
  }
}

function writeChunk({ writer, compressors }: ParquetWriter, leaf: Leaf, entries: readonly Entry[]): ColumnChunk {
  const { path, element } = leaf[leaf.length - 1];
  const { name, type, type_length } = element;
  // With no more than its stored type, the writer converts nothing. It lacks INT96, which is stored as any 12 bytes are.
  const isInt96 = type === "INT96";
  const plain = isInt96
    ? { name, type: "FIXED_LEN_BYTE_ARRAY", type_length: INT96_BYTES }
    : { name, type, type_length };
  const maxDefinitionLevel = getMaxDefinitionLevel([...leaf]);
  const { chunk } = writeColumn({
    writer,
    column: {
      columnName: path.join("."),
      element: plain as SchemaElement,
      schemaPath: leaf.map((node) => node.element),
      codec: "SNAPPY",
      compressors: { SNAPPY: compressors.SNAPPY },
      pageSize: PAGE_BYTES,
      stats: false,
      columnIndex: false,
      offsetIndex: false,
      // A dictionary would take -0 for 0.
      ...(entries.some(([value]) => Object.is(value, -0)) && { encoding: "PLAIN" }),
    },
    pageData: {
      values: entries.map(([value]) => (isInt96 && value !== null ? bytesOfInt96(value as bigint) : value)),
      definitionLevels: maxDefinitionLevel > 0 ? entries.map(([, definition]) => definition) : [],
      repetitionLevels: getMaxRepetitionLevel([...leaf]) > 0 ? entries.map(([, , repetition]) => repetition) : [],
      maxDefinitionLevel,
    },
  });
  return chunk.meta_data && type ? { ...chunk, meta_data: { ...chunk.meta_data, type } } : chunk;
}

function bytesOfInt96(value: bigint): Uint8Array {
  return Uint8Array.from({ length: INT96_BYTES }, (_, i) => Number(BigInt.asUintN(8, value >> BigInt(8 * i))));
}
