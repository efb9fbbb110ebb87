export { type DecodeOptions, decodeMrp, type StoredPyramid } from "./mrp/decode.js";
export { type EncodeOptions, encodeMrp } from "./mrp/encode.js";
