// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.

export { decodeMrp } from "../mrp/decode.js";
export { isArchive, isPyramid } from "../mrp/frames.js";
export { type Batch, batchOf, cellsOf, residueOf } from "./batch.js";
export { BLOCK_ROWS, type Extent, extentOf, type Summary } from "./directory.js";
export { type Instant, instantsOf, timeOfDayAt } from "./instants.js";
export { LatestTimes } from "./latest-times.js";
export { bigintAt, compareMoments, type Moment, momentAt, momentOf, scaleOf } from "./moments.js";
export { archiveOf, fileBehind, readSeries } from "./read/archive.js";
export { ArchiveFile } from "./read/archive-file.js";
export type { RowsRequest } from "./read/block-reader.js";
export { extremesWarnings, lateRowsWarnings } from "./read/cautions.js";
export { inOrder } from "./read/fetch-tiles.js";
export { countLateRows } from "./read/late-rows.js";
export { channelRuns, envelopeOf, type PlacedLevel, pageEnvelopeOf, runsAt } from "./read/levels.js";
export { readRows } from "./read/read-rows.js";
export { acceptanceIn, groupIn, rangeIn, storedBounds } from "./read/request.js";
export { allColumns, clockOnly, numberAt, scan } from "./read/scan.js";
export { scanByTime } from "./read/scan-by-time.js";
export { type BlockOfPage, EVERYTHING, type Range } from "./read/selection.js";
export { type ArchiveSizes, sizesOf } from "./read/sizes.js";
export {
  type Positions,
  StoredBlockReader,
  type StoredRequest,
  type StoredRows,
  tilesAt,
} from "./read/stored-block.js";
export { groupColumns, toSeries } from "./read/to-series.js";
export { type Sampling, samplingsIn, samplingsOf, type UsualGaps, usualGapsOf } from "./read/usual-gaps.js";
export type { Reading } from "./reading.js";
export * from "./rows.js";
export {
  type Channel,
  type Column,
  cellColumnsOf,
  channelsOf,
  isChannel,
  isDated,
  namesOf,
  type Schema,
  type TimeSchema,
} from "./schema.js";
export { type PlacedSums, readBins, readSums } from "./sums/read-sums.js";
export { Adder, deviationOf, joinSums, meanOf, NO_SUMS, type Sums, totalOf } from "./sums/sums.js";
export { type ClockRun, decodeClockLevel, decodeLevel, type LevelRun } from "./tiles/level-tile.js";
export type { Bin } from "./tiles/sums-tile.js";
export { converterTo, type TypedValue, ticksOf } from "./types/cell-values.js";
export {
  asColumnType,
  type ColumnType,
  NANOS_PER_UNIT,
  partsOfType,
  type TypeParts,
  timestampType,
} from "./types/column-type.js";
export { typeOfCells, widenedType } from "./types/infer-types.js";
export { isLateRowsWarning } from "./write/append-report.js";
export type { Appender } from "./write/appender.js";
export { ArchivePacker } from "./write/archive-packer.js";
export { SpanFinder } from "./write/bounds.js";
export { conform, respelled } from "./write/conform.js";
export { MemoryTarget } from "./write/memory-target.js";
export { mergeByTime } from "./write/merge-by-time.js";
export { packBatch } from "./write/pack.js";
export { widenSchema } from "./write/widen-schema.js";
export { withTypes } from "./write/with-types.js";
