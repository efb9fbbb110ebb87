export {
  type Accessor,
  fromColumns,
  fromObjects,
  fromTuples,
  type ObjectOptions,
  pickColumns,
  pickItems,
} from "./charts.js";
export { formatTime, parseTime } from "./format-time.js";
export { type LabelledSet, readLabelled } from "./formats/labelled.js";
export { type PackRecordingOptions, packRecording } from "./pack-recording.js";
export { readRecording } from "./read.js";
export type {
  AddedColumn,
  ColumnRole,
  DateOrder,
  Decisions,
  InputFormat,
  OutputFormat,
  ReadOptions,
  Recording,
  Table,
  TimeUnit,
} from "./recording.js";
export type { Input, Source } from "./source.js";
export { type RowStream, type StreamedRow, streamRows } from "./text/stream.js";
export { formatOfName, type WriteOptions, writeRecording } from "./write.js";
export { writeSeries, writeTable } from "./write-table.js";
