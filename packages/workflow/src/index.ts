// Shared among the mrpyca library and apps, which are versioned together. Not public: it may change in any release.
// This entry runs anywhere, and loads no solver and no reader.

export { counted, secondsOfClock, showCount, showList } from "@mrpyca/series/internal";
export { type Appraisal, type AppraisedChannel, appraise } from "./appraisal.js";
export { axesOf, isCurve, namesAreCoordinates, widthOfLongitude } from "./coordinates.js";
export { type Extent, toScale, widened } from "./extents.js";
export { flagOf, withFlags } from "./flags.js";
export { levelFor } from "./levels.js";
export { duration, figure, groupedFigure, percentage, size } from "./numbers.js";
export { type Amounts, hasShares, parseAmounts, parsePerChannel } from "./per-channel.js";
export {
  type ComparedPeriod,
  type FoundRegime,
  furthestFirst,
  tableOfOverlay,
  tableOfRegimes,
} from "./period-tables.js";
export { needsRowColumn } from "./positions.js";
export { DEFAULT_SEGMENTS, leastSegments, levelsToStore, type SolverRequest, toRequest } from "./request.js";
export {
  type Anomaly,
  type FoundEvent,
  type Match,
  type Motif,
  type Place,
  tableOfAnomalies,
  tableOfEvents,
  tableOfMatches,
  tableOfMotifs,
  tableOfPeriods,
  type Values,
  windowsOf,
} from "./result-tables.js";
export { samplingOf, secondsPerTick } from "./sampling.js";
export {
  CHOICES,
  columnsNamed,
  delimiterNamed,
  type ErrorSettings,
  nameOfDelimiter,
  type ReadSettings,
  readOptionsOf,
  type TargetSettings,
} from "./settings.js";
export { tableOfStats } from "./stats-table.js";
export { commonStep, hasUnevenTimes, isNearGrid, looksSimplified, stepsOf } from "./steps.js";
export { statesAsChannels, type Upright, uprightOf, wordsOf } from "./upright.js";
export {
  eventsCounted,
  groupHeading,
  keptShare,
  labelOf,
  lengthOfPeriod,
  periodsCounted,
  readingInWords,
  rowsAndTime,
  shrinking,
  signalsInWords,
  withPlaces,
  wordShown,
} from "./wording.js";
