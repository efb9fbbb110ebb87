export { boundByBucket } from "./by-bucket";
export { correlate, forward } from "./fft";
export { addCentredBounds, sumCentredCores, sumRawCores } from "./groups";
export { sumUpEdges, sumUpVertices } from "./line";
export { setLine, setQuery } from "./line-window";
export { addNormalisedBounds, addRawBounds, interleave, listWithin } from "./scan";
export { sift } from "./sift";
export { improve, keogh, pairUp, warp } from "./warping";
export { findNormal, windowDistances } from "./windows";
