// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.

export { parseTimeOf } from "./format-time.js";
export { hasOwnTime } from "./signals/positions.js";
export { toSource } from "./source.js";
export { findColumns, uniqueNames } from "./table/column-names.js";
export { nanosOfIso, provenOrder } from "./table/dates.js";
export { CLOCK_FORMAT } from "./table/time-column.js";
export { peek } from "./text/peek.js";
export { until } from "./text/until.js";
export { encoded } from "./write.js";
