// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.
export { fileError } from "./file-error.js";
export { joinBytes } from "./join-bytes.js";
