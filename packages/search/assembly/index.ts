export { correlate, forward } from "./fft";
export { sumUpEdges, sumUpVertices } from "./line";
export { setLine, setQuery } from "./line-window";
export { addBounds, interleave } from "./scan";
export { sift } from "./sift";
export { improve, keogh, pairUp, warp } from "./warping";
export { blockSums, findNormal, windowDistances } from "./windows";
