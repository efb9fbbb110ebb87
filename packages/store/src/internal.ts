// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.

export { type Batch, batchOf, cellsOf, residueOf, withResidues } from "./archive/batch.js";
export { bigintAt, type Moment, momentAt, momentOf, scaleOf } from "./archive/moments.js";
export { readRows } from "./archive/read/archive.js";
export { ArchiveFile } from "./archive/read/archive-file.js";
export type { Request } from "./archive/read/block-reader.js";
export { acceptanceIn, rangeIn, storedBounds } from "./archive/read/request.js";
export { allColumns, numberAt, scan } from "./archive/read/scan.js";
export { EVERYTHING } from "./archive/read/selection.js";
export { type ArchiveSizes, sizesOf } from "./archive/read/sizes.js";
export { groupColumns, toSeries } from "./archive/read/to-series.js";
export * from "./archive/rows.js";
export {
  type Channel,
  type Column,
  cellColumnsOf,
  channelsOf,
  namesOf,
  type Schema,
  type TimeSchema,
} from "./archive/schema.js";
export { hasShares, SpanFinder } from "./archive/write/bounds.js";
export { conform } from "./archive/write/conform.js";
export { mergeByTime } from "./archive/write/merge-by-time.js";
export { fileError } from "./file-error.js";
export { joinBytes } from "./join-bytes.js";
export { decodeMrp } from "./mrp/decode.js";
export { isArchive } from "./mrp/frames.js";
