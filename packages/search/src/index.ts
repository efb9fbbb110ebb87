export { summarize } from "./blocks.js";
export type { StoredSeries } from "./entry.js";
export { findMatches, type Match, type MatchOptions, refineMatches } from "./matches/find-matches.js";
export { findNearest, type NearestOptions, type Neighbor, refineNearest } from "./nearest/find-nearest.js";
export type { LevelStats, Progress } from "./progress.js";
export type { SearchOptions } from "./query.js";
export { resample } from "./resample.js";
export { createIndex, type SearchIndex } from "./search-index.js";
export type { SearchRange } from "./within.js";
