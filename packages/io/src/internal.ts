// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.

export { DATE_ORDERS, TIME_UNITS } from "./read-options.js";
export { parseDuration } from "./signals/duration.js";
export { OUTPUT_FORMATS } from "./write.js";
