// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.

export { checkIndices } from "./approximation.js";
export { describeChannel, LARGEST_VALUE } from "./channel.js";
export * from "./checks.js";
export * from "./chord.js";
export { clockWarnings } from "./clock-warnings.js";
export { areSameRate, areUneven, unevenWarning } from "./evenness.js";
export { channelGaps } from "./gaps.js";
export { endsOf, isGrouped, partsOf, rowsOfParts, splitOf } from "./groups.js";
export * from "./kinds.js";
export { joinLabels, labelsAt, labelsOf, WORD_JOINT } from "./labels.js";
export { checkPyramid, levelsByGroup } from "./levels.js";
export { continuedAngle, hasOwnScale, isSearchedAsStored, lineValues, onLineScale } from "./line-scale.js";
export { measureChecked, rootMeanSquare } from "./measure.js";
export { COMMON_OPTIONS, type CommonOptions, type SizeOptions, segmentsForRatio } from "./options.js";
export { checkMaxGap, findOutages, interruptionsOf, longestUsualGap, regularityOf, spreadAmong } from "./outages.js";
export { poolGroups } from "./pool.js";
export { rangeOf } from "./range.js";
export { rebuildRows } from "./reconstruct.js";
export * from "./rows.js";
export { channelFactors, channelLimits, SCALE_OPTIONS, scaleFactor } from "./scaling.js";
export { checkSeries } from "./series.js";
export { counted, show } from "./show.js";
export { countChanges, stateChanges } from "./states.js";
export { type Clock, runsOf, SECONDS_PER_UNIT, timesAt, toOffset } from "./time.js";
export { inputOf } from "./to-input.js";
export { readAmounts, readTolerance, spanOf } from "./tolerance.js";
