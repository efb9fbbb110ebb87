// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.

export { type Kernel as SearchKernel, runner as searchRunner } from "./generated/kernel.js";
export { transformSize } from "./matches/euclidean/fft-bounds.js";
export { TWIDDLE_FLOATS, twiddlesFor } from "./matches/euclidean/twiddles.js";
export { exclusionOf } from "./matches/find-matches.js";
export { lengthsOf } from "./matches/lengths.js";
export { checkNormalize, chooseChannels, lackingWarning, namesAmong } from "./query.js";
export { refuseRawAngle } from "./scales.js";
export { spreadOf } from "./spread.js";
export { boundsOfWindow } from "./window-bounds.js";
