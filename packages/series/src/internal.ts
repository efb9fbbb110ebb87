// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.

export { checkIndices } from "./approximation.js";
export { LARGEST_VALUE } from "./channel.js";
export * from "./checks.js";
export * from "./chord.js";
export { channelGaps } from "./gaps.js";
export { checkPyramid } from "./levels.js";
export { measureChecked, rootMeanSquare } from "./measure.js";
export { COMMON_OPTIONS, type CommonOptions, type SizeOptions, segmentsForRatio } from "./options.js";
export { rangeOf } from "./range.js";
export * from "./rows.js";
export { channelFactors, channelLimits, channelNamed, SCALE_OPTIONS } from "./scaling.js";
export { checkSeries } from "./series.js";
export { counted, show } from "./show.js";
export { type Clock, clockWarnings, runsOf, SECONDS_PER_UNIT, timesAt, toOffset } from "./time.js";
