// The inner loops of the archive's codecs. docs/archive-format.md defines what they compute.
export { decodeResiduals, encodeResiduals } from "./residuals";
export { fitPolyline } from "./polyline";
export { correlate } from "./prediction";
