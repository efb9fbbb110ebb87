// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.

export { decodeMrp } from "../mrp/decode.js";
export { isArchive } from "../mrp/frames.js";
export { type Batch, batchOf, cellsOf, residueOf } from "./batch.js";
export { extentOf, FINEST_STRETCH } from "./directory.js";
export { bigintAt, type Moment, momentAt, momentOf, scaleOf } from "./moments.js";
export { readRows } from "./read/archive.js";
export { ArchiveFile } from "./read/archive-file.js";
export type { Request } from "./read/block-reader.js";
export { RecentParts } from "./read/recent-parts.js";
export { acceptanceIn, rangeIn, storedBounds } from "./read/request.js";
export { allColumns, numberAt, scan } from "./read/scan.js";
export { EVERYTHING, estimateRows, perRoughOf, type Range, roughRange, type Times } from "./read/selection.js";
export { type ArchiveSizes, sizesOf } from "./read/sizes.js";
export { groupColumns, toSeries } from "./read/to-series.js";
export { viewOf } from "./read/view.js";
export * from "./rows.js";
export {
  type Channel,
  type Column,
  cellColumnsOf,
  channelsOf,
  namesOf,
  type Schema,
  type TimeSchema,
} from "./schema.js";
export { SpanFinder } from "./write/bounds.js";
export { conform } from "./write/conform.js";
export { mergeByTime } from "./write/merge-by-time.js";
export { packBatch } from "./write/pack.js";
