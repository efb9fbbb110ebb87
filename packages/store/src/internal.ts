// Shared among the @mrpyca packages, which are versioned together. Not public: it may change in any release.
// Every reader of a file loads this entry, so the archive's code has one of its own.

export { fetchUrl, isUrl } from "./archive/read/http.js";
export { disposable } from "./disposable.js";
export { fileError } from "./file-error.js";
export { joinBytes } from "./join-bytes.js";
