export { type DecodeOptions, decodeMrp, type EncodeOptions, encodeMrp, type StoredPyramid } from "@mrpyca/store";
