// The inner loops of the archive's codecs. docs/archive-format.md defines what they compute.

export { sumUpBuckets } from "./buckets";
export { fitHeights } from "./heights";
export { fitPolyline } from "./polyline";
export { correlate } from "./prediction";
export { decodeResiduals, encodeResiduals } from "./residuals";
