// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.

export { lengthsOf } from "./matches/lengths.js";
export { namesAmong } from "./query.js";
export { boundsOfWindow } from "./window-bounds.js";
