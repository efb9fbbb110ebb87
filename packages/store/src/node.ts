export { type FileArchive, openArchiveFile } from "./node/archive-reader.js";
export { type FileArchiveWriter, type FileWriterOptions, openArchiveWriter } from "./node/archive-writer.js";
export { type Content, writeFileAtomic } from "./node/atomic.js";
export {
  type IndexChange,
  type OpenIndexEntry,
  openIndexFolder,
  type SeriesToStage,
  stageSeries,
  updateIndexFolder,
} from "./node/index-folder.js";
export type { IndexEntry } from "./node/manifest.js";
export type { FileOpenOptions } from "./node/open-options.js";
