// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.
export { type OpenedFile, openOnDisk } from "./archive-reader.js";
export { openFilePacker } from "./archive-writer.js";
export type { FilePacker } from "./file-packer.js";
