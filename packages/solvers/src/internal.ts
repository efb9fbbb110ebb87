// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.

export { INEXACT_WARNING, stepsPerError } from "./full-search.js";
export { nestedPolylines } from "./nested.js";
export { DEFAULT_ALPHA } from "./paper/pyca.js";
export { pathOfCount, pathsByPrice, shortlistOf } from "./partition.js";
export { type CountSolver, segmentsOf, solveByCount, solveBySection } from "./problem/by-count.js";
export { solveByTolerance } from "./problem/by-tolerance.js";
export { curveOf } from "./problem/curve.js";
export type { Problem } from "./problem/problem.js";
export { splitBeyond, splitCurve } from "./problem/split.js";
export { COARSEST_SEGMENTS } from "./pyramid.js";
