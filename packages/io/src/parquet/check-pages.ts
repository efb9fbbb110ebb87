// hyparquet trusts the counts in a file, and on a wrong one may loop or allocate without end. So they are checked first.
import type { ColumnMetaData, Compressors, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import { getMaxDefinitionLevel, getMaxRepetitionLevel, getSchemaPath } from "hyparquet/src/schema.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import type { DataPageHeaderV2 } from "hyparquet/src/types.js";
import { unpackedLimit } from "../limits.js";
import { bytesOfChunk, type ParquetFile, readerOf } from "./file.js";

/** Writers pad their last run of values, by up to this many. */
const PADDING = 1024;
/** The bytes of a length in front of some runs, and the most bits of a place in a dictionary. */
const LENGTH_BYTES = 4;
const WIDEST_INDEX = 32;

/** Throws unless every page fits its column chunk, and every run of values its page. */
export function checkPages(file: ParquetFile): void {
  const { row_groups, schema } = file.metadata;
  let room = unpackedLimit(file.bytes.length);
  for (const { columns, num_rows } of row_groups) {
    if (!(num_rows > 0n)) continue;
    for (const { meta_data: chunk } of columns) {
      if (!chunk) throw new Error("a column has no description");
      const path = getSchemaPath(schema, chunk.path_in_schema);
      const levelWidths = [getMaxRepetitionLevel(path), getMaxDefinitionLevel(path)].map(bitsFor);
      room = checkChunk(file, chunk, Number(num_rows), levelWidths, room);
    }
  }
}

/** Returns what is left of `room`, the bytes that the file may still unpack to. */
function checkChunk(
  file: ParquetFile,
  chunk: ColumnMetaData,
  rows: number,
  levelWidths: number[],
  room: number,
): number {
  const { compressors } = file;
  const bytes = bytesOfChunk(file, chunk);
  const reader = readerOf(bytes);
  // A column of lists is read to the end of its chunk, whatever its count.
  const holdsLists = chunk.path_in_schema.length + levelWidths[0] > 1;
  let values = Math.max(rows, Number(chunk.num_values));
  let left = room;
  while (values > 0 || (holdsLists && reader.offset < bytes.length - 1)) {
    const header = parquetHeader(reader);
    const size = upTo(header.compressed_page_size, bytes.length - reader.offset);
    left -= upTo(header.uncompressed_page_size, left);
    if (header.type === "DICTIONARY_PAGE") {
      // Each value takes at least a bit.
      upTo(header.dictionary_page_header?.num_values, 8 * header.uncompressed_page_size);
    } else {
      const page = {
        bytes: bytes.subarray(reader.offset, reader.offset + size),
        header,
        chunk,
        levelWidths,
        compressors,
      };
      values -= checkDataPage(page, values);
    }
    reader.offset += size;
  }
  return left;
}

interface Page {
  readonly bytes: Uint8Array;
  readonly header: PageHeader;
  readonly chunk: ColumnMetaData;
  readonly compressors: Compressors;
  /** The bits of a repetition level and of a definition level; 0 where the column has none. */
  readonly levelWidths: readonly number[];
}

/** Returns the page's count of values, which is at most `most`. */
function checkDataPage(page: Page, most: number): number {
  const { type, data_page_header_v2: second } = page.header;
  return type === "DATA_PAGE_V2" && second ? checkSecondVersion(page, second, most) : checkFirstVersion(page, most);
}

/** The levels are packed with the values, each behind its length. */
function checkFirstVersion(page: Page, most: number): number {
  const own = page.header.data_page_header;
  const count = upTo(own?.num_values, most);
  let rest = unpack(page, page.bytes, page.header.uncompressed_page_size);
  for (const width of page.levelWidths.filter((bits) => bits > 0)) {
    const length = readerOf(rest).view.getUint32(0, true);
    rest = checkLevels(rest.subarray(LENGTH_BYTES), length, width, count);
  }
  checkValues(rest, own?.encoding ?? "", page.chunk.type === "BOOLEAN", count);
  return count;
}

/** The levels are plain, in front of the packed values. */
function checkSecondVersion(page: Page, own: DataPageHeaderV2, most: number): number {
  const { bytes, header, chunk, levelWidths } = page;
  const count = upTo(own.num_values, most);
  let rest = checkLevels(bytes, own.repetition_levels_byte_length, levelWidths[0], count);
  rest = checkLevels(rest, own.definition_levels_byte_length, levelWidths[1], count);
  const levelBytes = bytes.length - rest.length;
  if (own.is_compressed !== false) rest = unpack(page, rest, header.uncompressed_page_size - levelBytes);
  const present = count - upTo(own.num_nulls, count);
  checkValues(rest, own.encoding ?? "", chunk.type === "BOOLEAN" || own.encoding === "RLE", present);
  return count;
}

function unpack({ header, chunk, compressors }: Page, packed: Uint8Array, size: number): Uint8Array {
  if (size === 0) return packed;
  return decompressPage(packed, upTo(size, header.uncompressed_page_size), chunk.codec, compressors);
}

/** The first `length` bytes must hold `count` levels. Returns the bytes after them. */
function checkLevels(bytes: Uint8Array, length: number, width: number, count: number): Uint8Array {
  const levels = bytes.subarray(0, upTo(length, bytes.length));
  if (width > 0 && checkRuns(levels, width, count) < count) throw mismatch();
  return bytes.subarray(length);
}

/** Runs of flags follow their length, and runs of places in a dictionary follow their width. */
function checkValues(bytes: Uint8Array, encoding: string, flags: boolean, count: number): void {
  if (!/RLE|DICTIONARY/.test(encoding)) return;
  if (flags) checkRuns(bytes.subarray(LENGTH_BYTES), 1, count);
  else checkRuns(bytes.subarray(1), upTo(bytes[0] ?? 0, WIDEST_INDEX), count);
}

/** Walks run-length and bit-packed runs of `width` bits, up to `count` values. Returns how many there are. */
function checkRuns(bytes: Uint8Array, width: number, count: number): number {
  const reader = readerOf(bytes);
  let seen = 0;
  while (seen < count && reader.offset < bytes.length) {
    const header = readVarInt(reader);
    // The lowest bit tells groups of eight packed values from one value that repeats.
    const packed = (header & 1) === 1;
    const length = header >>> 1;
    seen += upTo(packed ? 8 * length : length, count - seen + PADDING);
    reader.offset += packed ? length * width : Math.ceil(width / 8);
  }
  return seen;
}

function bitsFor(largest: number): number {
  return 32 - Math.clz32(largest);
}

function upTo(value: unknown, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw mismatch();
}

function mismatch(): Error {
  return new Error("the sizes in one of its pages do not add up");
}
