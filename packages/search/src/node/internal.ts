// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.

export { SharedLimit } from "./shared-limit.js";
export { onThreads } from "./threads.js";
