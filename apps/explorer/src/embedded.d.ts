// Filled in by build.mjs.
declare const WORKER_SOURCE: string;
/** Each example's text, by file name. */
declare const EXAMPLES: Record<string, string>;
