export { type DownsampleOptions, downsample } from "./chart/downsample.js";
export type { Effort } from "./fit/effort.js";
export { type FullSearchOptions, fullSearch } from "./full-search.js";
export { type MrPycaOptions, mrPyca } from "./paper/mr-pyca.js";
export { type PycaOptions, pyca } from "./paper/pyca.js";
export { buildPyramid, type PyramidOptions } from "./pyramid.js";
export { type SimplifyOptions, simplify } from "./simplify.js";
export type { KeptRow } from "./stream/kept-row.js";
export {
  createStreamSimplifier,
  type RowLabels,
  type StreamOptions,
  type StreamSimplifier,
} from "./stream/stream-simplifier.js";
