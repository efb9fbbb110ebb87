// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.

export { checkIndices } from "./approximation.js";
export { LARGEST_VALUE } from "./channel.js";
export * from "./checks.js";
export * from "./chord.js";
export { checkPyramid } from "./levels.js";
export { measureChecked } from "./measure.js";
export * from "./rows.js";
export { channelFactors, channelLimits, channelNamed, SCALE_OPTIONS } from "./scaling.js";
export { type Clock, clockWarnings, timesAt, toOffset } from "./time.js";
