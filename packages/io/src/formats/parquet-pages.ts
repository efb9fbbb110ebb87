// hyparquet trusts the counts in a file, and on a wrong one may loop or allocate without end. So they are checked first.
import type { ColumnMetaData, FileMetaData, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import { getMaxDefinitionLevel, getMaxRepetitionLevel, getSchemaPath } from "hyparquet/src/schema.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import { compressors } from "hyparquet-compressors";
import { unpackedLimit } from "../limits.js";

interface Reader {
  view: DataView;
  offset: number;
}

/** Writers pad their last run of values, by up to this many. */
const PADDING = 1024;

/** Throws unless every page fits its column chunk, and every run of values its page. */
export function checkPages(file: ArrayBuffer, { row_groups, schema }: FileMetaData): void {
  let room = unpackedLimit(file.byteLength);
  for (const { columns, num_rows } of row_groups) {
    for (const { meta_data: chunk } of num_rows > 0n ? columns : []) {
      if (!chunk) throw new Error("a column has no description");
      const path = getSchemaPath(schema, chunk.path_in_schema);
      const levelWidths = [getMaxRepetitionLevel(path), getMaxDefinitionLevel(path)].map(
        (level) => 32 - Math.clz32(level),
      );
      room = checkChunk(file, chunk, Number(num_rows), levelWidths, room);
    }
  }
}

/** Returns what is left of `room`, the bytes that the file may still unpack to. */
function checkChunk(
  file: ArrayBuffer,
  chunk: ColumnMetaData,
  rows: number,
  levelWidths: number[],
  room: number,
): number {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const bytes = new Uint8Array(file, start).subarray(0, Number(chunk.total_compressed_size));
  const reader = readerOf(bytes);
  let [values, left] = [Math.max(rows, Number(chunk.num_values)), room];
  // A column of lists is read to the end of its chunk, whatever its count.
  while (values > 0 || (chunk.path_in_schema.length + levelWidths[0] > 1 && reader.offset < bytes.length - 1)) {
    const header = parquetHeader(reader);
    const size = upTo(header.compressed_page_size, bytes.length - reader.offset);
    left -= upTo(header.uncompressed_page_size, left);
    if (header.type === "DICTIONARY_PAGE")
      upTo(header.dictionary_page_header?.num_values, 8 * header.uncompressed_page_size);
    else
      values -= checkDataPage(bytes.subarray(reader.offset, reader.offset + size), header, chunk, levelWidths, values);
    reader.offset += size;
  }
  return left;
}

/** Returns the page's count of values, which is at most `most`. */
function checkDataPage(
  bytes: Uint8Array,
  header: PageHeader,
  chunk: ColumnMetaData,
  levelWidths: number[],
  most: number,
): number {
  const second = header.type === "DATA_PAGE_V2" ? header.data_page_header_v2 : undefined;
  const own = second ?? header.data_page_header;
  const count = upTo(own?.num_values, most);
  const unpack = (packed: Uint8Array, size: number): Uint8Array =>
    second?.is_compressed === false || size === 0
      ? packed
      : decompressPage(packed, upTo(size, header.uncompressed_page_size), chunk.codec, compressors);

  // The first version packs its levels with the values, each behind its length. The second has them plain, in front.
  let rest = second ? bytes : unpack(bytes, header.uncompressed_page_size);
  const lengths = second && [second.repetition_levels_byte_length, second.definition_levels_byte_length];
  levelWidths.forEach((width, i) => {
    const prefix = lengths || width === 0 ? 0 : 4;
    const length = upTo(lengths ? lengths[i] : prefix && readerOf(rest).view.getUint32(0, true), rest.length - prefix);
    if (width > 0 && checkRuns(rest.subarray(prefix, prefix + length), width, count) < count) throw mismatch();
    rest = rest.subarray(prefix + length);
  });
  if (second) rest = unpack(rest, header.uncompressed_page_size - (bytes.length - rest.length));
  const present = count - upTo(second ? second.num_nulls : 0, count);
  if (/RLE|DICTIONARY/.test(own?.encoding ?? "")) {
    const flags = chunk.type === "BOOLEAN" || (second && own?.encoding === "RLE");
    checkRuns(rest.subarray(flags ? 4 : 1), flags ? 1 : upTo(rest[0] ?? 0, 32), present);
  }
  return count;
}

/** Walks run-length and bit-packed runs of `width` bits, up to `count` values. Returns how many there are. */
function checkRuns(bytes: Uint8Array, width: number, count: number): number {
  const reader = readerOf(bytes);
  let seen = 0;
  while (seen < count && reader.offset < bytes.length) {
    const header = readVarInt(reader);
    const packed = (header & 1) === 1;
    seen += upTo((header >>> 1) * (packed ? 8 : 1), count - seen + PADDING);
    reader.offset += packed ? (header >>> 1) * width : Math.ceil(width / 8);
  }
  return seen;
}

function readerOf(bytes: Uint8Array): Reader {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
}

function upTo(value: unknown, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw mismatch();
}

function mismatch(): Error {
  return new Error("the sizes in one of its pages do not add up");
}
