// Shared among the mrpyca apps, which are versioned together. Not public: it may change in any release.
// This entry runs anywhere, and loads no solver and no reader.
export { type Appraisal, type AppraisedChannel, appraise } from "./appraisal.js";
export { axesOf, isCurve, namesAreCoordinates, widthOfLongitude } from "./coordinates.js";
export { hasUnevenTimes, looksSimplified } from "./even/steps.js";
export { toScale, widened } from "./extents.js";
export { flagOf, withFlags } from "./flags.js";
export { levelFor } from "./levels.js";
export { duration, figure, groupedFigure, percentage, size } from "./numbers.js";
export { parseAmounts, parsePerChannel } from "./per-channel.js";
export { needsRowColumn } from "./positions.js";
export { DEFAULT_SEGMENTS, leastSegments, levelsToStore, type Request, toRequest } from "./request.js";
export * from "./result-tables.js";
export { describeInterval, samplingOf, secondsPerTick } from "./sampling.js";
export {
  type ErrorSettings,
  type PlotSettings,
  type ReadSettings,
  readOptionsOf,
  type TargetSettings,
} from "./settings.js";
export { statesAsChannels, type Upright, uprightOf, wordsOf } from "./upright.js";
export {
  keptShare,
  labelOf,
  MINING_STAGES,
  readingInWords,
  shrinking,
  signalsInWords,
  withPlaces,
  wordShown,
} from "./wording.js";
