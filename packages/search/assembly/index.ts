export { correlate, forward } from "./fft";
export { addBounds, interleave } from "./scan";
export { improve, keogh, pairUp, warp } from "./warping";
export { blockSums, findNormal, windowDistances } from "./windows";
