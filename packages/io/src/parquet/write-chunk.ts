// One column of one row group: its pages and its statistics. The writer's own way takes a cell at a time, and ten times as long.

import { rangeOf } from "@mrpyca/series/internal";
import { joinBytes } from "@mrpyca/store/internal";
import type { ColumnChunk, Encoding, PageHeader, SchemaElement, Statistics } from "hyparquet";
import type { ByteWriter } from "hyparquet-writer";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { snappyCompressor } from "hysnappy";
import { isNull, type TypedValues, validityOf } from "../typed/typed-table.js";
import { dictionaryOf } from "./dictionary.js";
import { deltaEncoded, indicesEncoded, levelsEncoded, plainEncoded, storedBytesOf } from "./encodings.js";

interface Encoded {
  readonly encoding: Encoding;
  readonly bytes: Uint8Array;
  /** The distinct values, if the bytes are positions among those. */
  readonly distinct?: TypedValues;
}

let compress: typeof snappyCompress | undefined;

/** The one in WebAssembly is five times as quick, but a page or a flag may forbid that. */
function quickestCompressor(): typeof snappyCompress {
  try {
    return snappyCompressor();
  } catch {
    return snappyCompress;
  }
}

export function writeChunk(writer: ByteWriter, element: SchemaElement, values: TypedValues): ColumnChunk {
  const validity = validityOf(values);
  const present = validity ? withoutNulls(values) : values;
  const { encoding, bytes, distinct } = encode(element, present);
  const start = writer.offset;
  let unpackedBytes = 0;
  const writePage = (content: Uint8Array, header: Omit<PageHeader, `${string}_page_size`>): void => {
    compress ??= quickestCompressor();
    const packed = compress(content);
    const before = writer.offset;
    writePageHeader(writer, { ...header, uncompressed_page_size: content.length, compressed_page_size: packed.length });
    unpackedBytes += writer.offset - before + content.length;
    writer.appendBytes(packed);
  };
  if (distinct) {
    const dictionary_page_header = { num_values: distinct.length, encoding: "PLAIN" } as const;
    writePage(plainEncoded(element, distinct), { type: "DICTIONARY_PAGE", dictionary_page_header });
  }
  const data_page_offset = BigInt(writer.offset);
  const levels = { definition_level_encoding: "RLE", repetition_level_encoding: "RLE" } as const;
  writePage(joinBytes([levelsEncoded(values.length, validity?.bits), bytes]), {
    type: "DATA_PAGE",
    data_page_header: { num_values: values.length, encoding, ...levels },
  });
  return {
    file_offset: BigInt(start),
    meta_data: {
      type: element.type as NonNullable<SchemaElement["type"]>,
      encodings: ["RLE", ...(distinct ? (["PLAIN"] as const) : []), encoding],
      path_in_schema: [element.name],
      codec: "SNAPPY",
      num_values: BigInt(values.length),
      total_uncompressed_size: BigInt(unpackedBytes),
      total_compressed_size: BigInt(writer.offset - start),
      data_page_offset,
      ...(distinct && { dictionary_page_offset: BigInt(start) }),
      statistics: { null_count: BigInt(validity?.nulls ?? 0), ...extremesOf(element, distinct ?? present) },
    },
  };
}

function withoutNulls(values: TypedValues): TypedValues {
  if (!(values instanceof Float64Array)) return values.filter((value) => !isNull(value));
  const present = new Float64Array(values.length);
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    if (!Number.isNaN(values[row])) present[count++] = values[row];
  }
  return present.subarray(0, count);
}

/** Whole numbers by their differences, and others as a dictionary where few are distinct. */
function encode(element: SchemaElement, values: TypedValues): Encoded {
  const isWhole = element.type === "INT32" || element.type === "INT64";
  const deltas =
    isWhole && values instanceof Float64Array ? deltaEncoded(values, element.type === "INT32" ? 32 : 64) : undefined;
  if (deltas) return { encoding: "DELTA_BINARY_PACKED", bytes: deltas };
  const dictionary = isWhole || element.type === "BOOLEAN" ? undefined : dictionaryOf(values);
  if (!dictionary) return { encoding: "PLAIN", bytes: plainEncoded(element, values) };
  const { distinct, indices } = dictionary;
  return { encoding: "RLE_DICTIONARY", bytes: indicesEncoded(indices, distinct.length), distinct };
}

function extremesOf(element: SchemaElement, values: TypedValues): Pick<Statistics, "min_value" | "max_value"> {
  if (values.length === 0) return {};
  if (typeof values[0] === "string") {
    const all = (values as string[]).map((text) => storedBytesOf(element, text));
    const first = (sign: number): Uint8Array => all.reduce((a, b) => (sign * compareBytes(a, b) <= 0 ? a : b));
    return { min_value: first(1), max_value: first(-1) };
  }
  const [least, greatest] = values instanceof Float64Array ? rangeOf(values) : rangeOfBigints(values as bigint[]);
  if (element.converted_type === "DECIMAL") return { min_value: BigInt(least), max_value: BigInt(greatest) };
  // A bound of zero takes in both zeros.
  return { min_value: least === 0 ? -0 : least, max_value: greatest === 0 ? 0 : greatest };
}

function rangeOfBigints(values: readonly bigint[]): [bigint, bigint] {
  let [least, greatest] = [values[0], values[0]];
  for (const value of values) {
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}

function compareBytes(a: Uint8Array, b: Uint8Array): number {
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    if (a[i] !== b[i]) return a[i] - b[i];
  }
  return a.length - b.length;
}
