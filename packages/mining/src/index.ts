export { type Anomaly, type AnomalyOptions, findAnomalies } from "./anomalies/find-anomalies.js";
export { type LengthOptions, type SuggestedLength, suggestLength } from "./length/suggest-length.js";
export { findMotifs, type Motif, type MotifOptions } from "./motifs/find-motifs.js";
export type { Occurrence } from "./motifs/occurrences.js";
export type { MiningProgress, ProfileOptions, RankingOptions } from "./options.js";
export { type MatrixProfile, matrixProfile } from "./profile.js";
