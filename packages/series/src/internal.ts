// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.
export * from "./checks.js";
export * from "./chord.js";
export { measureChecked } from "./measure.js";
export * from "./rows.js";
export { channelFactors, channelNamed, perChannel, SCALE_OPTIONS } from "./scaling.js";
