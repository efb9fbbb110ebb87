// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.

export { lengthsOf } from "./matches/lengths.js";
export { type Approximate, boundsOnOriginal, withinBound } from "./original.js";
export { namesAmong, toQuery } from "./query.js";
export { scalesOf } from "./scales.js";
export { shapeOf } from "./shape.js";
