// Arrow's IPC stream and file, the latter also called Feather.
import { LimitError } from "@mrpyca/series";
import { CompressionType, compressionRegistry, type Table, tableFromIPC } from "apache-arrow";
import { hasBytes } from "../foreign-formats.js";
import { unpackedLimit } from "../limits.js";
import { asInputError } from "../parser-error.js";
import type { ReadOptions, Recording } from "../recording.js";
import { checkTableSize, fromCells } from "../table/from-cells.js";
import { cellsOfArrow } from "./cells.js";
import { checkFileLayout, checkStreamLayout } from "./check-layout.js";
import { decodeLz4Frame } from "./lz4.js";

const FILE_MAGIC = "ARROW1";
/** What a stream ends with: the mark before each message, and a length of 0. Before version 0.15 there was no such mark. */
const STREAM_END = "\xff\xff\xff\xff\0\0\0\0";

export async function readArrow(name: string, bytes: Uint8Array, options: ReadOptions): Promise<Recording> {
  return withArrowCells(name, bytes, (cells, { isFile, isWhole }) => {
    const { recording } = fromCells(name, isFile ? "feather" : "arrow", cells, options);
    const cut = `${name} lacks the mark that ends an Arrow stream, so it may be cut short.`;
    return { ...recording, columnTypes: cells.types, warnings: [...recording.warnings, ...(isWhole ? [] : [cut])] };
  });
}

/** Cells are decoded as they are taken, so a fault of the file may show within `take`. */
export async function withArrowCells<Result>(
  name: string,
  bytes: Uint8Array,
  take: (cells: ReturnType<typeof cellsOfArrow>, layout: { isFile: boolean; isWhole: boolean }) => Result,
): Promise<Result> {
  try {
    const isFile = hasBytes(bytes, FILE_MAGIC);
    const ending = isFile ? FILE_MAGIC : STREAM_END;
    const isWhole = hasBytes(bytes, ending, bytes.length - ending.length);
    if (isFile && !isWhole) throw new Error("it is cut short");
    (isFile ? checkFileLayout : checkStreamLayout)(bytes);
    const cells = cellsOfArrow(await parse(name, bytes));
    checkTableSize(name, cells.count, cells.names.length);
    return take(cells, { isFile, isWhole });
  } catch (error) {
    throw asInputError(error, name, "is not a readable Arrow file");
  }
}

/** pandas compresses its files unless it is told not to. The library takes codecs only for the whole process, so they are put back. */
async function parse(name: string, bytes: Uint8Array): Promise<Table> {
  // It starts WebAssembly as it loads, which a page or a flag may forbid.
  const zstd = await import("hyparquet-compressors").catch(() => undefined);
  let room = unpackedLimit(bytes.length);
  const counted = (unpacked: Uint8Array | undefined): Uint8Array => {
    room -= unpacked?.length ?? Number.POSITIVE_INFINITY;
    if (unpacked && room >= 0) return unpacked;
    throw new LimitError(`${name} holds far more data than a file of its size should.`, { file: name });
  };
  const codecs = [
    [CompressionType.LZ4_FRAME, (packed: Uint8Array) => counted(decodeLz4Frame(packed, room))],
    [CompressionType.ZSTD, zstd && ((packed: Uint8Array) => counted(zstd.decompressZstd(packed).slice()))],
  ] as const;
  const before = codecs.map(([type]) => compressionRegistry.get(type));
  try {
    for (const [type, decode] of codecs) if (decode) compressionRegistry.set(type, { decode });
    return tableFromIPC(bytes);
  } finally {
    for (const [i, [type]] of codecs.entries()) compressionRegistry.set(type, before[i] as never);
  }
}
