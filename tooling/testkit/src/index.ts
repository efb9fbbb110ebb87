export * from "./arbitraries.js";
export * from "./command.js";
export * from "./oracles.js";
export * from "./random.js";
export * from "./reference.js";
export * from "./search-oracles.js";
export * from "./signals.js";
export * from "./static-host.js";
