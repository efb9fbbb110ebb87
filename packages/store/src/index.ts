export type { StoredPyramid } from "./mrp/assemble.js";
export { type DecodeOptions, decodeMrp } from "./mrp/decode.js";
export { type EncodeOptions, encodeMrp } from "./mrp/encode.js";
