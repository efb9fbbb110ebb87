// The f64x2 twins of src/kernel, which documents each function. Arrays arrive as byte addresses.
// Both add in the same order, so their results are equal bit for bit.
export { addBounds, correlate, forward, interleave } from "./fft";
export { improve, keogh, pairUp, warp } from "./warping";
export { blockSums, windowDistances } from "./windows";
