// Shared among the mrpyca apps, which are versioned together. Not public: it may change in any release.
// This entry runs anywhere, and loads no solver and no reader.
export { axesOf, namesAreCoordinates, widthOfLongitude } from "./coordinates.js";
export { toScale, widened } from "./extents.js";
export { duration, figure, groupedFigure, percentage } from "./numbers.js";
export { parsePerChannel } from "./per-channel.js";
export { DEFAULT_SEGMENTS, leastSegments, levelsToStore, type Request, toRequest } from "./request.js";
export { describeInterval, samplingOf, secondsPerTick } from "./sampling.js";
export { type ErrorSettings, flagOf, type ReadSettings, readOptionsOf, type TargetSettings } from "./settings.js";
export { labelOf, readingInWords, withPlaces } from "./wording.js";
