// Each limit is far above real use. Passing one means a damaged or mistaken file, which is refused before it costs much.

/** Characters in one record of a text table. */
export const LONGEST_LINE = 4_000_000;
export const MOST_COLUMNS = 20_000;
/** Arrays and objects inside one another in JSON, and elements in XML. */
export const DEEPEST_NESTING = 200;
/** Compressed data may unpack to this many bytes, or to `LARGEST_EXPANSION` times its size if that is more. */
const FREE_UNPACKED_BYTES = 100e6;
export const LARGEST_EXPANSION = 200;
/** Bytes of a format that is parsed whole: JSON, GeoJSON, GPX, xlsx, Parquet, Arrow. A string cannot be much longer. */
export const LARGEST_DOCUMENT = 500e6;
/** Bytes of a .mrp file, which is read into one array. */
export const LARGEST_MRP: number = 2 ** 32 - 2;
/** Characters of a number, and of a date or a time. None is longer, and long text is not worth matching. */
export const LONGEST_NUMBER = 400;
export const LONGEST_TIME = 100;
/** Cells of a sheet, a Parquet or Arrow file or a JSON table, which are held as objects while they are read. */
export const MOST_CELLS = 100e6;

/** Rows written at a time. It is no limit on a file, but keeps each string short. */
export const ROWS_PER_CHUNK = 4096;

export function unpackedLimit(packedBytes: number): number {
  return Math.max(FREE_UNPACKED_BYTES, LARGEST_EXPANSION * packedBytes);
}
