// The inner loops of the archive's codecs. docs/archive-format.md defines what they compute.

export { sumUpBuckets } from "./buckets";
export { fitHeights, roundHeights } from "./heights";
export { packFields, unpackFields } from "./packed";
export { fitPolyline } from "./polyline";
export { correlate, cutOutliers } from "./prediction";
export { decodeResiduals, encodeResiduals } from "./residuals";
export { decodeRice } from "./rice-decode";
export { chooseWidths, countClasses, findResiduals, writeLowBits, writeUnary } from "./rice-encode";
export { accumulate, divideValues, findRange, scaleValues } from "./transforms";
