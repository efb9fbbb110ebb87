export { writeFileAtomic } from "./node/atomic.js";
export { openFile, spool } from "./node/files.js";
