export { bandErrors, detourErrors } from "./chords";
export { locate, pick, spread, unite } from "./lists";
export { joinPieces } from "./piece";
export { blockPeaks, countUp, summariseWindow } from "./rows";
