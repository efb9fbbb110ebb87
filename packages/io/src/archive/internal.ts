// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.

export { type List, readList } from "../read-list.js";
export { tableColumns } from "./columns.js";
export { type Hindsight, Intake } from "./intake.js";
export { isPlainText } from "./is-plain-text.js";
export { knownOf } from "./known-of.js";
export { LateSignals } from "./late-signals.js";
export { type Following, followBatches } from "./live-batches.js";
export { asksForStoredRows, type BatchReader, openBatches, readMrpBytes, readStoredArchive } from "./read-batches.js";
export { parseRenames } from "./renames.js";
export { Misread } from "./table-reading.js";
export { typedTime } from "./typed-times.js";
export { planUnpacking, type UnpackOptions } from "./unpack.js";
export { writeUnpacked } from "./write-rows.js";
