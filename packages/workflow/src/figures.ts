export type { Stretch } from "./figures/matches.js";
export { MOST_PLOTTED, plotMatches } from "./figures/matches.js";
export { type Mined, plotMined } from "./figures/mined.js";
export { curvePath, stroke } from "./figures/paths.js";
export { plotResults } from "./figures/results.js";
export { COLOURS, drawFigure, type Panel } from "./figures/svg.js";
