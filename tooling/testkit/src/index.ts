export * from "./oracles.js";
export * from "./random.js";
export * from "./signals.js";
