export { type Anomaly, type AnomalyOptions, findAnomalies } from "./anomalies/find-anomalies.js";
export { type DetectOptions, type DetectProgress, detectEvents } from "./detect/detect-events.js";
export { createDetector, type Detector, type DetectorOptions, type EventNotice } from "./detect/detector.js";
export type { DetectedEvent } from "./detect/event.js";
export type { EventKind } from "./detect/views.js";
export { type LengthOptions, type SuggestedLength, suggestLength } from "./length/suggest-length.js";
export { findMotifs, type Motif, type MotifOptions } from "./motifs/find-motifs.js";
export type { Occurrence } from "./motifs/occurrences.js";
export type { MiningProgress, ProfileOptions, RankingOptions } from "./options.js";
export type { Alignment } from "./overlay/align.js";
export { overlayPeriods } from "./overlay/overlay-periods.js";
export type {
  Departure,
  OverlaidPeriod,
  Overlay,
  OverlayOptions,
  OverlayProgress,
  PeriodCluster,
} from "./overlay/types.js";
export { type MatrixProfile, matrixProfile } from "./profile.js";
export type { RegimeChange } from "./regimes/changes.js";
export {
  findRegimes,
  type Regime,
  type RegimeOptions,
  type RegimeProgress,
  type Segmentation,
} from "./regimes/find-regimes.js";
export type { RegimeKind } from "./regimes/model.js";
