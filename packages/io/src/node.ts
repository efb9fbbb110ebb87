export {
  type Content,
  type IndexChange,
  type IndexEntry,
  type OpenIndexEntry,
  openIndexFolder,
  type SeriesToStage,
  stageSeries,
  updateIndexFolder,
  writeFileAtomic,
} from "@mrpyca/store/node";
export { openFile, spool } from "./node/files.js";
