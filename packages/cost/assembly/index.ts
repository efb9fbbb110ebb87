export { bandErrors, detourErrors } from "./chords";
export { locate, pick, spread, unite } from "./lists";
export { blockPeaks } from "./peaks";
export { joinPieces } from "./piece";
export { summariseWindow } from "./rows";
