// For the benchmarks' figures. Not public: it may change in any release.

export { curvePath, stroke } from "./paths.js";
export { COLOURS, drawFigure, type Panel } from "./svg.js";
