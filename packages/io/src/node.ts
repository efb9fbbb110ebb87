export { type Content, writeFileAtomic } from "./node/atomic.js";
export { openFile, spool } from "./node/files.js";
export type { StoreEntry } from "./node/manifest.js";
export {
  type OpenEntry,
  openStore,
  type SeriesToStore,
  type StoreChange,
  stageSeries,
  updateStore,
} from "./node/store.js";
