export { type Archive, type ArchiveViewOptions, openArchive } from "./archive/read/archive.js";
export type { OpenOptions } from "./archive/read/archive-file.js";
export type { ArchiveReadOptions, TimeRange } from "./archive/read/request.js";
export type { ArchiveSource, RangeSource } from "./archive/read/source.js";
export type { ArchiveView, ViewLine } from "./archive/read/view.js";
export { type ArchiveWriter, createArchiveWriter, type PackOptions, pack } from "./archive/write/pack.js";
export type { StoredPyramid } from "./mrp/assemble.js";
export { type DecodeOptions, decodeMrp } from "./mrp/decode.js";
export { type EncodeOptions, encodeMrp } from "./mrp/encode.js";
