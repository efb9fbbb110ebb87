// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.

export { parseCondition } from "./condition/parse.js";
export { thresholdsOf } from "./condition/thresholds.js";
export { spelled } from "./condition/tokens.js";
export { type PeriodRange, type RowSpan, rangesDuring, rowsDuring } from "./periods/rows-during.js";
export { type Profile, type Profiles, profilesIn } from "./profiles/profiles.js";
export { Question } from "./question.js";
export { checkResultSize, figuresIn } from "./result-size.js";
export { sourceOfArchive, sourceOfSeries } from "./source/open-source.js";
export type { Source } from "./source/source.js";
export { measuresOf } from "./stats/measures.js";
export { statsIn } from "./stats/stats.js";
export { timeWriter } from "./time/iso.js";
export { ownZoneOf } from "./time/own-zone.js";
export { fixedZone, NO_ZONE, type Zone, zoneNamed } from "./time/zone.js";
export { whenIn } from "./when/when.js";
