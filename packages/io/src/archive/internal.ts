// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.

export { tableColumns } from "./columns.js";
export { isPlainText } from "./is-plain-text.js";
export { batchOfKept } from "./kept-batch.js";
export { type Following, followBatches } from "./live-batches.js";
export { type BatchReader, openBatches, readMrpBytes } from "./read-batches.js";
export { planUnpacking, type UnpackOptions } from "./unpack.js";
export { writeUnpacked } from "./write-rows.js";
